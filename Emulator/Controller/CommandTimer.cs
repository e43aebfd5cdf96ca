using System.Runtime.CompilerServices;

namespace Ddr2.Emulator;

/// <summary>The earliest cycle for each command, by the timing registers alone. The controller knows nothing of the part.</summary>
internal sealed class CommandTimer
{
    private const int ReadToWrite = Burst.Clocks + 2;

    private InlineArray8<long> activateAt;
    private InlineArray8<long> accessAt;
    private InlineArray8<long> prechargeAt;
    private long anyActivateAt;
    private long readAt;
    private long writeAt;
    private long allClosedAt;
    private long clockEnableAt;

    /// <summary>No command of any kind may go before this.</summary>
    public long AnyAt { get; private set; }

    /// <summary>The larger of two cycles, without a branch: which one it is changes at random with the traffic.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Later(long left, long right) => left - ((left - right) & ((left - right) >> 63));

    public long ActivateAt(int bank) => Later(activateAt[bank & 7], anyActivateAt);

    public long PrechargeAt(int bank) => prechargeAt[bank & 7];

    public long AccessAt(int bank, bool isWrite) => Later(accessAt[bank & 7], isWrite ? writeAt : readAt);

    /// <summary>The earliest cycle for a command that concerns all banks.</summary>
    public long EarliestFor(CommandKind kind)
    {
        long earliest = kind is CommandKind.SelfRefresh or CommandKind.SelfRefreshExit ? Later(AnyAt, clockEnableAt) : AnyAt;
        if (kind != CommandKind.PrechargeAll)
        {
            return Later(earliest, allClosedAt);
        }

        foreach (long cycle in prechargeAt)
        {
            earliest = Later(earliest, cycle);
        }

        return earliest;
    }

    public void HoldEverything(long until) => AnyAt = Later(AnyAt, until);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NoteActivate(long cycle, int bank, Configuration gaps)
    {
        AnyAt = cycle + 1;
        anyActivateAt = cycle + gaps.ActivateToOtherBank;
        activateAt[bank & 7] = cycle + gaps.ActivateToSameBank;
        accessAt[bank & 7] = cycle + gaps.ActivateToAccess;
        prechargeAt[bank & 7] = cycle + gaps.ActivateToPrecharge;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NoteAccess(long cycle, int bank, bool isWrite, Configuration gaps)
    {
        AnyAt = cycle + 1;
        readAt = Later(readAt, cycle + (isWrite ? gaps.WriteToRead : Burst.Clocks));
        writeAt = cycle + (isWrite ? Burst.Clocks : ReadToWrite);
        prechargeAt[bank & 7] = Later(prechargeAt[bank & 7], cycle + (isWrite ? gaps.WriteToPrecharge : gaps.ReadToPrecharge));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NotePrecharge(long cycle, int bank, Configuration gaps)
    {
        AnyAt = cycle + 1;
        allClosedAt = cycle + gaps.AfterPrecharge;
        activateAt[bank & 7] = Later(activateAt[bank & 7], allClosedAt);
    }

    /// <summary>Notes a command that concerns all banks.</summary>
    public void Note(in SdramCommand command, Configuration gaps)
    {
        long cycle = command.Cycle;
        AnyAt = cycle + 1;
        switch (command.Kind)
        {
            case CommandKind.PrechargeAll:
                allClosedAt = cycle + gaps.AfterPrechargeAll;
                anyActivateAt = Later(anyActivateAt, allClosedAt);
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
