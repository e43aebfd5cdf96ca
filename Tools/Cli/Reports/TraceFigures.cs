using Ddr2.Emulator;

namespace Ddr2.Cli;

/// <summary>A trace's results as rows of text, for the terminal and the page alike.</summary>
internal static class TraceFigures
{
    public static string[][] Summary(TraceResult trace) =>
    [
        ["Requests", $"{trace.Requests} in {trace.Cycles} clocks"],
        ["Bandwidth", $"{trace.MegabytesPerSecond:F1} MB/s, {Percent(trace.MegabytesPerSecond, trace.PeakMegabytesPerSecond)} of the peak"],
        ["Row hits", $"{trace.RowHits}, {Percent(trace.RowHits, trace.Requests)} of the requests"],
        ["Refresh", $"{trace.Refreshes} REFR, {Percent(trace.RefreshCycles, trace.Cycles)} of the time"],
    ];

    public static string[][] Latencies(TraceResult trace) =>
    [
        ["Latency in clocks", "requests", "mean", "median", "99 %", "worst"],
        .. trace.Masters.Select(master => new[]
        {
            $"master {master.Master}", $"{master.Requests}",
            $"{master.Mean:F1}", $"{master.Median}", $"{master.Percentile99}", $"{master.Worst}",
        }),
    ];

    private static string Percent(double part, double whole) => $"{100 * part / whole:F1} %";
}
