using Ddr2.Emulator;
using Ddr2.Hal;

namespace Ddr2.Cli;

/// <summary>The commands for each bank, in SVG. Places are percentages of the width, so zooming is a change of that width alone.</summary>
internal sealed class TimelineSection
{
    // A longer pause is drawn this long, and marked.
    private const int LongestGap = 40;
    private const int Padding = 8;
    private const int LaneHeight = 26;
    private const int AxisHeight = 22;
    private const int PixelsPerClock = 14;
    private const int ClocksBetweenLabels = 12;

    private readonly List<(Timeline.Entry Entry, long Place, long Pause)> marks = [];
    private readonly int banks;
    private readonly long width;

    private TimelineSection(Timeline timeline, int banks)
    {
        long place = Padding;
        long previous = timeline.Entries[0].Command.Cycle;
        foreach (Timeline.Entry entry in timeline.Entries)
        {
            long gap = entry.Command.Cycle - previous;
            place += Math.Min(gap, LongestGap);
            marks.Add((entry, place, gap > LongestGap ? gap : 0));
            previous = entry.Command.Cycle;
        }

        this.banks = Math.Max(banks, 1 + marks.Max(mark => mark.Entry.Command.IsForOneBank ? mark.Entry.Command.Bank : 0));
        width = place + (2 * Padding);
    }

    private int Height => AxisHeight + ((banks + 1) * LaneHeight);

    public static Html Of(Report report) =>
        report.Timeline is { Entries.Count: > 0 } timeline
            ? new TimelineSection(timeline, report.Board.Part.Banks).Draw(timeline)
            : Html.None;

    private static int TopOf(int lane) => AxisHeight + (lane * LaneHeight);

    private Html Draw(Timeline timeline)
    {
        long? broken = timeline.BrokenRuleCycle;
        IEnumerable<int> lanes = Enumerable.Range(0, banks + 1);
        Html marker = broken == null ? Html.None : Marker(marks.LastOrDefault(mark => mark.Entry.Command.Cycle <= broken, marks[0]).Place);
        return Html.Section("timeline", "Commands", $"""
            <p>{marks.Sum(mark => mark.Entry.Count)} of {timeline.TotalCommands} commands,
            {(broken == null ? "from the start" : $"around the first broken rule, at cycle {broken}")}. Long pauses are shortened.
            <button id="zoom-out" type="button">Zoom out</button> <button id="zoom-in" type="button">Zoom in</button></p>
            <div class="timeline"><div class="lanes" style="padding-top:{AxisHeight}px">
            {Html.Each(lanes, lane => $"<div style=\"height:{LaneHeight}px\">{(lane == 0 ? "All banks" : $"Bank {lane - 1}")}</div>")}</div>
            <div id="track" class="scroll"><svg id="commands" role="img" aria-label="Commands for each bank" data-clocks="{width}"
             width="{width * PixelsPerClock}" height="{Height}">
            {Html.Each(lanes, lane => $"<line class=\"rule\" x1=\"0\" x2=\"100%\" y1=\"{TopOf(lane)}\" y2=\"{TopOf(lane)}\"/>")}
            {OpenRows()}{Axis()}{marker}{Html.Each(marks, mark => Command(mark.Entry, mark.Place))}</svg></div></div>
            """);
    }

    private Html Marker(long place) => $"<rect id=\"broken\" x=\"{At(place)}\" y=\"{AxisHeight}\" width=\"{At(1)}\" height=\"{Height}\"/>";

    private Html Command(Timeline.Entry entry, long place)
    {
        SdramCommand command = entry.Command;
        int top = TopOf(command.IsForOneBank ? command.Bank + 1 : 0);
        string name = entry.Count > 1 ? $"{command.Mnemonic} x {entry.Count}" : command.Mnemonic;
        return $"""
            <rect class="{command.Mnemonic}" x="{At(place)}" y="{top + 13}" width="{At(1)}" height="11"><title>{command}</title></rect>
            <text x="{At(place)}" y="{top + 11}">{name}</text>

            """;
    }

    private Html OpenRows()
    {
        var openSince = new Dictionary<int, long>();
        List<(int Bank, long From, long To)> spans = [];
        foreach (((SdramCommand command, _), long place, _) in marks)
        {
            if (command.Kind == CommandKind.Activate)
            {
                openSince.TryAdd(command.Bank, place);
            }

            foreach (int bank in openSince.Keys.ToArray())
            {
                if (command.Kind == CommandKind.PrechargeAll || (command.Kind == CommandKind.Precharge && command.Bank == bank))
                {
                    openSince.Remove(bank, out long from);
                    spans.Add((bank, from, place));
                }
            }
        }

        spans.AddRange(openSince.Select(open => (open.Key, open.Value, width)));
        return Html.Each(spans, span =>
            $"""
            <rect class="open" x="{At(span.From)}" y="{TopOf(span.Bank + 1) + 16}" width="{At(span.To - span.From)}" height="5"/>
            """);
    }

    private Html Axis()
    {
        long lastLabel = -ClocksBetweenLabels;
        return Html.Each(marks, mark =>
        {
            Html pause = mark.Pause == 0 ? Html.None
                : $"<text class=\"pause\" x=\"{At(mark.Place - (LongestGap / 2))}\" y=\"14\">{new Cycles(mark.Pause)} later</text>";
            if (mark.Place - lastLabel < ClocksBetweenLabels)
            {
                return pause;
            }

            lastLabel = mark.Place;
            return $"{pause}<text class=\"cycle\" x=\"{At(mark.Place)}\" y=\"14\">{mark.Entry.Command.Cycle}</text>\n";
        });
    }

    private string At(long place) => FormattableString.Invariant($"{100.0 * place / width:0.####}%");
}
