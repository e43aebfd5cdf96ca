using System.Runtime.CompilerServices;

namespace Ddr2.Emulator;

/// <summary>The earliest cycle for each command, by the timing registers alone. The controller knows nothing of the part.</summary>
internal sealed class CommandTimer
{
    private const int ReadToWrite = Burst.Clocks + 2;

    private InlineArray8<long> activateAt;
    private InlineArray8<long> accessAt;
    private InlineArray8<long> rowCommandAt;
    private long readAt;
    private long writeAt;
    private long allClosedAt;
    private long clockEnableAt;

    /// <summary>No command of any kind may go before this.</summary>
    public long AnyAt { get; private set; }

    /// <summary>No ACTV may go before this, in any bank.</summary>
    public long AnyActivateAt { get; private set; }

    /// <summary>The earliest cycle for the bank's next row command: DEAC while it is open, else ACTV.</summary>
    public long RowCommandAt(int bank) => rowCommandAt[bank & 7];

    public long AccessAt(int bank, bool isWrite) => Math.Max(accessAt[bank & 7], isWrite ? writeAt : readAt);

    /// <summary>The earliest cycle for a command that concerns all banks.</summary>
    public long EarliestFor(CommandKind kind, int openBanks)
    {
        long earliest = kind is CommandKind.SelfRefresh or CommandKind.SelfRefreshExit ? Math.Max(AnyAt, clockEnableAt) : AnyAt;
        if (kind != CommandKind.PrechargeAll)
        {
            return Math.Max(earliest, allClosedAt);
        }

        for (; openBanks != 0; openBanks &= openBanks - 1)
        {
            earliest = Math.Max(earliest, RowCommandAt(int.TrailingZeroCount(openBanks)));
        }

        return earliest;
    }

    public void HoldEverything(long until) => AnyAt = Math.Max(AnyAt, until);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NoteActivate(long cycle, int bank, Configuration gaps)
    {
        AnyAt = cycle + 1;
        AnyActivateAt = cycle + gaps.ActivateToOtherBank;
        activateAt[bank & 7] = cycle + gaps.ActivateToSameBank;
        accessAt[bank & 7] = cycle + gaps.ActivateToAccess;
        rowCommandAt[bank & 7] = cycle + gaps.ActivateToPrecharge;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NoteRead(long cycle, int bank, Configuration gaps)
    {
        AnyAt = cycle + 1;
        readAt = cycle + Burst.Clocks;
        writeAt = cycle + ReadToWrite;
        rowCommandAt[bank & 7] = Math.Max(rowCommandAt[bank & 7], cycle + gaps.ReadToPrecharge);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NoteWrite(long cycle, int bank, Configuration gaps)
    {
        AnyAt = cycle + 1;
        readAt = Math.Max(readAt, cycle + gaps.WriteToRead);
        writeAt = cycle + Burst.Clocks;
        rowCommandAt[bank & 7] = Math.Max(rowCommandAt[bank & 7], cycle + gaps.WriteToPrecharge);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NotePrecharge(long cycle, int bank, Configuration gaps)
    {
        AnyAt = cycle + 1;
        allClosedAt = cycle + gaps.AfterPrecharge;
        rowCommandAt[bank & 7] = Math.Max(activateAt[bank & 7], allClosedAt);
    }

    /// <summary>Notes a command that concerns all banks.</summary>
    public void Note(SdramCommand command, Configuration gaps)
    {
        long cycle = command.Cycle;
        AnyAt = cycle + 1;
        switch (command.Kind)
        {
            case CommandKind.PrechargeAll:
                allClosedAt = cycle + gaps.AfterPrechargeAll;
                AnyActivateAt = Math.Max(AnyActivateAt, allClosedAt);
                rowCommandAt = activateAt;
                break;
            case CommandKind.Refresh or CommandKind.ModeRegister or CommandKind.ExtendedModeRegister:
                AnyAt = cycle + gaps.AfterRefresh;
                break;
            case CommandKind.SelfRefreshExit:
                AnyAt = cycle + gaps.AfterSelfRefreshExit;
                readAt = cycle + gaps.SelfRefreshExitToRead;
                clockEnableAt = cycle + gaps.ClockEnablePulse;
                break;
            default:
                clockEnableAt = cycle + gaps.ClockEnablePulse;
                break;
        }
    }
}
