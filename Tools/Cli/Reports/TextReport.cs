using Ddr2.Driver;
using Ddr2.Hal;

namespace Ddr2.Cli;

/// <summary>Prints for a person. Lines are never wrapped, so that editors and grep can follow them.</summary>
internal sealed class TextReport(Terminal terminal, TextWriter output)
{
    public void WriteLine(string text = "") => output.WriteLine(text);

    public void WriteBoard(BoardDescription board, string kind) => output.WriteLine($"{terminal.Paint($"{kind}:", Ink.Bold)} {board}\n");

    public void WriteStep(Step step)
    {
        string outcome = step.Outcome switch
        {
            null => "",
            StepOutcome.Passed => $": {terminal.Paint("ok", Ink.Green)}",
            StepOutcome.Failed => $": {terminal.Paint("FAILED", Ink.Red)}",
            _ => $": {terminal.Paint($"{step.Outcome}".ToLowerInvariant(), Ink.Yellow)}",
        };
        output.WriteLine($"{terminal.Paint(Step.Stamp(step.Time), Ink.Faint)}  {step.Name}{outcome}");
    }

    public void WriteRegister(Register register, uint word, BoardDescription board)
    {
        output.WriteLine(terminal.Paint($"{register.Name,-7} = {Text.Hex(word)}", Ink.Bold));
        foreach (FieldRow row in FieldMeanings.Of(register, word, board))
        {
            WriteField(row);
        }
    }

    public void WriteField(FieldRow row)
    {
        string line = $"  {row.Field.Name,-12} {row.Bits,5} {row.Value,6}  {row.Meaning,-22} {row.MarginText}".TrimEnd();
        output.WriteLine(row.Margin?.Slack.InPicoseconds < 0 ? terminal.Paint(line, Ink.Red) : line);
    }

    /// <summary>Writes columns: the first aligned left, the others as <paramref name="alignRight"/> says.</summary>
    public void WriteTable(IReadOnlyList<string[]> rows, bool alignRight)
    {
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        foreach (string[] row in rows)
        {
            IEnumerable<string> cells =
                row.Select((cell, column) => alignRight && column > 0 ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column]));
            output.WriteLine(string.Join("  ", cells).TrimEnd());
        }
    }

    public void WriteFinding(Finding finding)
    {
        Ink ink = finding.Severity switch { Severity.Error => Ink.Red, Severity.Warning => Ink.Yellow, _ => Ink.Cyan };
        string place = finding.Source == null ? "" : terminal.Paint($"{Text.Printable($"{finding.Source}")}: ", Ink.Bold);
        string tag = terminal.Paint($"[{finding.Id}{(finding.Count > 1 ? $", {finding.Count} times" : "")}]", Ink.Faint);
        output.WriteLine($"{place}{terminal.Paint($"{finding.SeverityName}:", ink)} {Text.Printable(finding.Message)} {tag}");
        output.WriteLine($"    fix: {Text.Printable(finding.Fix)}");
    }

    public void WriteConclusion(Report report)
    {
        if (report.Steps.Count > 0)
        {
            output.WriteLine();
        }

        if (report.ShowsRegisters)
        {
            Array.ForEach(report.Registers.GetRegisters(), register => WriteRegister(register, report.Registers[register], report.Board));
            output.WriteLine();
        }

        if (report.Trace is { } trace)
        {
            WriteTable(TraceFigures.Summary(trace), alignRight: false);
            output.WriteLine();
            WriteTable(TraceFigures.Latencies(trace), alignRight: true);
            output.WriteLine();
        }

        foreach (Finding finding in report.Findings)
        {
            WriteFinding(finding);
        }

        report.Remarks.ForEach(output.WriteLine);
        output.WriteLine(terminal.Paint(report.Verdict, report.HasErrors ? Ink.Red : report.WasStopped ? Ink.Yellow : Ink.Green));
    }
}
