using Ddr2.Driver;
using Ddr2.Emulator;
using Ddr2.Hal;

namespace Ddr2.Cli;

/// <summary>The board that a command works on, emulated or real, with the driver attached to it.</summary>
internal abstract class Target(Call call, Report report) : ILog, IDisposable
{
    private bool showsSteps;

    /// <summary>The CPU's view of everything.</summary>
    public abstract IMemoryBus AddressSpace { get; }

    public abstract IMemoryBus Memory { get; }

    public abstract IDelay Delay { get; }

    /// <summary>Null on real hardware.</summary>
    public abstract EmulatedBoard? Emulator { get; }

    public Ddr2Controller Controller => field ??= new Ddr2Controller(new TracingRegisterBus(Registers, this), Delay, this);

    public Call Call => call;

    public Report Report => report;

    public bool ReachesEveryRegister => RegisterMap.GetAllRegisters().All(Reaches);

    protected abstract IRegisterBus Registers { get; }

    public static Target Open(Call call, Report report, bool readOnly = false) =>
        call.IsOnHardware ? new MappedTarget(call, report, readOnly) : new EmulatedTarget(call, report);

    /// <summary>Whether there is anything behind these addresses.</summary>
    public abstract bool Reaches(uint address, uint length);

    public bool Reaches(Register register) => Reaches(register.Address, sizeof(uint));

    /// <summary>Runs the driver's initialisation. False, with a finding, when the controller does not respond.</summary>
    public bool Initialize()
    {
        Require(RegisterMap.GetAllRegisters());
        try
        {
            Controller.Initialize(call.Settings, call.InitializeOptions);
            return true;
        }
        catch (ControllerException error) when (error.Failure == ControllerFailure.ContentsAtRisk)
        {
            throw new Ddr2Exception($"{error.Finding.Message}; add --overwrite if the contents may go");
        }
        catch (ControllerException error)
        {
            report.Findings.Add(error.Finding);
            return false;
        }
    }

    /// <summary>Refuses to go on unless these registers can be reached.</summary>
    public void Require(IEnumerable<Register> registers)
    {
        if (registers.FirstOrDefault(register => !Reaches(register)) is { } missing)
        {
            throw new Ddr2Exception($"{missing.Name} at {Text.Hex(missing.Address)} is not mapped; add a --map that covers it");
        }
    }

    /// <summary>Reads the registers that can be reached into the report, without writing anything.</summary>
    public void ReadRegisters()
    {
        report.Registers = ReachesEveryRegister
            ? Controller.ReadRegisters()
            : RegisterMap.GetControllerRegisters().Where(Reaches).Aggregate(
                new RegisterValues(), (words, register) => words.With(register, Registers.Read32(register.Address)));
    }

    /// <summary>From now on, the steps of the driver and of the memory test are printed and reported.</summary>
    public void ShowSteps() => showsSteps = true;

    public void NoteStep(string name, StepOutcome? outcome) => NoteStep(new Step(name, Emulator?.Time, outcome));

    public void NoteStep(Step step)
    {
        if (!showsSteps)
        {
            return;
        }

        if (report.Steps.Count == 0)
        {
            PrintBoard();
        }

        report.Steps.Add(step);
        call.Printer.WriteStep(step);
    }

    public void PrintBoard() => call.Printer.WriteBoard(call.Board, Emulator == null ? "Real board" : "Emulated board");

    /// <summary>Ends the run, adds what the board itself noticed, and concludes the call.</summary>
    public int Conclude(Action<FindingList>? locate = null)
    {
        report.Findings.AddRange(Emulator?.Findings ?? []);
        RuleFields.PointToSettings(report.Findings);
        locate?.Invoke(report.Findings);
        FinishRecording();
        return call.Conclude(report);
    }

    public bool IsEnabled(LogKind kind) => kind == LogKind.Step || call.Get(call.Options.Verbose);

    public void Write(LogKind kind, string message)
    {
        if (kind == LogKind.Step)
        {
            NoteStep(message, outcome: null);
        }
        else
        {
            call.Terminal.Error.WriteLine($"{Step.Stamp(Emulator?.Time)}    {message}");
        }
    }

    public virtual void Dispose()
    {
    }

    protected virtual void FinishRecording()
    {
    }
}
