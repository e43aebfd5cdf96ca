using Ddr2.Driver;
using Ddr2.Hal;

namespace Ddr2.Cli;

/// <summary>The registers bit by bit, and each timing against the datasheet.</summary>
internal static class RegisterSections
{
    public static Html Registers(Report report) => report.Registers.GetRegisters() is [_, ..] registers
        ? Html.Section(
            "registers", "Registers", $"<div class=\"scroll\">{Html.Each(registers, register => Drawing(register, report))}</div>")
        : Html.None;

    public static Html Margins(Report report) => Margin.Of(report.Registers, report.Board) is [_, ..] margins
        ? Html.Section("margins", "Timing margins", $"""
            <table><tr><th>Field</th><th>Gives</th><th>Datasheet</th><th>Margin</th><th>The line is the datasheet's figure</th></tr>
            {Html.Each(margins, margin => MarginRow(margin, report))}</table>
            """)
        : Html.None;

    /// <summary>The class that marks a field or a register with its worst finding.</summary>
    private static string MarkOf(string subject, Report report) =>
        report.Findings.Where(finding => finding.Subject == subject).MaxBy(finding => finding.Severity)?.SeverityName ?? "";

    private static bool IsReserved(Register register, int bit) => ((register.ReservedBits >> bit) & 1) != 0;

    /// <summary>Whether the name is too long to lie flat under the field's bits.</summary>
    private static bool IsTight(Field field) => field.Name.Length > 4 * (field.HighBit - field.LowBit + 1);

    private static Html Drawing(Register register, Report report)
    {
        uint word = report.Registers[register];
        Html bits = Html.Each(Enumerable.Range(0, 32).Reverse(), bit =>
            $"<span class=\"bit {(IsReserved(register, bit) ? "muted" : "")}\"><small>{bit}</small>{(word >> bit) & 1}</span>");
        FieldRow[] rows = [.. FieldMeanings.Of(register, word, report.Board)];
        Html fields = Html.Each(rows, row => $"""
            <span class="field {MarkOf(row.Field.Name, report)} {(IsTight(row.Field) ? "tight" : "")}"
             style="grid-column:{32 - row.Field.HighBit}/{33 - row.Field.LowBit}" title="{row.Field} = {row.Value}: {row.Meaning}">
             <i>{row.Field}</i><b>{row.Value}</b></span>
            """);
        return $"""
            <h3><span class="mark {MarkOf(register.Name, report)}">{register}</span> <code>{Text.Hex(word)}</code></h3>
            <div class="bits">{bits}{fields}</div>

            """;
    }

    private static Html MarginRow(Margin margin, Report report)
    {
        // The datasheet's figure stands in the middle of the bar.
        double share = Math.Min(100, 50.0 * margin.Given.InPicoseconds / margin.Limit.InPicoseconds);
        return $"""
            <tr class="{MarkOf(margin.Field.Name, report)}"><th>{margin.Field}</th><td>{margin.Given}</td>
            <td>{margin.Symbol} {(margin.Field == RegisterMap.RefreshRate ? "≤" : "≥")} {margin.Limit}</td><td>{margin.Slack}</td>
            <td><div class="gauge"><div style="width:{share:F1}%"></div></div></td></tr>

            """;
    }
}
