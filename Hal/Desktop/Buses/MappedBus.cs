using System;
using System.Collections.Generic;
using System.Diagnostics.CodeAnalysis;
using System.Linq;
using System.Runtime.InteropServices;

namespace Ddr2.Hal;

/// <summary>
/// Real hardware, through windows of this process's address space. Accesses are volatile, of exactly the asked width and in
/// program order. One that is refused throws <see cref="BusException"/> and touches nothing.
/// </summary>
/// <remarks>
/// Values are in the host's byte order: for a DSP of the other endian, add a <see cref="ByteSwappingBus"/>. A doubleword goes as
/// two words where the host cannot move it in one aligned access: in a 32-bit process, or in a window whose offset and address
/// differ by an odd number of words. No access may be under way during <see cref="Dispose"/>.
/// </remarks>
public sealed unsafe class MappedBus : IRegisterBus, IMemoryBus, IDisposable
{
    private readonly Window[] windows;
    private readonly List<MappedFile> files;
    private readonly bool isReadOnly;
    private bool isDisposed;

    private MappedBus(IEnumerable<Window> windows, List<MappedFile> files, bool isReadOnly)
    {
        this.windows = [.. windows.OrderBy(window => window.Address)];
        this.files = files;
        this.isReadOnly = isReadOnly;
        foreach ((Window lower, Window upper) in this.windows.Zip(this.windows.Skip(1)))
        {
            if (lower.End > upper.Address)
            {
                throw new Ddr2Exception($"the windows {lower} and {upper} overlap");
            }
        }
    }

    /// <summary>Maps files, uncached. No file is created or resized.</summary>
    /// <param name="mappings">The windows. A file may appear in more than one.</param>
    /// <param name="readOnly">Opens and maps the files for reading alone, and refuses every write.</param>
    /// <exception cref="InputException">A file cannot be opened, or cannot give its window.</exception>
    /// <exception cref="Ddr2Exception">Two windows overlap.</exception>
    public static MappedBus FromFiles(IEnumerable<FileMapping> mappings, bool readOnly = false)
    {
        List<MappedFile> files = [];
        try
        {
            foreach (FileMapping mapping in mappings)
            {
                files.Add(MappedFile.Open(mapping, readOnly));
            }

            return new MappedBus(files.Select(file => file.Window), files, readOnly);
        }
        catch
        {
            files.ForEach(file => file.Dispose());
            throw;
        }
    }

    /// <summary>Makes <paramref name="length"/> bytes at <paramref name="pointer"/> appear at <paramref name="address"/>.</summary>
    /// <remarks>The memory stays the caller's, and must outlive the bus.</remarks>
    /// <exception cref="Ddr2Exception">The pointer is null or misaligned, or the window is empty or passes 0xFFFFFFFF.</exception>
    [SuppressMessage("Naming", "CA1720", Justification = "It is a pointer, and no other word says so.")]
    public static MappedBus FromPointer(uint address, nint pointer, uint length) => FromPointer([(address, pointer, length)]);

    /// <summary>The same for several windows, such as the registers, PERCFG1 and the memory.</summary>
    /// <exception cref="Ddr2Exception">A window is refused, or two overlap.</exception>
    public static MappedBus FromPointer(IEnumerable<(uint Address, nint Pointer, uint Length)> windows) =>
        new(windows.Select(window => WindowAt(window.Address, window.Pointer, window.Length)), files: [], isReadOnly: false);

    /// <summary>Whether every byte of the range is mapped. Windows that touch count as one, here and for blocks.</summary>
    public bool Covers(uint address, uint length) => !isDisposed && FirstUnmapped(address) - address >= length;

    /// <inheritdoc/>
    public byte Read8(uint address) => Read<byte>(address);

    /// <inheritdoc/>
    public ushort Read16(uint address) => Read<ushort>(address);

    /// <inheritdoc cref="IMemoryBus.Read32"/>
    public uint Read32(uint address) => Read<uint>(address);

