namespace Ddr2.Emulator;

/// <summary>One command in the FIFO: at most one burst. It is assumed to keep the address mapping that it entered with.</summary>
internal struct Request
{
    public Port Port;
    public long EnteredAt;
    public uint Offset;
    public int Length;
    public int Priority;
    public int Bank;
    public int Row;
    public int Column;

    /// <summary>The room that the request's data takes in the write or the read FIFO.</summary>
    public int Doublewords;

    public readonly bool Overlaps(in Request other) => Offset < other.Offset + other.Length && other.Offset < Offset + Length;
}

/// <summary>What the controller knows of one master.</summary>
internal sealed class Port(string name)
{
    public string Name => name;

    /// <summary>The FIFO slots that hold this master's commands, as a set.</summary>
    public int Slots { get; set; }

    /// <summary>The cycle from which the master takes read data.</summary>
    public long AcceptsDataAt { get; set; }

    /// <summary>When the last read that has left the FIFO reaches the master.</summary>
    public long ReadsDoneAt { get; set; }

    /// <summary>When the last write that has left the FIFO is in the SDRAM.</summary>
    public long WritesDoneAt { get; set; }

    /// <summary>Gets the latency of each command, while a trace plays.</summary>
    public LatencyHistogram? Latencies { get; set; }
}
