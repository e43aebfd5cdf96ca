using System.Runtime.CompilerServices;
using Ddr2.Hal;

namespace Ddr2.Emulator;

/// <summary>The SDRAM's state since its last reset, and every rule that a command must keep in that state.</summary>
internal sealed class CommandJudge
{
    public const int Closed = -1;

    private readonly Datasheet datasheet;
    private readonly RuleReporter reporter;
    private readonly GapChecker gaps;
    private readonly InitializationChecker initialization;
    private readonly int[] openRows;
    private readonly int rowMask;
    private int mode;
    private bool isModeUsable;
    private SdramCommand? unrefreshedExit;

    // Initialised and awake: the state in which the frequent commands need no further look.
    private bool isOrdinary;

    public CommandJudge(Datasheet datasheet, RuleReporter reporter)
    {
        this.datasheet = datasheet;
        this.reporter = reporter;
        gaps = new GapChecker(datasheet, reporter);
        initialization = new InitializationChecker(datasheet, reporter);
        Refreshes = new RefreshLedger(datasheet, reporter);
        openRows = [.. Enumerable.Repeat(Closed, datasheet.Part.Banks)];
        rowMask = (1 << datasheet.Part.RowBits) - 1;
    }

    public RefreshLedger Refreshes { get; }

    public bool HasClockEnable { get; private set; }

    public bool IsInSelfRefresh { get; private set; }

    public int CasLatency => ModeWords.CasLatency(mode);

    /// <summary>Whether a broken rule has yet to spoil its burst. Whoever moves that burst clears this.</summary>
    public bool SpoilsNextBurst { get; set; }

    public int OpenRowOf(int bank) => openRows[bank];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Judge(SdramCommand command)
    {
        if (!isOrdinary || command.Cycle > Refreshes.Deadline)
        {
            JudgeCircumstances(command);
        }

        if (gaps.Check(command))
        {
            SpoilsNextBurst = true;
        }

        switch (command.Kind)
        {
            case CommandKind.Activate:
                if (openRows[command.Bank] != Closed)
                {
                    ReportOpen(command, command.Bank);
                }

                openRows[command.Bank] = command.Address & rowMask;
                break;
            case CommandKind.Read or CommandKind.Write:
                if (openRows[command.Bank] == Closed || !isModeUsable)
                {
                    ReportAccess(command);
                }

                break;
            case CommandKind.Precharge:
                Close(command, command.Bank);
                break;
            default:
                JudgeRareCommand(command);
                break;
        }
    }

    /// <summary>Judges what has run out by the time of <paramref name="command"/>, without carrying the command out.</summary>
    public void JudgeDeadlines(SdramCommand command, bool isLast)
    {
        if (command.Cycle > Refreshes.Deadline)
        {
            Refreshes.ReportLate(command);
        }

        for (int bank = 0; isLast && bank < openRows.Length; bank++)
        {
            Close(command, bank);
        }
    }

    /// <summary>Accounts for further REFR that follow the last at the interval just judged.</summary>
    public void JudgeMoreRefreshes(long interval, long count)
    {
        SpoilsNextBurst |= gaps.CheckMoreRefreshes(interval, count);
        Refreshes.RefreshSteadily(interval, count);
    }

    private void JudgeCircumstances(SdramCommand command)
    {
        JudgeDeadlines(command, isLast: false);
        if (!HasClockEnable && command.Kind != CommandKind.ClockEnable && reporter.IsFirst(RuleNames.Initialisation))
        {
            reporter.Report(RuleNames.Initialisation, command.Cycle, $"{command.Describe()} comes before CKEH", "Raise DSDCKE first");
        }

        if (IsInSelfRefresh && command.Kind != CommandKind.SelfRefreshExit)
        {
            ReportSelfRefresh(command, "comes during self-refresh", "Leave self-refresh first");
        }

        HasClockEnable = true;
        if (!initialization.IsSettled)
        {
            initialization.Follow(command);
        }

        isOrdinary = initialization.IsSettled && !IsInSelfRefresh;
    }

    private void JudgeRareCommand(SdramCommand command)
    {
        switch (command.Kind)
        {
            case CommandKind.PrechargeAll:
                for (int bank = 0; bank < openRows.Length; bank++)
                {
                    Close(command, bank);
                }

                break;
            case CommandKind.Refresh:
                RequireAllClosed(command);
                Refreshes.Refresh(command.Cycle);
                unrefreshedExit = null;
                break;
            case CommandKind.SelfRefresh:
                RequireAllClosed(command);
                EnterSelfRefresh(command);
                break;
            case CommandKind.SelfRefreshExit:
                LeaveSelfRefresh(command);
                break;
            case CommandKind.ModeRegister:
                RequireAllClosed(command);
                SetMode(command);
                break;
            case CommandKind.ExtendedModeRegister:
                RequireAllClosed(command);
                break;
        }
    }

