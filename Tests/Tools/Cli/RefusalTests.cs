namespace Ddr2.Tests.Tools.Cli;

/// <summary>What every command does with a call that it cannot use, and with the files that it writes.</summary>
public class RefusalTests
{
    [TestCase("", "name a command")]
    [TestCase("bringpu", "'bringpu' is not a command")]
    [TestCase("bringup --colour", "--colour")]
    [TestCase("bringup --clock", "--clock")]
    [TestCase("bringup --clock 400", "400 MHz is outside 125 to 267 MHz")]
    [TestCase("bringup --part MT47H64M16-5E", "too slow for 250 MHz")]
    [TestCase("bringup --part MT47H64M16-37", "MT47H64M16-37E")]
    [TestCase("bringup --part missing.toml", "missing.toml: no such file")]
    [TestCase("bringup --width 8", "32 or 16")]
    [TestCase("bringup --endian middle", "little or big")]
    [TestCase("bringup --seed x", "--seed")]
    [TestCase("bringup --set T_FOO=1", "T_RFC")]
    [TestCase("bringup --set T_RP=8", "0 to 7")]
    [TestCase("bringup --set SDCFG.T_RP=1", "names no register")]
    [TestCase("bringup --set MIDR=0", "read-only")]
    [TestCase("bringup --set T_RP", "NAME=VALUE")]
    [TestCase("calc --emit rust", "gel, c or csharp")]
    [TestCase("decode SDCFG=0x1FFFFFFFF", "32-bit")]
    [TestCase("decode SDTIM3=0", "SDTIM2")]
    [TestCase("memtest --fault DED99=0", "DED0 to DED31")]
    [TestCase("memtest --fault 0xF0000000.0=1", "outside the board's 256 MB")]
    [TestCase("memtest --range 0xEFFFFF00+4K", "not within the memory")]
    [TestCase("memtest --range 0xE0000002+4K", "aligned")]
    [TestCase("check", "needs a FILE")]
    [TestCase("check -", "no function and no register")]
    [TestCase("run -", "no function")]
    [TestCase("check .", "folder")]
    [TestCase("verify -", "no command")]
    [TestCase("simulate", "no request")]
    [TestCase("bringup --html no/such/folder/report.html", "cannot write")]
    public void An_unusable_call_exits_2_with_one_message(string line, string cause)
    {
        var run = Ddr2Run.Of(line);

        run.AssertRefused(cause);
        Assert.That(run.Output, Is.Empty);
    }

    [Test]
    public void A_refusal_is_still_one_json_object() =>
        Assert.That(
            Ddr2Run.Of("bringup --clock 400 --json").Json.ToJsonString(),
            Does.StartWith("""{"ok":false,"registers":{},"findings":[],"error":"a clock of 400"""));

    [Test]
    public void Every_command_has_help_with_examples(
        [Values("", "bringup", "calc", "decode", "parts", "check", "run", "shell", "memtest", "simulate", "verify")] string command)
    {
        var run = Ddr2Run.Of($"{command} --help");

        Assert.That(run.Output, Does.Contain($"Examples:\n  ddr2 {command}"));
        Assert.That(run.Status, Is.Zero);
    }

    [Test]
    public void A_refusal_leaves_old_outputs_as_they_were_and_no_new_ones()
    {
        using var folder = new ScratchFolder();
        string old = folder.Write("commands.txt", "precious");

        Ddr2Run.Fed("0x0 READ 0\nbad", "simulate --commands", old, "--vcd", folder.PathOf("a.vcd"), "--html", folder.PathOf("a.html"))
            .AssertRefused("<stdin>:2: ");

        Assert.That(Directory.GetFiles(folder.Root), Is.EqualTo(new[] { old }));
        Assert.That(File.ReadAllText(old), Is.EqualTo("precious"));
    }

    [Test]
    public void An_output_never_replaces_the_input()
    {
        using var folder = new ScratchFolder();
        string trace = folder.Write("trace", "0x0 R");

        Ddr2Run.Of("simulate", trace, "--commands", Path.Combine(folder.Root, ".", "trace")).AssertRefused("would replace");

        Assert.That(File.ReadAllText(trace), Is.EqualTo("0x0 R"));
    }

    [Test]
    public void An_idle_stretch_too_long_to_list_is_refused()
    {
        using var folder = new ScratchFolder();

        Ddr2Run.Fed("0x0 READ 99999999999999", "simulate --commands", folder.PathOf("list")).AssertRefused("past the limit");
    }

    [Test]
    public void Control_characters_from_a_file_never_reach_the_terminal() =>
        Assert.That(Ddr2Run.Fed("0x0 \e[2Jx\a 0", "simulate").Error, Does.Not.Match("[\e\a]").And.Contain("[2Jx"));
}
