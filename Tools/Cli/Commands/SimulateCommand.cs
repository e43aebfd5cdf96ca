using System.CommandLine;
using Ddr2.Emulator;
using Ddr2.Hal;

namespace Ddr2.Cli;

internal sealed class SimulateCommand : ToolCommand
{
    private readonly Argument<string> trace = new("TRACE")
    {
        Description = "A request trace, or - for standard input.",
        DefaultValueFactory = _ => Call.StandardInput,
    };

    private readonly Option<string?> commands =
        Cli.Options.Valued<string?>("--commands", "FILE", "Write every SDRAM command since power-up, as a list for verify.");

    public SimulateCommand(Options options)
        : base(
            "simulate", "Play a request trace, and report bandwidth and latency.",
            [.. options.Board, options.Set, options.Seed, options.Vcd, options.Html])
    {
        Add(trace);
        Add(commands);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "ddr2 simulate examples/two-masters.trace",
        "ddr2 simulate examples/two-masters.trace --set PRIO_RAISE=16 --commands commands.txt",
    ];

    protected override int Execute(Call call)
    {
        if (call.Settings.Words[RegisterMap.InterfaceReset] == 1)
        {
            throw new Ddr2Exception("no trace can play with IFRESET set");
        }

        using InputFile input = call.OpenInput(call.Get(trace)!);
        Report report = call.BeginReport();
        using var target = new EmulatedTarget(call, report);
        using CommandListWriter? list = call.OpenOutput(commands) is { } output ? new CommandListWriter(target.Emulator, output) : null;
        if (target.Initialize())
        {
            target.ReadRegisters();
            report.Audit();
            report.Trace = input.Read(call.Terminal, "Simulating", stream => RequestTrace.Play(target.Emulator, stream, input.Name));
        }

        report.Success = "No rule was broken";
        target.PrintBoard();
        return target.Conclude();
    }
}
