using Ddr2.Hal;

namespace Ddr2.Tests.Hal;

public class UnitTests
{
    [TestCase("250", 250_000_000, 4000)]
    [TestCase("250 mhz", 250_000_000, 4000)]
    [TestCase("266.67MHz", 266_670_000, 3750)]
    [TestCase("4ns", 250_000_000, 4000)]
    [TestCase("3.75 ns", 266_666_667, 3750)]
    [TestCase("3906.25ps", 256_000_000, 3906)]
    [TestCase("125000kHz", 125_000_000, 8000)]
    public void A_clock_is_whole_hertz_with_the_nearest_period(string text, long hertz, long picoseconds)
    {
        var clock = Clock.Parse(text);

        Assert.That((clock.InHertz, clock.Period.InPicoseconds), Is.EqualTo((hertz, picoseconds)));
    }

    [Test]
    public void Nonsense_is_no_clock(
        [Values("", "fast", "-250", "0", "0ns", "266,67", "250 MB", "1e9", "99999999999999999999", "9999999999999999")] string text) =>
        Assert.That(() => Clock.Parse(text), Throws.InstanceOf<Ddr2Exception>());

    [TestCase("127.5 ns", 127_500, "127.5 ns")]
    [TestCase("7.8 µs", 7_800_000, "7.8 us")]
    [TestCase("7.8\u03BCs", 7_800_000, "7.8 us")]
    [TestCase("64 MS", 64_000_000_000, "64 ms")]
    [TestCase("50ps", 50, "0.05 ns")]
    public void A_time_reads_and_prints_exactly(string text, long picoseconds, string printed)
    {
        var time = Duration.Parse(text);

        Assert.That((time.InPicoseconds, time.ToString()), Is.EqualTo((picoseconds, printed)));
    }

    [TestCase(16_000, 4)]
    [TestCase(16_001, 5)]
    [TestCase(0, 0)]
    public void Times_round_up_to_whole_clocks(long picoseconds, long clocks) =>
        Assert.That(Clock.Megahertz(250).Covering(Duration.Picoseconds(picoseconds)).Count, Is.EqualTo(clocks));

    [Test]
    public void A_figure_in_clocks_follows_the_clock() =>
        Assert.That(Timing.Parse("200 tCK").At(Clock.Megahertz(200)), Is.EqualTo(Duration.Microseconds(1)));
}
