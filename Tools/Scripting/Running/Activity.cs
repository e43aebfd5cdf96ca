namespace Ddr2.Scripting.Running;

/// <summary>Counts what a script does and what it learns from outside. <see cref="LoopWatch"/> judges by these counts.</summary>
internal sealed class Activity
{
    /// <summary>The last word from each of some recent sources. A source that was pushed out counts as news.</summary>
    private readonly (long Source, long Bits)[] inputs = new (long, long)[61];

    /// <summary>A measure of the host's time that is the same on every host. See <see cref="Limits.LoopWork"/>.</summary>
    public long Work { get; set; }

    public long HostCalls { get; private set; }

    /// <summary>How often the bus, the host or a timer has given something other than it did the time before.</summary>
    public long News { get; private set; }

    public long Reads { get; private set; }

    /// <summary>The address last read, unless it was then written: that was an update, not a poll.</summary>
    public uint? LastRead { get; private set; }

    /// <summary>The last address that a condition read, and the count of <see cref="Reads"/> just after it.</summary>
    public (uint? Address, long Reads) LastTested { get; private set; }

    public void NoteRead(uint address, long bits)
    {
        Work += Limits.BusAccessWork;
        Reads++;
        LastRead = address;
        NoteInput(address, bits);
    }

    public void NoteWrite(uint address)
    {
        bool isRegister = address < RegisterMap.MemoryBase && RegisterMap.At(address & ~3u) != null;
        Work += isRegister ? Limits.RegisterWriteWork : Limits.BusAccessWork;
        LastRead = LastRead == address ? null : LastRead;
    }

    public void NoteTest() => LastTested = (LastRead, Reads);

    public void NoteHostCall(long extraWork)
    {
        Work += Limits.HostCallWork + extraWork;
        HostCalls++;
    }

    public void NoteNews() => News++;

    /// <summary>Notes a word from an address, or from a host function, whose sources are negative.</summary>
    public void NoteInput(long source, long bits)
    {
        ref (long Source, long Bits) last = ref inputs[(uint)source % inputs.Length];
        if (last != (source, bits))
        {
            last = (source, bits);
            News++;
        }
    }
}
