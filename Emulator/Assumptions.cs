namespace Ddr2.Emulator;

/// <summary>The figures that no document gives. docs/assumptions.md lists them with the assumed behaviours.</summary>
internal static class Assumptions
{
    public const int RegisterAccessClocks = 10;

    /// <summary>From clearing IFRESET to IFRDY.</summary>
    public const int InterfaceReadyClocks = 256;

    /// <summary>Refresh goes before everything once the backlog is over this.</summary>
    public const int MustRefreshBacklog = 11;

    /// <summary>Added to T_RP + 1 after DCAB when IBANK says 8 banks.</summary>
    public const int EightBankPrechargeClocks = 1;

    /// <summary>The clocks that every refresh interval leaves for other work, however small REFRESH_RATE is.</summary>
    public const int LeastClocksBetweenRefreshes = 16;

    /// <summary>From a read's last beat until its data has left the read FIFO.</summary>
    public const int ReadDeliveryClocks = 1;

    /// <summary>A row loses bits each time it has waited this many allowances for a refresh.</summary>
    public const int AllowancesUntilDecay = 2;

    /// <summary>Each clock of error in RL moves the read data by this many beats.</summary>
    public const int BeatsPerClock = 2;
}
