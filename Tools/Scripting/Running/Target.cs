using Ddr2.Scripting.Values;

namespace Ddr2.Scripting.Running;

/// <summary>The hardware that a script works on. Its time catches up with the script's before every access.</summary>
internal sealed class Target(IMemoryBus bus, IDelay delay, Clock clock)
{
    private long clocks;
    private long clocksWaited;

    /// <summary>The time that all statements so far have taken.</summary>
    public Duration StatementTime => clock.TimeOf(new Cycles(clocks));

    public void Tick() => clocks++;

    public void CatchUp()
    {
        if (clocks > clocksWaited)
        {
            var owed = new Cycles(clocks - clocksWaited);
            clocksWaited = clocks;
            delay.Wait(clock.TimeOf(owed));
        }
    }

    public void Wait(Duration time)
    {
        CatchUp();
        delay.Wait(time);
    }

    public long Read(Location at)
    {
        CatchUp();
        return at.Type.Size switch
        {
            4 => bus.Read32(at.Address),
            1 => bus.Read8(at.Address),
            2 => bus.Read16(at.Address),
            _ => (long)bus.Read64(at.Address),
        };
    }

    public void Write(Location at, long bits)
    {
        CatchUp();
        switch (at.Type.Size)
        {
            case 4:
                bus.Write32(at.Address, (uint)bits);
                break;
            case 1:
                bus.Write8(at.Address, (byte)bits);
                break;
            case 2:
                bus.Write16(at.Address, (ushort)bits);
                break;
            default:
                bus.Write64(at.Address, (ulong)bits);
                break;
        }
    }
}
