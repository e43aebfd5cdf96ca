using Ddr2.Driver;
using Ddr2.Hal;
using static Ddr2.Hal.RegisterMap;

namespace Ddr2.Tests.Driver;

public class SettingsTests
{
    [Test]
    public void A_hot_board_refreshes_twice_as_often() =>
        Assert.That(Settings.For(Boards.Describe(hot: true)).Words[Sdrfc], Is.EqualTo(975));

    [Test]
    public void A_part_too_slow_for_the_clock_is_refused() => Assert.That(
        () => Settings.For(Boards.Describe("MT47H64M16-5E")),
        Throws.TypeOf<SettingsException>()
            .With.Message.EqualTo("MT47H64M16-5E is too slow for 250 MHz: tCK is 4 ns, and it needs at least 5 ns"));

    [TestCase("tRP = \"15 ns\"", "tRP = \"33 ns\"", "tRP of Guide example does not fit T_RP: at 250 MHz it takes 8")]
    [TestCase("7.8 us", "1 us", "does not fit REFRESH_RATE")]
    [TestCase("max = \"8 ns\"", "max = \"3.9 ns\"", "cannot run as slowly")]
    [TestCase("CL3 = \"5 ns\"\nCL4", "CL6", "needs a CAS latency over 5")]
    public void A_figure_that_cannot_be_set_is_refused(string sound, string odd, string reason) =>
        Assert.That(() => Settings.For(GuideBoard(sound, odd)), Throws.TypeOf<SettingsException>().With.Message.Contain(reason));

    [Test]
    public void T_RAS_is_never_under_T_RCD() =>
        Assert.That(Settings.For(GuideBoard("tRAS = \"45 ns\"", "tRAS = \"8 ns\"")).Words[ActiveTime], Is.EqualTo(3));

    [Test]
    public void Margins_give_the_time_to_spare()
    {
        Margin[] margins = Settings.For(Boards.Default).With(Precharge, 2).With(RefreshRate, 1900).GetMargins();

        Assert.That(
            margins.Select(margin => $"{margin.Field} {margin.Slack}"),
            Is.SupersetOf(new[] { "T_RFC 0.5 ns", "T_RP -3 ns", "REFRESH_RATE 200 ns" }));
    }

    [Test]
    public void An_override_must_be_a_setting_and_fit()
    {
        var settings = Settings.For(Boards.Default);

        Assert.That(() => settings.With(Midr, 0), Throws.TypeOf<SettingsException>());
        Assert.That(() => settings.With(CasLatency, 8), Throws.InstanceOf<Ddr2Exception>().With.Message.Contain("0 to 7"));
    }

    private static BoardDescription GuideBoard(string from, string to)
    {
        using var folder = new ScratchFolder();
        string text = File.ReadAllText(Repository.Case("parts/guide-example.toml")).Replace(from, to);
        return new BoardDescription(PartFile.Read(folder.Write("part.toml", text)), Clock.Megahertz(250), BusWidth.Bits32);
    }
}
