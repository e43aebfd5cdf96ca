namespace Ddr2.Scripting.Running;

/// <summary>Ends the call that a loop would never let end.</summary>
internal sealed class EndlessLoopException(Finding finding) : Exception(finding.Message)
{
    public Finding Finding { get; } = finding;
}

/// <summary>What is known of one loop since it was entered.</summary>
internal sealed class RunningLoop
{
    public SourceLine Line { get; set; } = null!;

    public string Function { get; set; } = "";

    public long WorkAtStart { get; set; }

    public long WorkAtInspection { get; set; }

    public long HostCallsAtInspection { get; set; }

    public long NewsAtInspection { get; set; }

    /// <summary>A digest of all variables at the last inspection.</summary>
    public byte[]? Variables { get; set; }

    public bool HasHadPatience { get; set; }

    public long ReadsAtTurn { get; set; }

    public uint? LastAddress { get; set; }

    /// <summary>Whether the last two turns that read anything ended on the same address.</summary>
    public bool IsPolling { get; set; }
}

/// <summary>
/// Tells loops that cannot end, by counting and never by the host's clock. A loop that has come back to the same variables
/// and learned nothing new can be ended only by time, so it gets <see cref="Limits.Patience"/> and one more inspection.
/// Any other loop gets a budget of work.
/// </summary>
internal sealed class LoopWatch(Machine machine, Activity activity)
{
    /// <summary>The loops under way, outermost first, and after them spare ones, so that entering allocates nothing.</summary>
    private readonly List<RunningLoop> loops = [];
    private int depth;
    private long deadline;
    private long finalDeadline;

    public void Reset() =>
        (depth, deadline, finalDeadline) = (0, activity.Work + Limits.LoopWork, activity.Work + Limits.TotalWork);

    public RunningLoop Enter(SourceLine line, string function)
    {
        if (depth == loops.Count)
        {
            loops.Add(new RunningLoop());
        }

        RunningLoop loop = loops[depth++];
        (loop.Line, loop.Function, loop.WorkAtStart, loop.ReadsAtTurn) = (line, function, activity.Work, activity.Reads);
        (loop.Variables, loop.HasHadPatience, loop.LastAddress, loop.IsPolling) = (null, false, null, false);
        StartInterval(loop);
        return loop;
    }

    public void Leave(RunningLoop loop)
    {
        // Several long delays in a row are not one endless loop.
        if (--depth == 0)
        {
            deadline = Math.Min(deadline + activity.Work - loop.WorkAtStart, finalDeadline);
        }
    }

    /// <summary>Call it each time that the loop's condition has held.</summary>
    public void Turn(RunningLoop loop)
    {
        if (activity.Reads != loop.ReadsAtTurn)
        {
            uint? address = activity.LastTested.Reads > loop.ReadsAtTurn ? activity.LastTested.Address : activity.LastRead;
            (loop.IsPolling, loop.LastAddress, loop.ReadsAtTurn) = (address == loop.LastAddress, address, activity.Reads);
        }

        CheckBudget(loop.Function);
        if (activity.Work - loop.WorkAtInspection >= Limits.InspectionWork
            || activity.HostCalls - loop.HostCallsAtInspection >= Limits.InspectionHostCalls)
        {
            Inspect(loop);
        }
    }

    public void CheckBudget(string function)
    {
        if (activity.Work > deadline)
        {
            throw OverBudget(function);
        }
    }

    private static EndlessLoopException Endless(RunningLoop loop, string evidence)
    {
        if (!loop.IsPolling || loop.LastAddress is not uint address)
        {
            return Endless(
                loop.Function,
                loop.Line,
                $"The loop in {loop.Function} {evidence}",
                "Give the loop a condition that becomes false, or a break; shorten it if it is meant to end");
        }

        Register? register = RegisterMap.At(address);
        return Endless(
            Text.Hex(address),
            loop.Line,
            $"The loop that polls {(register == null ? "" : $"{register.Name} at ")}{Text.Hex(address)} {evidence}",
            register == RegisterMap.Dmcstat
                ? "IFRDY needs DDR2CTL set in PERCFG1 and IFRESET clear in DMCCTL: write those first, and add a time-out"
                : "Check the address and the bits that the loop waits for, and add a time-out");
    }

    private static EndlessLoopException Endless(string subject, SourceLine? line, string message, string fix) =>
        new(new Finding(FindingIds.EndlessLoop, Severity.Error, subject, message, fix) { Source = line });

    /// <summary>Blames the innermost loop that did most of the work: those within it end, and those around it wait.</summary>
    private EndlessLoopException OverBudget(string function)
    {
        const string Evidence = "has not ended within the limit of work";
        RunningLoop? loop = loops.Take(depth).LastOrDefault(each => activity.Work - each.WorkAtStart > Limits.LoopWork / 2);
        return loop != null
            ? Endless(loop, Evidence)
            : Endless(function, machine.Line, $"The call of {function} {Evidence}", "Make fewer calls, or shorter ones");
    }

    private void Inspect(RunningLoop loop)
    {
        byte[]? variables = activity.News == loop.NewsAtInspection ? machine.DigestVariables() : null;
        bool isStuck = variables != null && loop.Variables != null && variables.AsSpan().SequenceEqual(loop.Variables);
        if (isStuck && loop.HasHadPatience)
        {
            throw Endless(loop, $"cannot end: nothing that it depends on has changed in {Limits.Patience}");
        }

        if (isStuck)
        {
            machine.Target.Wait(Limits.Patience);
        }

        (loop.Variables, loop.HasHadPatience) = (variables, isStuck);
        StartInterval(loop);
    }

    private void StartInterval(RunningLoop loop) =>
        (loop.WorkAtInspection, loop.HostCallsAtInspection, loop.NewsAtInspection) =
            (activity.Work, activity.HostCalls, activity.News);
}
