namespace Ddr2.Scripting.Values;

/// <summary>Where an object is, and its type.</summary>
internal readonly record struct Location(uint Address, CType Type)
{
    public Value Pointer => new(Address, Type.Pointer);

    /// <summary>What <paramref name="pointer"/> points to. GEL lets a plain number stand for the address of a word.</summary>
    public static Location Behind(Value pointer) => pointer.Type switch
    {
        { IsReal: true } => throw new Ddr2Exception("a floating-point number is not an address"),
        { Element.Kind: TypeKind.Void } => throw new Ddr2Exception("a void pointer has no width: cast it before use"),
        _ => new((uint)pointer.Bits, pointer.Type.Element ?? CType.UInt),
    };
}
