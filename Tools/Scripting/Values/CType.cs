namespace Ddr2.Scripting.Values;

internal enum TypeKind
{
    Void,
    Bool,
    Char,
    UChar,
    Short,
    UShort,
    Int,
    UInt,
    LongLong,
    ULongLong,
    Float,
    Double,
    Pointer,
    Array,
}

/// <summary>A type of C, laid out as on the DSP: char is signed, and int, long and pointers have 32 bits.</summary>
internal sealed class CType
{
    /// <summary>Its size is 1 so that a void pointer steps in bytes.</summary>
    public static readonly CType Void = new(TypeKind.Void, 1);
    public static readonly CType Bool = new(TypeKind.Bool, 1);
    public static readonly CType Char = new(TypeKind.Char, 1);
    public static readonly CType UChar = new(TypeKind.UChar, 1);
    public static readonly CType Short = new(TypeKind.Short, 2);
    public static readonly CType UShort = new(TypeKind.UShort, 2);
    public static readonly CType Int = new(TypeKind.Int, 4);
    public static readonly CType UInt = new(TypeKind.UInt, 4);
    public static readonly CType LongLong = new(TypeKind.LongLong, 8);
    public static readonly CType ULongLong = new(TypeKind.ULongLong, 8);
    public static readonly CType Float = new(TypeKind.Float, 4);
    public static readonly CType Double = new(TypeKind.Double, 8);

    private CType(TypeKind kind, int size, CType? element = null)
    {
        Kind = kind;
        Size = size;
        Element = element;
    }

    /// <summary>The kinds are in the order of the usual arithmetic conversions: the later of two wins.</summary>
    public TypeKind Kind { get; }

    public int Size { get; }

    /// <summary>What a pointer points to, or what an array holds.</summary>
    public CType? Element { get; }

    public int Length => Size / Element!.Size;

    public bool IsReal => Kind is TypeKind.Float or TypeKind.Double;

    public bool IsPointer => Kind == TypeKind.Pointer;

    public bool IsArray => Kind == TypeKind.Array;

    public bool IsSigned => Kind is TypeKind.Char or TypeKind.Short or TypeKind.Int or TypeKind.LongLong || IsReal;

    public CType Pointer => field ??= new CType(TypeKind.Pointer, 4, this);

    /// <summary>The type that an operator sees: int for anything narrower, and a pointer for an array.</summary>
    public CType Promoted => Kind < TypeKind.Int ? Int : IsArray ? Element!.Pointer : this;

    /// <summary>The usual arithmetic conversions. A pointer wins over a number.</summary>
    public static CType Common(CType left, CType right) => (left.Kind >= right.Kind ? left : right).Promoted;

    public CType ArrayOf(int length) => new(TypeKind.Array, Size * length, this);

    public bool IsSameAs(CType other) => Kind == other.Kind && Size == other.Size && Element?.IsSameAs(other.Element!) != false;
}
