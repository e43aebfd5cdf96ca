using System.Diagnostics;
using Ddr2.Hal;

namespace Ddr2.Tests.Hal;

public sealed class RealDelayTests
{
    // Only the lower bound is checked, so a busy machine cannot fail this.
    [Test]
    public void A_wait_is_never_shorter_than_asked([Values(-1_000, 0, 1, 200, 1_999, 2_500, 12_000)] int microseconds)
    {
        var delay = new RealDelay();
        long start = Stopwatch.GetTimestamp();

        delay.Wait(Duration.Microseconds(microseconds));

        Assert.That(Stopwatch.GetElapsedTime(start), Is.AtLeast(TimeSpan.FromMicroseconds(microseconds)));
    }
}