    private void SetMode(SdramCommand command)
    {
        if (ModeWords.CasLatency(command.Address) != CasLatency)
        {
            gaps.UseCasLatency(ModeWords.CasLatency(command.Address));
        }

        mode = command.Address;
        isModeUsable = datasheet.Allows(CasLatency) && ModeWords.WriteRecoveryClocks(mode) >= datasheet.WriteRecovery;
        if ((mode & ModeWords.DllReset) != 0)
        {
            gaps.NoteDllReset(command);
        }
    }

    private void EnterSelfRefresh(SdramCommand command)
    {
        if (unrefreshedExit is { } exit)
        {
            ReportSelfRefresh(command, $"follows {exit.Describe()} with no REFR between", "Issue one REFR before going back in");
        }

        Refreshes.EnterSelfRefresh(command.Cycle);
        IsInSelfRefresh = true;
        isOrdinary = false;
    }

    private void LeaveSelfRefresh(SdramCommand command)
    {
        if (!IsInSelfRefresh)
        {
            ReportSelfRefresh(command, "comes outside self-refresh", "Issue SLFREFR first");
            return;
        }

        Refreshes.LeaveSelfRefresh(command);
        IsInSelfRefresh = false;
        unrefreshedExit = command;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Close(SdramCommand command, int bank)
    {
        if (openRows[bank] != Closed && command.Cycle - gaps.LastCycleOf(CommandKind.Activate, bank) > datasheet.LongestOpenRow)
        {
            ReportOpenTooLong(command, bank);
        }

        openRows[bank] = Closed;
    }

    private void RequireAllClosed(SdramCommand command)
    {
        int bank = openRows.AsSpan().IndexOfAnyExcept(Closed);
        if (bank >= 0)
        {
            ReportOpen(command, bank);
        }
    }

    private void ReportOpen(SdramCommand command, int bank)
    {
        if (reporter.IsFirst(RuleNames.BankState))
        {
            string message = $"{command.Describe()} finds row 0x{openRows[bank]:X} of bank {bank} still open";
            reporter.Report(RuleNames.BankState, command.Cycle, message, "Close it with DEAC or DCAB first");
        }
    }

    private void ReportOpenTooLong(SdramCommand command, int bank)
    {
        SpoilsNextBurst = true;
        if (reporter.IsFirst(RuleNames.ActiveTime))
        {
            long opened = gaps.LastCycleOf(CommandKind.Activate, bank);
            string message = $"at {command.Describe()}, bank {bank} has been open for {datasheet.Describe(command.Cycle - opened)} since "
                + $"ACTV at cycle {opened}; {datasheet.Part.Name} allows {datasheet.Describe(datasheet.LongestOpenRow)}";
            reporter.Report(RuleNames.ActiveTime, command.Cycle, message, "Close the row sooner");
        }
    }

    private void ReportAccess(SdramCommand command)
    {
        if (openRows[command.Bank] == Closed && reporter.IsFirst(RuleNames.BankState))
        {
            reporter.Report(
                RuleNames.BankState, command.Cycle, $"{command.Describe()} finds the bank closed", "Open a row with ACTV first");
        }

        SpoilsNextBurst |= !isModeUsable;
        if (!isModeUsable && reporter.IsFirst(RuleNames.ModeRegister))
        {
            long setAt = gaps.LastCycleOf(CommandKind.ModeRegister, 0);
            Part part = datasheet.Part;
            string fault = setAt < 0 ? "comes before any MRS"
                : !datasheet.Allows(CasLatency)
                    ? $"runs with CL {CasLatency} from the MRS at cycle {setAt}, which {part.Name} does not allow at {datasheet.Clock}"
                    : $"runs with a write recovery of {datasheet.Describe(ModeWords.WriteRecoveryClocks(mode))} from the MRS at cycle "
                        + $"{setAt}; {part.Name} needs {datasheet.Describe(datasheet.WriteRecovery)}";
            reporter.Report(
                RuleNames.ModeRegister, command.Cycle, $"{command.Describe()} {fault}", "Write the mode register again, corrected");
        }
    }

    private void ReportSelfRefresh(SdramCommand command, string fault, string fix)
    {
        if (reporter.IsFirst(RuleNames.SelfRefresh))
        {
            reporter.Report(RuleNames.SelfRefresh, command.Cycle, $"{command.Describe()} {fault}", fix);
        }
    }
}
