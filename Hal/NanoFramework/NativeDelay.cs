using Ddr2.Native;

namespace Ddr2.Hal;

/// <summary>
/// Waits by counting in the firmware's C++, because nanoFramework's own clock may tick only every few milliseconds. Each count
/// takes at least one cycle of the processor, so a wait is never short, and may be several times too long.
/// </summary>
/// <param name="processor">The fastest clock at which the processor runs.</param>
public sealed class NativeDelay(Clock processor) : IDelay
{
    /// <summary>Other managed threads run only between native calls, so a long wait is made of many.</summary>
    private const long LongestSpin = 100_000;

    /// <inheritdoc/>
    public void Wait(Duration time)
    {
        for (long cycles = processor.Covering(time).Count; cycles > 0; cycles -= LongestSpin)
        {
            Mmio.Spin((uint)(cycles < LongestSpin ? cycles : LongestSpin));
        }
    }
}
