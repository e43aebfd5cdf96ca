namespace Ddr2.Hal;

/// <summary>A time, in whole picoseconds.</summary>
public readonly struct Duration
{
    private Duration(long picoseconds) => InPicoseconds = picoseconds;

    /// <summary>The time in picoseconds.</summary>
    public long InPicoseconds { get; }

    /// <summary>A time in picoseconds.</summary>
    public static Duration Picoseconds(long count) => new(count);

    /// <summary>A time in nanoseconds.</summary>
    public static Duration Nanoseconds(long count) => Of(count, 1_000);

    /// <summary>A time in microseconds.</summary>
    public static Duration Microseconds(long count) => Of(count, 1_000_000);

    /// <summary>A time in milliseconds.</summary>
    public static Duration Milliseconds(long count) => Of(count, 1_000_000_000);

    /// <summary>A time in seconds.</summary>
    public static Duration Seconds(long count) => Of(count, 1_000_000_000_000);

    /// <summary>Reads a time as a datasheet gives it, such as "127.5 ns". The unit is ps, ns, us, µs or ms.</summary>
    public static Duration Parse(string text)
    {
        var quantity = Quantity.Parse(text);
        return new(quantity.Scaled(quantity.Unit switch
        {
            "PS" => 0,
            "NS" => 3,
            "US" => 6,
            "MS" => 9,
            "" => throw new Ddr2Exception($"{Text.Quote(text)} has no unit: add one, as in \"15 ns\""),
            _ => throw new Ddr2Exception($"{Text.Quote(text)} has an unknown unit: a time is in ps, ns, us or ms"),
        }));
    }

    /// <summary>Adds two times.</summary>
    public static Duration operator +(Duration left, Duration right) => new(left.InPicoseconds + right.InPicoseconds);

    /// <summary>Subtracts a time.</summary>
    public static Duration operator -(Duration left, Duration right) => new(left.InPicoseconds - right.InPicoseconds);

    /// <summary>Whether the left time is shorter.</summary>
    public static bool operator <(Duration left, Duration right) => left.InPicoseconds < right.InPicoseconds;

    /// <summary>Whether the left time is longer.</summary>
    public static bool operator >(Duration left, Duration right) => left.InPicoseconds > right.InPicoseconds;

    /// <summary>The time in the unit that suits it, to three decimals.</summary>
    public override string ToString() => (InPicoseconds < 0 ? -InPicoseconds : InPicoseconds) switch
    {
        < 1_000_000 => Quantity.Format(InPicoseconds, exponent: 3, places: 3) + " ns",
        < 1_000_000_000 => Quantity.Format(InPicoseconds, exponent: 6, places: 3) + " us",
        < 1_000_000_000_000 => Quantity.Format(InPicoseconds, exponent: 9, places: 3) + " ms",
        _ => Quantity.Format(InPicoseconds, exponent: 12, places: 3) + " s",
    };

    internal static Duration Of(long count, long picosecondsEach) =>
        (count < 0 ? -count : count) <= long.MaxValue / picosecondsEach
            ? new(count * picosecondsEach)
            : throw new Ddr2Exception("a time of over 106 days is too long to count in picoseconds");
}
