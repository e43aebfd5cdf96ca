namespace Ddr2.Tests.Tools.Cli;

/// <summary>simulate and verify.</summary>
public class TraceCommandTests
{
    private static readonly string Trace = Repository.PathOf("examples/two-masters.trace");

    [Test]
    public void A_simulations_commands_pass_verify()
    {
        using var folder = new ScratchFolder();
        string list = folder.PathOf("commands.txt");

        var run = Ddr2Run.Of("simulate --json", Trace, "--commands", list);

        Assert.That((int)run.Json["requests"]!, Is.EqualTo(42));
        Assert.That((double)run.Json["megabytesPerSecond"]!, Is.EqualTo(42 * 32 / (4e-3 * (int)run.Json["cycles"]!)).Within(1e-6));
        Assert.That(File.ReadAllLines(list).First(line => line[0] != '#'), Does.Contain("CKEH"));
        Assert.That(Ddr2Run.Of("verify --json", list).Keys, Is.Empty);
    }

    [Test]
    public void The_report_gives_bandwidth_hits_refresh_and_each_masters_latency() => Assert.That(
        Ddr2Run.Fed(File.ReadAllText(Trace), "simulate -").Output,
        Does.Match(@"Bandwidth +[\d.]+ MB/s, [\d.]+ % of the peak\nRow hits +40, .*\nRefresh .*\n\n"
            + @".*median +99 % +worst\nmaster 0 +2 .*\nmaster 1 +40 "));

    [Test]
    public void The_rules_stay_on() => Assert.That(
        Ddr2Run.Of("simulate --json --set T_RCD=2", Trace).Keys,
        Is.EqualTo(new[] { "error:timing-too-short:T_RCD", "error:sdram-rule:tRCD" }));

    [Test]
    public void Many_stale_reads_stay_a_few_findings()
    {
        string trace = string.Concat(Enumerable.Range(0, 100).Select(i => $"0x{32 * i:X} W {100 * i} 1 0\n0x{32 * i:X} R {100 * i} 2 0\n"));

        var run = Ddr2Run.Fed(trace, "simulate --json");

        Assert.That((run.Status, run.Keys.Length, run.Findings.Sum(finding => (int)finding["count"]!)), Is.EqualTo((0, 16, 100)));
    }

    [Test]
    public void Verify_passes_a_legal_list_and_gives_the_line_of_a_broken_rule()
    {
        string legal = Repository.Case("commands/legal.txt");

        Assert.That(Ddr2Run.Of("verify --json", legal).Keys, Is.Empty);
        Assert.That(
            Ddr2Run.Fed(File.ReadAllText(legal).Replace("60466", "60465"), "verify -").Output,
            Does.StartWith("<stdin>:15: error: tRCD: "));
    }
}
