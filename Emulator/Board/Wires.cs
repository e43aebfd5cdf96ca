using System.Runtime.CompilerServices;

namespace Ddr2.Emulator;

/// <summary>
/// All that passes between the controller and the SDRAM. Faults and observers attach here, and cost nothing until they do.
/// </summary>
internal sealed class Wires(SdramDevice sdram, Noise noise)
{
    private IPinObserver[] observers = [];
    private WireFaults? faults;
    private bool isTapped;

    /// <summary>The clocks from a READ to its data.</summary>
    public int ReadDataDelay => sdram.CasLatency;

    public bool IsClockEnabled => sdram.IsClockEnabled;

    public void Attach(IPinObserver observer) => Tap([.. observers, observer]);

    public void Detach(IPinObserver observer) => Tap([.. observers.Where(other => other != observer)]);

    public void Inject(PinFault fault)
    {
        (faults ??= new WireFaults(noise)).Add(fault);
        isTapped = true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Send(SdramCommand command)
    {
        if (isTapped)
        {
            SendTapped(command);
        }
        else
        {
            sdram.Execute(command);
        }
    }

    public void SendRefreshes(long first, long interval, long count)
    {
        foreach (IPinObserver observer in observers)
        {
            observer.OnRefreshes(first, interval, count);
        }

        sdram.ExecuteRefreshes(first, interval, count);
    }

    /// <summary>Carries the data of the WRT just sent.</summary>
    public void WriteData(ref WriteBurst burst)
    {
        foreach (IPinObserver observer in observers)
        {
            observer.OnWriteData(burst);
        }

        faults?.Distort(ref burst);
        sdram.TakeData(ref burst);
    }

    /// <summary>Carries the data of the READ just sent.</summary>
    public void ReadData(out Burst burst)
    {
        sdram.GiveData(out burst);
        faults?.Distort(ref burst);
        foreach (IPinObserver observer in observers)
        {
            observer.OnReadData(burst);
        }
    }

    /// <summary>What a bus that nobody drives reads as.</summary>
    public uint Floating() => noise.Next();

    public void PullClockEnableLow(long cycle)
    {
        foreach (IPinObserver observer in observers)
        {
            observer.OnReset(cycle);
        }

        sdram.LoseClockEnable(cycle);
    }

    private void SendTapped(SdramCommand command)
    {
        foreach (IPinObserver observer in observers)
        {
            observer.OnCommand(command);
        }

        sdram.Execute(faults?.Distort(command) ?? command);
    }

    private void Tap(IPinObserver[] newObservers)
    {
        observers = newObservers;
        isTapped = observers.Length > 0 || faults != null;
    }
}
