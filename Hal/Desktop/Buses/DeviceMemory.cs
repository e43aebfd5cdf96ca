using System;
using System.Runtime.InteropServices;
using System.Threading;

namespace Ddr2.Hal;

/// <summary>
/// Moves bytes to and from a device, in address order, each time by the widest access that is aligned. So an aligned value that
/// fits a host register takes one access of its own width. memcpy would not do: it makes unaligned, overlapping and vector
/// accesses, which fault on ARM's device memory.
/// </summary>
internal static unsafe class DeviceMemory
{
    public static void Read(byte* device, Span<byte> bytes)
    {
        for (int width; !bytes.IsEmpty; device += width, bytes = bytes[width..])
        {
            switch (width = WidestAccess(device, bytes.Length))
            {
                case sizeof(ulong):
                    MemoryMarshal.Write(bytes, Volatile.Read(ref *(ulong*)device));
                    break;
                case sizeof(uint):
                    MemoryMarshal.Write(bytes, Volatile.Read(ref *(uint*)device));
                    break;
                case sizeof(ushort):
                    MemoryMarshal.Write(bytes, Volatile.Read(ref *(ushort*)device));
                    break;
                default:
                    bytes[0] = Volatile.Read(ref *device);
                    break;
            }
        }
    }

    public static void Write(byte* device, ReadOnlySpan<byte> bytes)
    {
        for (int width; !bytes.IsEmpty; device += width, bytes = bytes[width..])
        {
            switch (width = WidestAccess(device, bytes.Length))
            {
                case sizeof(ulong):
                    Volatile.Write(ref *(ulong*)device, MemoryMarshal.Read<ulong>(bytes));
                    break;
                case sizeof(uint):
                    Volatile.Write(ref *(uint*)device, MemoryMarshal.Read<uint>(bytes));
                    break;
                case sizeof(ushort):
                    Volatile.Write(ref *(ushort*)device, MemoryMarshal.Read<ushort>(bytes));
                    break;
                default:
                    Volatile.Write(ref *device, bytes[0]);
                    break;
            }
        }

        // Volatile accesses keep every order but one: a later read may still pass a write.
        Interlocked.MemoryBarrier();
    }

    /// <summary>At most a host register: a 32-bit host reads a volatile ulong by compare-and-swap, which writes.</summary>
    private static int WidestAccess(byte* device, int remaining)
    {
        int width = sizeof(nuint);
        while (width > remaining || ((nuint)device & (nuint)(width - 1)) != 0)
        {
            width /= 2;
        }

        return width;
    }
}
