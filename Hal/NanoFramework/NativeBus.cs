using System;
using Ddr2.Native;

namespace Ddr2.Hal;

/// <summary>
/// The real bus on nanoFramework, where C# pointers fail silently: each access is a call into the firmware's C++. It reaches
/// the memory window and, by whole words, the registers. Anything else throws <see cref="BusException"/> and touches nothing.
/// </summary>
public sealed class NativeBus : IRegisterBus, IMemoryBus
{
    /// <inheritdoc/>
    public byte Read8(uint address) => Mmio.Read8(ValueAt(address, sizeof(byte)));

    /// <inheritdoc/>
    public ushort Read16(uint address) => Mmio.Read16(ValueAt(address, sizeof(ushort)));

    /// <inheritdoc cref="IMemoryBus.Read32"/>
    public uint Read32(uint address) => Mmio.Read32(ValueAt(address, sizeof(uint)));

    /// <inheritdoc/>
    public ulong Read64(uint address) => Mmio.Read64(ValueAt(address, sizeof(ulong)));

    /// <inheritdoc/>
    public void ReadBlock(uint address, byte[] buffer, int offset, int count) =>
        Mmio.ReadBlock(BlockAt(address, buffer, offset, count), buffer, offset, count);

    /// <inheritdoc/>
    public void Write8(uint address, byte value) => Mmio.Write8(ValueAt(address, sizeof(byte)), value);

    /// <inheritdoc/>
    public void Write16(uint address, ushort value) => Mmio.Write16(ValueAt(address, sizeof(ushort)), value);

    /// <inheritdoc cref="IMemoryBus.Write32"/>
    public void Write32(uint address, uint value) => Mmio.Write32(ValueAt(address, sizeof(uint)), value);

    /// <inheritdoc/>
    public void Write64(uint address, ulong value) => Mmio.Write64(ValueAt(address, sizeof(ulong)), (uint)(value >> 32), (uint)value);

    /// <inheritdoc/>
    public void WriteBlock(uint address, byte[] buffer, int offset, int count) =>
        Mmio.WriteBlock(BlockAt(address, buffer, offset, count), buffer, offset, count);

    private static uint ValueAt(uint address, int size)
    {
        BusException.ThrowIfUnaligned(address, size);
        return IsMemory(address, size) || (size == sizeof(uint) && RegisterMap.At(address) != null)
            ? address
            : throw new BusException(address, "is neither in the memory window nor a whole register");
    }

    private static uint BlockAt(uint address, byte[] buffer, int offset, int count)
    {
        if (offset < 0 || count < 0 || count > buffer.Length - offset)
        {
            throw new ArgumentOutOfRangeException(nameof(count), "The block does not fit the buffer.");
        }

        return IsMemory(address, count) ? address : throw new BusException(address, "starts a block that is not in the memory window");
    }

    private static bool IsMemory(uint address, int count) =>
        address >= RegisterMap.MemoryBase && address - RegisterMap.MemoryBase + (uint)count <= RegisterMap.MemoryWindowSize;
}
