using System;
using System.Diagnostics;
using System.Threading;

namespace Ddr2.Hal;

/// <summary>Waits by the host's monotonic clock, never for less than is asked. Long waits sleep; short ones spin.</summary>
public sealed class RealDelay : IDelay
{
    private const long PicosecondsPerSecond = 1_000_000_000_000;

    /// <summary>A sleep overshoots by about this much, so the end of every wait is spun.</summary>
    private static readonly TimeSpan SleepSlack = TimeSpan.FromMilliseconds(1);

    /// <inheritdoc/>
    public void Wait(Duration time)
    {
        // One tick for rounding up, and one because the first may be all but over.
        long ticks = (long)((Int128)time.InPicoseconds * Stopwatch.Frequency / PicosecondsPerSecond) + 2;
        long deadline = Stopwatch.GetTimestamp() + ticks;
        for (long now; (now = Stopwatch.GetTimestamp()) < deadline;)
        {
            int milliseconds = (int)Math.Min((Stopwatch.GetElapsedTime(now, deadline) - SleepSlack).TotalMilliseconds, int.MaxValue);
            if (milliseconds > 0)
            {
                Thread.Sleep(milliseconds);
            }
            else
            {
                Thread.SpinWait(1);
            }
        }
    }
}
