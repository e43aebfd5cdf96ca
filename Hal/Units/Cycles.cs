namespace Ddr2.Hal;

/// <summary>A number of memory clocks.</summary>
/// <param name="count">How many.</param>
public readonly struct Cycles(long count)
{
    /// <summary>How many clocks.</summary>
    public long Count { get; } = count;

    /// <summary>The number and its unit.</summary>
    public override string ToString() => Text.Count(Count, "clock");
}
