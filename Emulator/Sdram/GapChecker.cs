using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Ddr2.Emulator;

/// <summary>
/// Judges each command by the table of gaps. ACTV, READ, WRT and DEAC make up nearly all traffic, so the table is also folded into
/// the earliest safe cycle for each of those four; only a command that comes sooner, or a rarer one, walks the rows.
/// </summary>
internal sealed class GapChecker
{
    private const int Banks = 8;
    private const int Kinds = (int)CommandKind.Nop;
    private const long Never = long.MinValue / 2;

    private readonly Datasheet datasheet;
    private readonly RuleReporter reporter;
    private TimingRule[] rules = [];

    // History, for walking the table.
    private InlineArray12<InlineArray8<long>> lastCycles;
    private InlineArray4<SdramCommand> lastActivates;
    private int activateCount;
    private SdramCommand dllReset;

    // The folded table. Each vector has one lane for each of the four frequent commands.
    private InlineArray12<Vector256<long>> gapsInBank;
    private InlineArray12<Vector256<long>> gapsAnywhere;
    private InlineArray8<Vector256<long>> safeInBank;
    private Vector256<long> safeAnywhere;
    private long fourActivateWindow;

    public GapChecker(Datasheet datasheet, RuleReporter reporter)
    {
        this.datasheet = datasheet;
        this.reporter = reporter;
        foreach (ref InlineArray8<long> cycles in lastCycles)
        {
            cycles[..].Fill(Never);
        }

        lastActivates[..].Fill(new SdramCommand(Never, CommandKind.Activate));
        dllReset = new SdramCommand(Never, CommandKind.ModeRegister);
        UseCasLatency(1);
    }

    public void UseCasLatency(int casLatency)
    {
        rules = datasheet.RulesAt(casLatency);
        fourActivateWindow = Array.Find(rules, rule => rule.Scope == Scope.FourthLast)!.Clocks;
        gapsInBank = gapsAnywhere = default;
        foreach (TimingRule rule in rules)
        {
            for (int earlier = 0; earlier < Kinds; earlier++)
            {
                if (rule.StartsAt((CommandKind)earlier) && rule.Scope <= Scope.AnyBank)
                {
                    ref Vector256<long> gaps = ref rule.Scope == Scope.SameBank ? ref gapsInBank[earlier] : ref gapsAnywhere[earlier];
                    gaps = Vector256.Max(gaps, LanesOf(rule));
                }
            }
        }
    }

    /// <summary>Judges a command and remembers it. True when it broke a rule that spoils data.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Check(SdramCommand command)
    {
        int kind = (int)command.Kind;
        var now = Vector256.Create(command.Cycle);
        ref Vector256<long> safeHere = ref safeInBank[command.Bank & 7];
        uint tooSoon = Vector256.LessThan(now, Vector256.Max(safeHere, safeAnywhere)).ExtractMostSignificantBits();
        bool isSuspect = !command.IsForOneBank || (tooSoon & (1u << kind)) != 0;
        if (command.Kind == CommandKind.Activate)
        {
            isSuspect |= command.Cycle - lastActivates[activateCount & 3].Cycle < fourActivateWindow;
        }

        bool spoils = isSuspect && WalkTable(command);
        safeHere = Vector256.Max(safeHere, now + gapsInBank[kind]);
        safeAnywhere = Vector256.Max(safeAnywhere, now + gapsAnywhere[kind]);
        lastCycles[kind][command.Bank & 7] = command.Cycle;
        if (command.Kind == CommandKind.Activate)
        {
            lastActivates[activateCount++ & 3] = command;
        }

        return spoils;
    }

    /// <summary>Moves the last REFR on by <paramref name="count"/> intervals, each judged as the last one was.</summary>
    public bool CheckMoreRefreshes(long interval, long count)
    {
        ref long refreshed = ref lastCycles[(int)CommandKind.Refresh][0];
        refreshed += (count - 1) * interval;
        if (interval < datasheet.RefreshCycle)
        {
            reporter.Repeat(RuleNames.RefreshCycle, count - 1);
        }

        return Check(new SdramCommand(refreshed + interval, CommandKind.Refresh));
    }

    public void NoteDllReset(SdramCommand command)
    {
        dllReset = command;
        safeAnywhere = Vector256.Max(safeAnywhere, Vector256.Create(command.Cycle) + LanesOf(Array.Find(rules, IsAfterDllReset)!));

        static bool IsAfterDllReset(TimingRule rule) => rule.Scope == Scope.DllReset;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long LastCycleOf(CommandKind kind, int bank) => lastCycles[(int)kind][bank & 7];

    private static Vector256<long> LanesOf(TimingRule rule) => rule.Clocks * Vector256.Create(
        rule.Judges(CommandKind.Activate) ? 1L : 0,
        rule.Judges(CommandKind.Read) ? 1 : 0,
        rule.Judges(CommandKind.Write) ? 1 : 0,
        rule.Judges(CommandKind.Precharge) ? 1 : 0);

    private bool WalkTable(SdramCommand command)
    {
        bool spoils = false;
        foreach (TimingRule rule in rules)
        {
            if (!rule.Judges(command.Kind))
            {
                continue;
            }

            SdramCommand earlier = StartOf(rule, command);
            long gap = command.Cycle - earlier.Cycle;
            if (gap < rule.Clocks && gap != rule.AlsoExactly)
            {
                spoils |= rule.Spoils;
                Report(rule, earlier, command);
            }
        }

        return spoils;
    }

    private SdramCommand StartOf(TimingRule rule, SdramCommand command)
    {
        if (rule.Scope > Scope.AnyBank)
        {
            return rule.Scope == Scope.FourthLast ? lastActivates[activateCount & 3] : dllReset;
        }

        // DCAB concerns every bank.
        Scope scope = command.IsForOneBank ? rule.Scope : Scope.AnyBank;
        var latest = new SdramCommand(Never, CommandKind.Nop);
        for (int kinds = (int)rule.After; kinds != 0; kinds &= kinds - 1)
        {
            var kind = (CommandKind)int.TrailingZeroCount(kinds);
            for (int bank = 0; bank < Banks; bank++)
            {
                bool counts = scope == Scope.AnyBank || (bank == command.Bank) == (scope == Scope.SameBank);
                if (counts && LastCycleOf(kind, bank) > latest.Cycle)
                {
                    latest = new SdramCommand(LastCycleOf(kind, bank), kind, bank);
                }
            }
        }

        return latest;
    }

    private void Report(TimingRule rule, SdramCommand earlier, SdramCommand command)
    {
        if (reporter.IsFirst(rule.Name))
        {
            string which = rule.Scope switch { Scope.FourthLast => ", four ACTV back", Scope.DllReset => ", which reset the DLL", _ => "" };
            reporter.Report(
                rule.Name,
                command.Cycle,
                $"{command.Describe()} comes {datasheet.Describe(command.Cycle - earlier.Cycle)} after {earlier.Describe()}{which}; "
                + $"{datasheet.Part.Name} needs {datasheet.Describe(rule.Clocks)}",
                $"Hold {command.Mnemonic} back until cycle {earlier.Cycle + rule.Clocks}");
        }
    }
}
