namespace Ddr2.Emulator;

/// <summary>Watches the pins at the controller's end of the wires.</summary>
internal interface IPinObserver
{
    void OnCommand(SdramCommand command);

    /// <summary>Steady idle refresh. An observer that cannot take it in one piece gets each REFR.</summary>
    void OnRefreshes(long first, long interval, long count)
    {
        for (long i = 0; i < count; i++)
        {
            OnCommand(new SdramCommand(first + (i * interval), CommandKind.Refresh));
        }
    }

    /// <summary>The data of the WRT just seen. A trace moves none.</summary>
    void OnWriteData(in WriteBurst burst)
    {
    }

    /// <summary>The data of the READ just seen, as the SDRAM sends it. A trace moves none.</summary>
    void OnReadData(in Burst burst)
    {
    }

    /// <summary>A reset pulls DSDCKE low.</summary>
    void OnReset(long cycle)
    {
    }
}
