namespace Ddr2.Emulator;

/// <summary>The refresh interval's counter, the backlog, and how urgent a refresh is.</summary>
internal sealed class RefreshCounter
{
    public const long Stopped = long.MaxValue;

    private const int ReleaseBacklog = 3;
    private const int NeedBacklog = 7;
    private const int MostIntervalsWithoutRefresh = 7;
    private const int ForcedRefreshes = 4;

    private int intervalsWithoutRefresh;
    private int forced;
    private bool isOverMust;
    private long remainder;

    /// <summary>When the backlog next grows.</summary>
    public long NextTick { get; private set; } = Stopped;

    public int Backlog { get; private set; }

    /// <summary>Refresh goes before anything else.</summary>
    public bool Must => isOverMust || forced > 0;

    /// <summary>Refresh goes before writes.</summary>
    public bool Need => Backlog > NeedBacklog;

    public void Start(long firstTick)
    {
        NextTick = firstTick;
        Backlog = intervalsWithoutRefresh = forced = 0;
        isOverMust = false;
    }

    public void Pause(long cycle) => (remainder, NextTick) = (NextTick - cycle, Stopped);

    public void Resume(long cycle) => NextTick = cycle + remainder;

    public void Tick(int interval)
    {
        NextTick += interval;
        isOverMust |= ++Backlog > Assumptions.MustRefreshBacklog;
        if (++intervalsWithoutRefresh > MostIntervalsWithoutRefresh)
        {
            forced = ForcedRefreshes;
        }
    }

    /// <summary>Passes intervals that each had their refresh on time.</summary>
    public void Skip(long clocks) => NextTick += clocks;

    public void NoteRefresh()
    {
        Backlog = Math.Max(0, Backlog - 1);
        forced = Math.Max(0, forced - 1);
        intervalsWithoutRefresh = 0;
        isOverMust &= Backlog > ReleaseBacklog;
    }
}
