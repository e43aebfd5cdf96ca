namespace Ddr2.Hal;

/// <summary>The figures of a catalogue part that follow from its density and width. tRFC is in nanoseconds.</summary>
internal sealed class Die(string micronName, string density, int width, int banks, int rowBits, int columnBits, string rfc)
{
    public string MicronName => micronName;

    public string Density => density;

    public int Width => width;

    public int Banks => banks;

    public int RowBits => rowBits;

    public int ColumnBits => columnBits;

    public string Rfc => rfc;

    public static Die[] All() =>
    [
        new("MT47H16M16", "256Mb", width: 16, banks: 4, rowBits: 13, columnBits: 9, rfc: "75"),
        new("MT47H32M8", "256Mb", width: 8, banks: 4, rowBits: 13, columnBits: 10, rfc: "75"),
        new("MT47H32M16", "512Mb", width: 16, banks: 4, rowBits: 13, columnBits: 10, rfc: "105"),
        new("MT47H64M8", "512Mb", width: 8, banks: 4, rowBits: 14, columnBits: 10, rfc: "105"),
        new("MT47H64M16", "1Gb", width: 16, banks: 8, rowBits: 13, columnBits: 10, rfc: "127.5"),
        new("MT47H128M8", "1Gb", width: 8, banks: 8, rowBits: 14, columnBits: 10, rfc: "127.5"),
        new("MT47H128M16", "2Gb", width: 16, banks: 8, rowBits: 14, columnBits: 10, rfc: "197.5"),
        new("MT47H256M8", "2Gb", width: 8, banks: 8, rowBits: 15, columnBits: 10, rfc: "197.5"),
    ];
}
