using Ddr2.Hal;

namespace Ddr2.Cli;

/// <summary>How addresses map to the SDRAM, and which pins are faulty.</summary>
internal static class BoardSections
{
    private const int WindowBits = Geometry.WindowBits;

    public static Html AddressMap(Report report)
    {
        if (!report.Registers.Has(RegisterMap.Sdcfg))
        {
            return Html.None;
        }

        Html bits = Html.Each(Enumerable.Range(0, WindowBits).Reverse(), bit => $"<span class=\"bit\"><small>{bit}</small></span>");
        Geometry real = report.Board.Geometry;
        Geometry set = Geometry.FromSdcfg(report.Registers[RegisterMap.Sdcfg]);
        return Html.Section("address-map", "Address map", $"""
            <p>The bits of an offset from {Text.Hex(RegisterMap.MemoryBase)}. The board has {Text.Size(real.Size)}.</p>
            <div class="scroll"><h3>As SDCFG splits it</h3><div class="bits map">{bits}{Split(set, real)}</div>
            <h3>As the board is wired</h3><div class="bits map">{bits}{Split(real, real)}</div></div>
            """);
    }

    public static Html Pins(Report report)
    {
        if (!report.HasTestedMemory)
        {
            return Html.None;
        }

        Geometry geometry = report.Board.Geometry;
        Html lanes = Html.Each(Enumerable.Range(0, geometry.Lanes).Reverse(), lane =>
            $"""
            <tr><th>Lane {lane}</th><td>{PinsOf("DED", 8 * lane, 8, report)}
            {PinsOf("DSDDQM", lane, 1, report)}{PinsOf("DSDDQS", lane, 1, report)}</td></tr>
            """);
        return Html.Section("pins", "Data bus and address pins", $"""
            <p>The pins that the memory test names as faulty are marked.</p>
            <table class="pins">{lanes}<tr><th>Address</th><td>{PinsOf("DEA", 0, geometry.RowBits, report)}</td></tr>
            <tr><th>Bank</th><td>{PinsOf("DBA", 0, geometry.BankBits, report)}</td></tr></table>
            """);
    }

    private static Html Split(Geometry shown, Geometry real) => $"""
        {Part("row", shown.RowShift, shown.RowBits, isWrong: false)}
        {Part("bank", shown.BankShift, shown.BankBits, shown.BankBits != real.BankBits)}
        {Part("column", shown.ColumnShift, shown.ColumnBits, shown.ColumnBits != real.ColumnBits)}
        {Part("byte", 0, shown.ColumnShift, shown.Lanes != real.Lanes)}
        """;

    private static Html Part(string name, int lowBit, int bits, bool isWrong) => bits == 0 ? Html.None : $"""
        <span class="field {(isWrong ? "error" : "")}" style="grid-column:{WindowBits + 1 - lowBit - bits}/{WindowBits + 1 - lowBit}">
        <i>{name}</i><b>{Text.Count(bits, "bit")}</b></span>
        """;

    private static Html PinsOf(string group, int first, int count, Report report) =>
        Html.Each(Enumerable.Range(first, count).Reverse(), pin => Pin($"{group}{pin}", report));

    private static Html Pin(string name, Report report)
    {
        Finding? fault = report.Findings.FirstOrDefault(finding => finding.Id == FindingIds.Wiring && finding.Subject == name);
        return fault == null
            ? Html.Of($"<span class=\"pin\">{name}</span>")
            : $"<span class=\"pin error\" title=\"{fault.Message}\">{name}</span>";
    }
}
