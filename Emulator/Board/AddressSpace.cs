using Ddr2.Hal;

namespace Ddr2.Emulator;

/// <summary>The CPU's whole address space: memory window, registers, and zeroed RAM in place of every other peripheral.</summary>
internal sealed class AddressSpace(Master cpu, Endian endian) : IMemoryBus
{
    // Enough for every RAM and flash on a board, while a runaway script cannot exhaust the host.
    private const int MostPages = 65536;
    private const int PageWords = 1024;

    private readonly RegisterWindow registers = (RegisterWindow)cpu.Registers;
    private readonly Dictionary<uint, uint[]> pages = [];

    public void Clear() => pages.Clear();

    public byte Read8(uint address) => IsMemory(address) ? cpu.Read8(address) : (byte)Read(address, sizeof(byte));

    public ushort Read16(uint address) => IsMemory(address) ? cpu.Read16(address) : (ushort)Read(address, sizeof(ushort));

    public uint Read32(uint address) => IsMemory(address) ? cpu.Read32(address) : Read(address, sizeof(uint));

    public ulong Read64(uint address)
    {
        BusException.ThrowIfUnaligned(address, sizeof(ulong));
        return IsMemory(address) ? cpu.Read64(address) : InDspOrder(Read32(address) | ((ulong)Read32(address + 4) << 32));
    }

    public void ReadBlock(uint address, byte[] buffer, int offset, int count)
    {
        foreach (ref byte value in buffer.AsSpan(offset, count))
        {
            value = Read8(address++);
        }
    }

    public void Write8(uint address, byte value)
    {
        if (!WriteOutsideMemory(address, sizeof(byte), value))
        {
            cpu.Write8(address, value);
        }
    }

    public void Write16(uint address, ushort value)
    {
        if (!WriteOutsideMemory(address, sizeof(ushort), value))
        {
            cpu.Write16(address, value);
        }
    }

    public void Write32(uint address, uint value)
    {
        if (!WriteOutsideMemory(address, sizeof(uint), value))
        {
            cpu.Write32(address, value);
        }
    }

    public void Write64(uint address, ulong value)
    {
        BusException.ThrowIfUnaligned(address, sizeof(ulong));
        if (IsMemory(address))
        {
            cpu.Write64(address, value);
            return;
        }

        Write32(address, (uint)InDspOrder(value));
        Write32(address + 4, (uint)(InDspOrder(value) >> 32));
    }

    public void WriteBlock(uint address, byte[] buffer, int offset, int count)
    {
        foreach (byte value in buffer.AsSpan(offset, count))
        {
            Write8(address++, value);
        }
    }

    private static bool IsMemory(uint address) => address >= RegisterMap.MemoryBase;

    private uint Read(uint address, int size)
    {
        BusException.ThrowIfUnaligned(address, size);
        uint word = RegisterWindow.Contains(address) ? registers.Read32(address & ~3u)
            : pages.TryGetValue(address / 4 / PageWords, out uint[]? page) ? page[address / 4 % PageWords]
            : 0;
        return word >> ShiftOf(address, size);
    }

    private bool WriteOutsideMemory(uint address, int size, uint value)
    {
        if (IsMemory(address))
        {
            return false;
        }

        BusException.ThrowIfUnaligned(address, size);
        int shift = ShiftOf(address, size);
        uint lanes = (uint.MaxValue >> (32 - (8 * size))) << shift;
        if (RegisterWindow.Contains(address))
        {
            registers.Write(address & ~3u, value << shift, lanes);
        }
        else
        {
            ref uint word = ref PageOf(address)[address / 4 % PageWords];
            word = (word & ~lanes) | (value << shift);
        }

        return true;
    }

    private uint[] PageOf(uint address)
    {
        if (!pages.TryGetValue(address / 4 / PageWords, out uint[]? page))
        {
            pages[address / 4 / PageWords] = page = pages.Count < MostPages
                ? new uint[PageWords]
                : throw new BusException(
                    address, $"is past the limit of {Text.Size(4L * PageWords * MostPages)} written outside the DDR2 memory");
        }

        return page;
    }

    private int ShiftOf(uint address, int size) => 8 * (endian == Endian.Big ? 4 - size - (int)(address & 3) : (int)(address & 3));

    private ulong InDspOrder(ulong words) => endian == Endian.Big ? ulong.RotateLeft(words, 32) : words;
}
