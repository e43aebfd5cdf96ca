using Ddr2.Hal;
using static Ddr2.Hal.RegisterMap;

namespace Ddr2.Driver;

/// <summary>The controller's state at one moment.</summary>
public sealed class ControllerStatus
{
    internal ControllerStatus(RegisterValues words)
    {
        IsEnabled = words.Has(Dmcstat);
        IsRunning = IsEnabled && words[InterfaceReady] == 1 && words[InterfaceReset] == 0;
        IsSelfRefreshRequested = IsEnabled && words[SelfRefresh] == 1;
        Endian = IsEnabled && words[BigEndian] == 1 ? Endian.Big : Endian.Little;
    }

    /// <summary>Whether PERCFG1 enables the controller. Nothing else is known until it does.</summary>
    public bool IsEnabled { get; }

    /// <summary>Whether the controller is enabled and its interface is ready, so that the memory may be in use.</summary>
    public bool IsRunning { get; }

    /// <summary>Whether SR is set. No register says whether the SDRAM is in self-refresh right now.</summary>
    public bool IsSelfRefreshRequested { get; }

    /// <summary>The byte order that the DSP runs in.</summary>
    public Endian Endian { get; }
}
