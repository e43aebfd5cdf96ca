using System;
using System.IO;

namespace Ddr2.Hal;

/// <summary>Reads boards from TOML files with the optional keys part, clock, width, endian and hot.</summary>
public static class BoardFile
{
    /// <summary>Reads a board file. A part file that it names is found relative to it.</summary>
    /// <exception cref="Ddr2Exception">The file is missing or faulty, or describes no possible board.</exception>
    public static BoardDescription Read(string path) => new BoardChoices().Describe(path);
}

/// <summary>Board options as text. Each that is given wins over the board file, and that over the default.</summary>
internal sealed record BoardChoices(
    string? Part = null, string? Clock = null, string? Width = null, string? Endian = null, bool? IsHot = null)
{
    public const string DefaultPart = "MT47H64M16-37E";
    public const string DefaultClock = "250MHz";

    public BoardDescription Describe(string? boardFile)
    {
        TomlFile? file = boardFile == null ? null : new TomlFile(boardFile, ["part", "clock", "width", "endian", "hot"]);

        T Choose<T>(string key, string? chosen, string fallback, Func<string, T> parse) =>
            chosen == null && file != null && file.Has(key) ? file.Get(key, parse) : parse(chosen ?? fallback);

        string folder = Part == null ? Path.GetDirectoryName(boardFile) ?? "" : "";
        return new BoardDescription(
            Choose("part", Part, DefaultPart, text => PartFile.ReadOrFind(text, folder)),
            Choose("clock", Clock, DefaultClock, text => BoardDescription.RequireInRange(Hal.Clock.Parse(text))),
            Choose("width", Width, "32", ParseWidth))
        {
            Endian = Choose("endian", Endian, "little", ParseEndian),
            IsHot = IsHot ?? Choose("hot", null, "false", ParseFlag),
        };
    }

    private static BusWidth ParseWidth(string text) => text.Trim() switch
    {
        "32" => BusWidth.Bits32,
        "16" => BusWidth.Bits16,
        _ => throw new Ddr2Exception($"the width is 32 or 16, not {Text.Quote(text)}"),
    };

    private static Endian ParseEndian(string text) => Text.Upper(text.Trim()) switch
    {
        "LITTLE" => Hal.Endian.Little,
        "BIG" => Hal.Endian.Big,
        _ => throw new Ddr2Exception($"the endian is little or big, not {Text.Quote(text)}"),
    };

    private static bool ParseFlag(string text) =>
        bool.TryParse(text, out bool flag) ? flag : throw new Ddr2Exception($"expected true or false, not {Text.Quote(text)}");
}