    /// <inheritdoc/>
    public ulong Read64(uint address) => Read<ulong>(address);

    /// <inheritdoc/>
    public void ReadBlock(uint address, byte[] buffer, int offset, int count)
    {
        Span<byte> rest = buffer.AsSpan(offset, count);
        RequireMapped(address, count);
        for (int piece; !rest.IsEmpty; address += (uint)piece, rest = rest[piece..])
        {
            DeviceMemory.Read(Locate(address, rest.Length, out piece), rest[..piece]);
        }
    }

    /// <inheritdoc/>
    public void Write8(uint address, byte value) => Write(address, value);

    /// <inheritdoc/>
    public void Write16(uint address, ushort value) => Write(address, value);

    /// <inheritdoc cref="IMemoryBus.Write32"/>
    public void Write32(uint address, uint value) => Write(address, value);

    /// <inheritdoc/>
    public void Write64(uint address, ulong value) => Write(address, value);

    /// <inheritdoc/>
    public void WriteBlock(uint address, byte[] buffer, int offset, int count)
    {
        ReadOnlySpan<byte> rest = buffer.AsSpan(offset, count);
        RequireWritable(address);
        RequireMapped(address, count);
        for (int piece; !rest.IsEmpty; address += (uint)piece, rest = rest[piece..])
        {
            DeviceMemory.Write(Locate(address, rest.Length, out piece), rest[..piece]);
        }
    }

    /// <summary>Unmaps the files. Every later access is refused.</summary>
    public void Dispose()
    {
        isDisposed = true;
        files.ForEach(file => file.Dispose());
        files.Clear();
    }

    private static Window WindowAt(uint address, nint start, uint length)
    {
        string? objection = start == 0 ? $"the pointer for {Text.Hex(address)} is null" : Window.Objection(address, start, length);
        return objection == null ? new Window(address, start, length) : throw new Ddr2Exception(objection);
    }

    private T Read<T>(uint address)
        where T : unmanaged
    {
        T value = default;
        DeviceMemory.Read(LocateValue(address, sizeof(T)), MemoryMarshal.AsBytes(new Span<T>(ref value)));
        return value;
    }

    private void Write<T>(uint address, T value)
        where T : unmanaged
    {
        RequireWritable(address);
        DeviceMemory.Write(LocateValue(address, sizeof(T)), MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in value)));
    }

    private byte* LocateValue(uint address, int size)
    {
        BusException.ThrowIfUnaligned(address, size);
        RequireMapped(address, size);
        byte* pointer = Locate(address, size, out int available);
        return available == size ? pointer : throw new BusException(address, $"starts a {size * 8}-bit access that straddles two windows");
    }

    /// <summary>Where a mapped address lies, and how many of the wanted bytes follow it in the same window.</summary>
    private byte* Locate(uint address, int wanted, out int available)
    {
        int index = 0;
        while (!windows[index].Contains(address))
        {
            index++;
        }

        available = (int)Math.Min(wanted, windows[index].End - address);
        return windows[index].PointerTo(address);
    }

    private long FirstUnmapped(long address)
    {
        foreach (Window window in windows)
        {
            address = window.Contains(address) ? window.End : address;
        }

        return address;
    }

    private void RequireMapped(uint address, int count)
    {
        if (isDisposed)
        {
            throw new BusException(address, "cannot be reached: the bus has been disposed");
        }

        long mapped = FirstUnmapped(address) - address;
        if (mapped < count)
        {
            throw new BusException(address, mapped == 0
                ? $"is not mapped; the windows are {string.Join(", ", windows.Select(window => $"{window}").DefaultIfEmpty("none"))}"
                : $"starts an access of {Text.Size(count)}, but its window ends at {Text.Hex((uint)(address + mapped - 1))}");
        }
    }

    private void RequireWritable(uint address)
    {
        if (isReadOnly)
        {
            throw new BusException(address, "cannot be written: the bus is read-only");
        }
    }
}
