using System.Runtime.CompilerServices;

namespace Ddr2.Scripting.Values;

/// <summary>A value that knows its type, because GEL's parameters and functions need not declare one.</summary>
/// <param name="Bits">An integer or an address, extended to 64 bits by its own signedness; or the bits of a double.</param>
/// <param name="Type">Never an array.</param>
internal readonly record struct Value(long Bits, CType Type)
{
    /// <summary>What a function gives when it returns nothing. It counts as 0.</summary>
    public static Value Nothing => new(0, CType.Void);

    public bool IsTrue => Type.IsReal ? AsDouble != 0 : Bits != 0;

    public double AsDouble => Type.IsReal ? BitConverter.Int64BitsToDouble(Bits)
        : Type.Kind == TypeKind.ULongLong ? (ulong)Bits
        : (double)Bits;

    public uint AsWord => (uint)To(CType.UInt).Bits;

    /// <summary>The value as memory holds it, in the low bytes.</summary>
    public long Stored => Type.Kind == TypeKind.Float ? BitConverter.SingleToInt32Bits((float)AsDouble) : Bits;

    public static Value Int(int value) => new(value, CType.Int);

    public static Value UInt(uint value) => new(value, CType.UInt);

    public static Value Truth(bool value) => Int(value ? 1 : 0);

    public static Value Real(double value, CType type) =>
        new(BitConverter.DoubleToInt64Bits(type.Kind == TypeKind.Float ? (float)value : value), type);

    /// <summary>The value that the low bytes of <paramref name="bits"/> stand for in memory.</summary>
    public static Value FromStored(long bits, CType type) => type.Kind switch
    {
        TypeKind.Void => Nothing,
        TypeKind.Char => new((sbyte)bits, type),
        TypeKind.Bool or TypeKind.UChar => new((byte)bits, type),
        TypeKind.Short => new((short)bits, type),
        TypeKind.UShort => new((ushort)bits, type),
        TypeKind.Int => new((int)bits, type),
        TypeKind.UInt or TypeKind.Pointer => new((uint)bits, type),
        TypeKind.Float => Real(BitConverter.Int32BitsToSingle((int)bits), type),
        _ => new(bits, type),
    };

    /// <summary>Converts as a cast does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Value To(CType type) => type == Type ? this : Convert(type);

    private Value Convert(CType type) => type.IsReal ? Real(AsDouble, type)
        : type.Kind == TypeKind.Bool ? new(IsTrue ? 1 : 0, type)
        : !Type.IsReal ? FromStored(Bits, type)
        : FromStored(AsDouble < 0 ? (long)AsDouble : (long)(ulong)AsDouble, type);
}
