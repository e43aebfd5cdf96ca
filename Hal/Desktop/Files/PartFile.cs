using System;
using System.Collections.Generic;
using System.Globalization;
using System.IO;
using System.Linq;
using System.Text;

namespace Ddr2.Hal;

/// <summary>Reads and writes parts as TOML files.</summary>
public static class PartFile
{
    // A figure this far outside the catalogue is a slip of the unit, not a part.
    private const int Tolerance = 10;

    private static readonly (string Key, Func<Part, Timing> Of)[] Timings =
    [
        ("tREFI", part => part.RefreshInterval),
        ("tRFC", part => part.RefreshCycle),
        ("tRP", part => part.Precharge),
        ("tRCD", part => part.ActivateToAccess),
        ("tWR", part => part.WriteRecovery),
        ("tRAS", part => part.ActiveTime),
        ("tRC", part => part.RowCycle),
        ("tRRD", part => part.ActivateToActivate),
        ("tWTR", part => part.WriteToRead),
        ("tRTP", part => part.ReadToPrecharge),
        ("tFAW", part => part.FourActivateWindow),
        ("tXSNR", part => part.SelfRefreshExit),
        ("tXSRD", part => part.SelfRefreshExitToRead),
        ("tCKE", part => part.ClockEnablePulse),
        ("tMRD", part => part.ModeRegisterDelay),
        ("tAOND", part => part.TerminationDelay),
    ];

    private static readonly int[] CasLatencies =
        [.. Enumerable.Range(Part.LowestCasLatency, Part.HighestCasLatency - Part.LowestCasLatency + 1)];

    private static readonly string[] Keys =
    [
        "name", "width", "banks", "row_bits", "column_bits",
        .. CasLatencies.Select(casLatency => $"tCK.CL{casLatency}"), "tCK.max",
        .. Timings.Select(timing => $"timing.{timing.Key}"),
    ];

    /// <summary>Reads a part file.</summary>
    /// <exception cref="InputException">The file is missing or faulty.</exception>
    public static Part Read(string path)
    {
        var file = new TomlFile(path, Keys);
        Part[] catalogue = Parts.GetAll();
        var defaults = new Part();

        Timing Figure(string key) => file.Get(
            $"timing.{key}", text => Plausible(Timing.Parse(text), catalogue.Select(Timings.First(timing => timing.Key == key).Of)));
        Timing Optional(string key, Timing fallback = default) => file.Has($"timing.{key}") ? Figure(key) : fallback;
        Duration Period(string key, Duration fallback = default) => !file.Has($"tCK.{key}") ? fallback : file.Get(
            $"tCK.{key}", text => Plausible(Duration.Parse(text), catalogue.SelectMany(PeriodsOf)).Time);

        var part = new Part
        {
            Name = file.Has("name") ? file.Get("name", Text.Printable) : Text.Printable(Path.GetFileNameWithoutExtension(path)),
            Width = file.Get("width", ParseCount),
            Banks = file.Get("banks", ParseCount),
            RowBits = file.Get("row_bits", ParseCount),
            ColumnBits = file.Get("column_bits", ParseCount),
            PeriodAtCl2 = Period("CL2"),
            PeriodAtCl3 = Period("CL3"),
            PeriodAtCl4 = Period("CL4"),
            PeriodAtCl5 = Period("CL5"),
            PeriodAtCl6 = Period("CL6"),
            PeriodAtCl7 = Period("CL7"),
            LongestPeriod = Period("max", defaults.LongestPeriod),
            RefreshInterval = Figure("tREFI"),
            RefreshCycle = Figure("tRFC"),
            Precharge = Figure("tRP"),
            ActivateToAccess = Figure("tRCD"),
            WriteRecovery = Figure("tWR"),
            ActiveTime = Figure("tRAS"),
            RowCycle = Figure("tRC"),
            ActivateToActivate = Figure("tRRD"),
            WriteToRead = Figure("tWTR"),
            ReadToPrecharge = Figure("tRTP"),
            FourActivateWindow = Optional("tFAW"),
            SelfRefreshExit = Optional("tXSNR"),
            SelfRefreshExitToRead = Optional("tXSRD", defaults.SelfRefreshExitToRead),
            ClockEnablePulse = Optional("tCKE", defaults.ClockEnablePulse),
            ModeRegisterDelay = Optional("tMRD", defaults.ModeRegisterDelay),
            TerminationDelay = Optional("tAOND", defaults.TerminationDelay),
        };
        return part.FindFlaw() is { } flaw ? throw new InputException(path, file.LineOf(flaw.Split(' ')[0]), flaw) : part;
    }

    /// <summary>The text of a file that <see cref="Read"/> turns back into the same part.</summary>
    public static string Format(Part part)
    {
        var text = new StringBuilder();
        text.Append($"name = \"{Text.Printable(part.Name).Replace("\\", "\\\\").Replace("\"", "\\\"")}\"\n");
        text.Append($"width = {part.Width}\nbanks = {part.Banks}\nrow_bits = {part.RowBits}\ncolumn_bits = {part.ColumnBits}\n\n[tCK]\n");
        foreach (int casLatency in CasLatencies)
        {
            AppendFigure(text, $"CL{casLatency}", part.ListedPeriodAt(casLatency));
        }

        AppendFigure(text, "max", part.LongestPeriod);
        text.Append("\n[timing]\n");
        foreach ((string key, Func<Part, Timing> of) in Timings)
        {
            AppendFigure(text, key, of(part));
        }

        return text.ToString();
    }

    /// <summary>A part file, when the text ends in .toml or names a path; else a part of the catalogue.</summary>
    internal static Part ReadOrFind(string nameOrPath, string folder = "") =>
        nameOrPath.EndsWith(".toml", StringComparison.OrdinalIgnoreCase) || nameOrPath.AsSpan().ContainsAny('/', '\\')
            ? Read(Path.Combine(folder, nameOrPath.Replace('\\', Path.DirectorySeparatorChar)))
            : Parts.Find(nameOrPath);

    private static void AppendFigure(StringBuilder text, string key, Timing figure)
    {
        // A sum of clocks and time can only be tXSNR's default, which needs no line.
        long picoseconds = figure.Time.InPicoseconds;
        if ((picoseconds > 0) != (figure.Clocks.Count > 0))
        {
            bool printsExactly = Timing.Parse(figure.ToString()).Time.InPicoseconds == picoseconds;
            text.Append($"{key} = \"{(printsExactly ? figure.ToString() : $"{picoseconds} ps")}\"\n");
        }
    }

    private static IEnumerable<Timing> PeriodsOf(Part part) => [part.PeriodAtCl3, part.PeriodAtCl4, part.PeriodAtCl5, part.LongestPeriod];

    private static int ParseCount(string text) => int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int count)
        ? count
        : throw new Ddr2Exception($"{Text.Quote(text)} is not a whole number");

    private static Timing Plausible(Timing figure, IEnumerable<Timing> catalogue)
    {
        // Figures in clocks compare with times at the usual clock.
        static long Length(Timing timing) => timing.At(Clock.Megahertz(250)).InPicoseconds;

        List<Timing> known = [.. catalogue.Where(timing => timing.IsGiven).OrderBy(Length)];
        if (Length(figure) <= Length(known[^1]) * Tolerance && Length(figure) * Tolerance >= Length(known[0]))
        {
            return figure;
        }

        string range = Length(known[0]) == Length(known[^1]) ? $"{known[0]}" : $"{known[0]} to {known[^1]}";
        throw new Ddr2Exception($"{figure} is over ten times outside the catalogue's {range}; check the unit");
    }
}
