namespace Ddr2.Hal;

/// <summary>32-bit access to the controller's registers and to PERCFG1, at absolute DSP addresses.</summary>
public interface IRegisterBus
{
    /// <summary>Reads the register at <paramref name="address"/>.</summary>
    uint Read32(uint address);

    /// <summary>Writes the register at <paramref name="address"/>.</summary>
    void Write32(uint address, uint value);
}
