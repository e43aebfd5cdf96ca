using System.Buffers.Binary;
using System.Security.Cryptography;
using Ddr2.Scripting.Values;

namespace Ddr2.Scripting.Running;

/// <summary>
/// The script's own variables and strings. They fill a window of the address space that never reaches the bus, so a pointer
/// to one is 32 bits like any other. Globals lie in the lower half, and the locals of the calls under way in the upper.
/// </summary>
internal sealed class ScriptMemory
{
    private const uint StaticBase = 0x6F00_0000;
    private const uint StackBase = StaticBase + Limits.VariableBytes;
    private const int Alignment = 8;

    private byte[] statics = new byte[1024];
    private byte[] stack = new byte[1024];
    private int stackTop;

    /// <summary>The bytes that globals and strings take. Setting an earlier figure takes later ones back.</summary>
    public int StaticBytes { get; set; }

    /// <summary>Where the locals of the running function start, within the upper half.</summary>
    public int Frame { get; private set; }

    public int BytesInUse => StaticBytes + stackTop;

    public static bool Holds(uint address) => address - StaticBase < 2 * Limits.VariableBytes;

    public static int Aligned(int size) => (size + Alignment - 1) & -Alignment;

    /// <summary>Makes room for a global, filled with zeros.</summary>
    public Location Allocate(CType type)
    {
        int start = StaticBytes;
        StaticBytes = Extend(ref statics, start, Aligned(type.Size), "globals and strings");
        return new Location(StaticBase + (uint)start, type);
    }

    /// <summary>Makes room for a function's locals, filled with zeros, and returns the caller's frame.</summary>
    public int PushFrame(int size)
    {
        int caller = Frame;
        Frame = stackTop;
        stackTop = Extend(ref stack, stackTop, size, "local variables");
        return caller;
    }

    public void PopFrame(int caller) => (stackTop, Frame) = (Frame, caller);

    public void DropFrames() => (stackTop, Frame) = (0, 0);

    public uint AddressOfLocal(int offset) => StackBase + (uint)(Frame + offset);

    /// <summary>Eight bytes, of which a local uses the first few. Having them to itself spares it a choice of width.</summary>
    public long ReadLocal(int offset) => BinaryPrimitives.ReadInt64LittleEndian(stack.AsSpan(Frame + offset));

    public void WriteLocal(int offset, long bits) => BinaryPrimitives.WriteInt64LittleEndian(stack.AsSpan(Frame + offset), bits);

    public long Read(Location at)
    {
        Span<byte> bytes = Bytes(at);
        return bytes.Length switch
        {
            4 => BinaryPrimitives.ReadUInt32LittleEndian(bytes),
            1 => bytes[0],
            2 => BinaryPrimitives.ReadUInt16LittleEndian(bytes),
            _ => BinaryPrimitives.ReadInt64LittleEndian(bytes),
        };
    }

    public void Write(Location at, long bits)
    {
        Span<byte> bytes = Bytes(at);
        switch (bytes.Length)
        {
            case 4:
                BinaryPrimitives.WriteInt32LittleEndian(bytes, (int)bits);
                break;
            case 1:
                bytes[0] = (byte)bits;
                break;
            case 2:
                BinaryPrimitives.WriteInt16LittleEndian(bytes, (short)bits);
                break;
            default:
                BinaryPrimitives.WriteInt64LittleEndian(bytes, bits);
                break;
        }
    }

    public Span<byte> Bytes(Location at)
    {
        bool isLocal = at.Address >= StackBase;
        int offset = (int)(at.Address - (isLocal ? StackBase : StaticBase));
        return offset + at.Type.Size <= (isLocal ? stackTop : StaticBytes)
            ? (isLocal ? stack : statics).AsSpan(offset, at.Type.Size)
            : throw Outside(at.Address);
    }

    public void AddTo(IncrementalHash hash)
    {
        hash.AppendData(statics, 0, StaticBytes);
        hash.AppendData(stack, 0, stackTop);
    }

    private static Ddr2Exception Outside(uint address) =>
        new($"{Text.Hex(address)} is among the script's own variables, but outside every one of them");

    private static int Extend(ref byte[] bytes, int used, int size, string what)
    {
        if (used + size > bytes.Length)
        {
            Grow(ref bytes, used + size, what);
        }

        bytes.AsSpan(used, size).Clear();
        return used + size;
    }

    private static void Grow(ref byte[] bytes, int needed, string what)
    {
        if (needed > Limits.VariableBytes)
        {
            throw new Ddr2Exception($"the {what} are over the limit of {Text.Size(Limits.VariableBytes)}");
        }

        Array.Resize(ref bytes, Math.Min(2 * needed, Limits.VariableBytes));
    }
}
