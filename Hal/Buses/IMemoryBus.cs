namespace Ddr2.Hal;

/// <summary>
/// Access to memory at absolute DSP addresses. Values are as the DSP sees them, in its byte order, and must be aligned
/// to their size. Blocks are bytes in address order, at any alignment.
/// </summary>
public interface IMemoryBus
{
    /// <summary>Reads a byte.</summary>
    byte Read8(uint address);

    /// <summary>Reads a halfword.</summary>
    ushort Read16(uint address);

    /// <summary>Reads a word.</summary>
    uint Read32(uint address);

    /// <summary>Reads a doubleword.</summary>
    ulong Read64(uint address);

    /// <summary>Reads <paramref name="count"/> bytes into <paramref name="buffer"/>, from <paramref name="offset"/> on.</summary>
    void ReadBlock(uint address, byte[] buffer, int offset, int count);

    /// <summary>Writes a byte.</summary>
    void Write8(uint address, byte value);

    /// <summary>Writes a halfword.</summary>
    void Write16(uint address, ushort value);

    /// <summary>Writes a word.</summary>
    void Write32(uint address, uint value);

    /// <summary>Writes a doubleword.</summary>
    void Write64(uint address, ulong value);

    /// <summary>Writes <paramref name="count"/> bytes of <paramref name="buffer"/>, from <paramref name="offset"/> on.</summary>
    void WriteBlock(uint address, byte[] buffer, int offset, int count);
}
