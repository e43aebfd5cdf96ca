using System.CommandLine;
using Ddr2.Emulator;
using Ddr2.Hal;

namespace Ddr2.Cli;

internal sealed class VerifyCommand : ToolCommand
{
    private readonly Argument<string> file = new("FILE") { Description = "A command list, or - for standard input." };

    public VerifyCommand(Options options)
        : base(
            "verify", "Judge a list of SDRAM commands by the part's datasheet.",
            [.. options.Board, options.Seed, options.Vcd, options.Html]) => Add(file);

    public override IReadOnlyList<string> Examples =>
    [
        "ddr2 verify examples/commands.txt",
        "ddr2 verify examples/commands.txt --part MT47H128M16-3 --html report.html",
    ];

    protected override int Execute(Call call)
    {
        using InputFile input = call.OpenInput(call.Get(file)!);
        Report report = call.BeginReport();
        var log = new FindingLog();
        report.Timeline = call.WantsPage ? new Timeline(log) : null;
        WaveformWriter? waveform = call.OpenOutput(call.Options.Vcd) is { } output ? new WaveformWriter(call.Board, output) : null;
        IPinObserver[] observers = [.. new IPinObserver?[] { report.Timeline, waveform }.OfType<IPinObserver>()];

        CommandList list =
            input.Read(call.Terminal, "Verifying", stream => CommandList.Verify(call.Board, stream, input.Name, log, observers));
        waveform?.Dispose();
        report.Findings.AddRange(list.Findings);
        report.Details["commands"] = list.Count;
        report.Success = $"{Text.Count(list.Count, "command")} up to cycle {list.LastCycle} broke no rule "
            + $"of {call.Board.Part.Name} at {call.Board.Clock}";
        return call.Conclude(report);
    }
}
