namespace Ddr2.Emulator;

/// <summary>Running totals of what the scheduler has done.</summary>
internal struct Activity
{
    public long Transfers;

    /// <summary>Transfers that needed no ACTV of their own.</summary>
    public long RowHits;

    public long Refreshes;

    /// <summary>The clocks for which DCAB and REFR kept other commands away.</summary>
    public long RefreshClocks;

    /// <summary>The cycle at which the latest burst leaves the data bus.</summary>
    public long DataEnd;
}
