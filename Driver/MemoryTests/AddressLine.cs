using Ddr2.Hal;

namespace Ddr2.Driver;

/// <summary>A DEA or DBA pin, and the bits of an offset that travel on it.</summary>
internal sealed class AddressLine
{
    private AddressLine(string name, bool isBank, uint activateBit, uint columnBit)
    {
        Name = name;
        IsBank = isBank;
        ActivateBit = activateBit;
        ColumnBit = columnBit;
    }

    public string Name { get; }

    public bool IsBank { get; }

    /// <summary>The row or bank bit that the pin carries, or 0 when the test cannot flip it.</summary>
    public uint ActivateBit { get; }

    /// <summary>The column bit that the pin carries, or 0 when it has none that the test can flip.</summary>
    public uint ColumnBit { get; }

    /// <summary>The bit that shows the pin best. Rows come first, since a controller may keep low column bits to itself.</summary>
    public uint Bit => ActivateBit != 0 ? ActivateBit : ColumnBit;

    /// <summary>Every line that the part uses: DEA first, then DBA.</summary>
    public static AddressLine[] Of(TestArea area)
    {
        Geometry geometry = area.Geometry;
        int pinsForColumns = Geometry.PinOfColumnBit(geometry.ColumnBits - 1) + 1;
        int pins = geometry.RowBits > pinsForColumns ? geometry.RowBits : pinsForColumns;
        uint[] columnBits = new uint[pins];
        for (int bit = 0; bit < geometry.ColumnBits; bit++)
        {
            columnBits[Geometry.PinOfColumnBit(bit)] = Reachable(area, geometry.ColumnShift + bit);
        }

        var lines = new AddressLine[pins + geometry.BankBits];
        for (int pin = 0; pin < pins; pin++)
        {
            lines[pin] = new($"DEA{pin}", isBank: false, Reachable(area, geometry.RowShift + pin), columnBits[pin]);
        }

        for (int pin = 0; pin < geometry.BankBits; pin++)
        {
            lines[pins + pin] = new($"DBA{pin}", isBank: true, Reachable(area, geometry.BankShift + pin), columnBit: 0);
        }

        return lines;
    }

    private static uint Reachable(TestArea area, int bit) => area.Contains(area.Origin ^ (1u << bit), area.Geometry.Lanes) ? 1u << bit : 0;
}
