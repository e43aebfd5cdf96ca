namespace Ddr2.Emulator;

// The half of the engine that initialises the SDRAM, refreshes it, and takes it in and out of self-refresh.
internal sealed partial class Scheduler
{
    private readonly InitializationSequence initialization = new(clock);
    private readonly RefreshCounter refresh = new();
    private bool isStarted;
    private bool isAsleep;
    private bool owesRefreshAfterExit;
    private bool hasTransferredSinceRefresh;

    // No row has been opened since the last DCAB.
    private bool areBanksIdle;

    // A DCAB has gone out for a refresh, which must now follow.
    private bool isRefreshUnderWay;

    // Whether any of the above keeps the FIFO waiting; worked out when they change, not for each command.
    private bool isUpkeepFirst = true;

    /// <summary>A Need lets one transfer through between two runs of REFR, so that no setting can stall the FIFO for good.</summary>
    private bool MayRefreshPreempt => hasTransferredSinceRefresh || areBanksIdle;

    /// <summary>Starts the whole initialisation, as an enable or a reset does.</summary>
    public void Start()
    {
        isStarted = true;
        initialization.Start(Now);
        ReviewUpkeep();
    }

    public void RestartInitialization()
    {
        initialization.Restart();
        refresh.Start(RefreshCounter.Stopped);
        isRefreshUnderWay = false;
        ReviewUpkeep();
    }

    /// <summary>Runs until the initialisation is over and other commands may go.</summary>
    public void FinishInitialization()
    {
        while (isStarted && !isAsleep && initialization.IsRunning)
        {
            Step(Never);
        }

        RunUntil(timer.AnyAt);
    }

    public void Stop()
    {
        fifo.Clear();
        readFifo.Clear();
        refresh.Start(RefreshCounter.Stopped);
        timer = new CommandTimer();
        transfersPastOldest = withData = activated = 0;
        isStarted = isAsleep = isRefreshUnderWay = false;
        wires.PullClockEnableLow(Now);
        ReviewUpkeep();
    }

    private void ReviewUpkeep() => isUpkeepFirst = !isStarted || isAsleep || initialization.IsRunning || isRefreshUnderWay || refresh.Must;

    private bool StepUpkeep(long limit)
    {
        if (!isStarted)
        {
            return false;
        }

        if (isAsleep)
        {
            bool mustWake = fifo.Occupied != 0 || !Configuration.WantsSelfRefresh;
            return mustWake && Attempt(new SdramCommand(0, CommandKind.SelfRefreshExit), Never, limit);
        }

        if (initialization.IsRunning)
        {
            return Attempt(initialization.Peek(Configuration), Never, limit);
        }

        // From here on refresh is either urgent or the only work there is.
        if (refresh.Backlog > 0 || (Configuration.WantsSelfRefresh && owesRefreshAfterExit))
        {
            return Attempt(NextRefreshCommand(), refresh.NextTick, limit);
        }

        if (Configuration.WantsSelfRefresh)
        {
            return Attempt(areBanksIdle ? new SdramCommand(0, CommandKind.SelfRefresh) : NextRefreshCommand(), refresh.NextTick, limit);
        }

        return refresh.NextTick < limit && (SkipSteadyRefreshes(limit) || PassTo(refresh.NextTick, Never, limit));
    }

    private SdramCommand NextRefreshCommand() =>
        areBanksIdle ? new SdramCommand(0, CommandKind.Refresh) : new SdramCommand(0, CommandKind.PrechargeAll, 0, SdramCommand.AllBanks);

    /// <summary>With nothing else to do, each REFR goes the moment its interval ends. They all cross the pins as one.</summary>
    private bool SkipSteadyRefreshes(long limit)
    {
        long first = refresh.NextTick;
        if (!areBanksIdle || timer.EarliestFor(CommandKind.Refresh, fifo.OpenBanks) > first)
        {
            return false;
        }

        long interval = Configuration.RefreshInterval;
        long count = ((limit - 1 - first) / interval) + 1;
        wires.SendRefreshes(first, interval, count);
        Now = first + ((count - 1) * interval);
        refresh.Skip(count * interval);
        timer.Note(new SdramCommand(Now, CommandKind.Refresh), Configuration);
        NoteRefreshes(count);
        return true;
    }

    /// <summary>Issues a command for all banks as soon as it may go, unless circumstances change or the limit comes first.</summary>
    private bool Attempt(SdramCommand wanted, long nextChange, long limit)
    {
        long cycle = Math.Max(Math.Max(Now, wanted.Cycle), timer.EarliestFor(wanted.Kind, fifo.OpenBanks));
        if (cycle >= nextChange || cycle >= limit)
        {
            return PassTo(nextChange, cycle, limit);
        }

        Now = cycle;
        SdramCommand command = wanted with { Cycle = cycle };
        wires.Send(command);
        timer.Note(command, Configuration);
        bool isInitializing = initialization.IsRunning && !isAsleep;
        NoteIssued(command.Kind);
        if (isInitializing)
        {
            initialization.Advance(cycle, timer);
            refresh.Start(initialization.IsRunning ? RefreshCounter.Stopped : cycle + Configuration.RefreshInterval);
        }

        ReviewUpkeep();
        return true;
    }

    private void NoteIssued(CommandKind kind)
    {
        switch (kind)
        {
            case CommandKind.PrechargeAll:
                fifo.NoteAllClosed();
                areBanksIdle = true;
                isRefreshUnderWay = refresh.Backlog > 0;
                activity.RefreshClocks += Configuration.AfterPrechargeAll;
                break;
            case CommandKind.Refresh:
                NoteRefreshes(1);
                break;
            case CommandKind.SelfRefresh:
                isAsleep = true;
                refresh.Pause(Now);
                break;
            case CommandKind.SelfRefreshExit:
                isAsleep = false;
                owesRefreshAfterExit = true;
                refresh.Resume(Now);
                break;
        }
    }

    private void NoteRefreshes(long count)
    {
        refresh.NoteRefresh();
        isRefreshUnderWay = owesRefreshAfterExit = hasTransferredSinceRefresh = false;
        activity.Refreshes += count;
        activity.RefreshClocks += count * Configuration.AfterRefresh;
    }
}
