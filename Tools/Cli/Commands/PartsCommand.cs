using System.CommandLine;
using System.Text.Json.Nodes;
using Ddr2.Hal;

namespace Ddr2.Cli;

internal sealed class PartsCommand : ToolCommand
{
    private readonly Argument<string?> name = new("NAME") { Description = "A name or an ordering code.", Arity = ArgumentArity.ZeroOrOne };

    public PartsCommand()
        : base("parts", "List the catalogue, or print one part as a part file.", []) => Add(name);

    public override IReadOnlyList<string> Examples => ["ddr2 parts", "ddr2 parts \"MT47H64M16NF-25E IT:M\" > my-part.toml"];

    protected override int Execute(Call call)
    {
        Part? one = call.Get(name) is { } wanted ? PartFile.ReadOrFind(wanted) : null;
        Part[] parts = one == null ? Parts.GetAll() : [one];
        if (call.WantsJson)
        {
            JsonReport.WriteAnswer(call.Terminal.Output, "parts", JsonReport.ArrayOf(parts, AsJson));
        }
        else if (one != null)
        {
            call.Terminal.Output.Write(PartFile.Format(one));
        }
        else
        {
            call.Printer.WriteTable(
                [["Part", "size", "width", "banks", "row bits", "column bits", "least tCK"], .. parts.Select(AsRow)], alignRight: true);
        }

        return ExitStatus.Passed;
    }

    private static long MegabitsOf(Part part) => ((long)part.Width * part.Banks) << (part.RowBits + part.ColumnBits) >> 20;

    private static string[] AsRow(Part part) =>
    [
        part.Name, $"{MegabitsOf(part)} Mb", $"x{part.Width}", $"{part.Banks}", $"{part.RowBits}", $"{part.ColumnBits}",
        $"{part.ShortestPeriodAt(Part.HighestCasLatency)}",
    ];

    private static JsonObject AsJson(Part part) => new()
    {
        ["name"] = part.Name,
        ["megabits"] = MegabitsOf(part),
        ["width"] = part.Width,
        ["banks"] = part.Banks,
        ["rowBits"] = part.RowBits,
        ["columnBits"] = part.ColumnBits,
        ["partFile"] = PartFile.Format(part),
    };
}
