namespace Ddr2.Hal;

/// <summary>Lets time pass. This is the driver's only notion of time.</summary>
public interface IDelay
{
    /// <summary>Returns after at least <paramref name="time"/>.</summary>
    void Wait(Duration time);
}
