using System.Reflection;
using System.Runtime.CompilerServices;

// The firmware holds a checksum of this assembly's methods. That is why they stand alone: the driver can change without a reflash.
[assembly: AssemblyVersion("1.0.0.0")]
[assembly: AssemblyNativeVersion("1.0.0.0")]

namespace Ddr2.Native;

/// <summary>Raw accesses, made by the firmware's C++. No address is checked here: use <c>NativeBus</c>.</summary>
public static class Mmio
{
    /// <summary>Reads a byte.</summary>
    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern byte Read8(uint address);

    /// <summary>Reads a halfword.</summary>
    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern ushort Read16(uint address);

    /// <summary>Reads a word.</summary>
    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern uint Read32(uint address);

    /// <summary>Reads a doubleword.</summary>
    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern ulong Read64(uint address);

    /// <summary>Reads bytes in address order, by aligned accesses.</summary>
    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern void ReadBlock(uint address, byte[] buffer, int offset, int count);

    /// <summary>Writes a byte.</summary>
    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern void Write8(uint address, byte value);

    /// <summary>Writes a halfword.</summary>
    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern void Write16(uint address, ushort value);

    /// <summary>Writes a word.</summary>
    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern void Write32(uint address, uint value);

    /// <summary>Writes a doubleword. It comes in halves, as the generated code for a ulong does not compile on 64-bit Linux.</summary>
    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern void Write64(uint address, uint high, uint low);

    /// <summary>Writes bytes in address order, by aligned accesses.</summary>
    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern void WriteBlock(uint address, byte[] buffer, int offset, int count);

    /// <summary>Returns after at least this many of the processor's cycles.</summary>
    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern void Spin(uint cycles);
}
