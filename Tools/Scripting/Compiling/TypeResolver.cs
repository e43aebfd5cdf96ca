using Ddr2.Scripting.Syntax;
using Ddr2.Scripting.Values;

namespace Ddr2.Scripting.Compiling;

/// <summary>Works out the types that are written in a script, whose array lengths are expressions.</summary>
internal sealed class TypeResolver(ExpressionCompiler expressions)
{
    private int depth;

    public static CType ArrayOf(ArrayType written, CType element, long length) =>
        element == CType.Void ? throw written.At.Error("an array cannot hold void")
        : length <= 0 ? throw written.At.Error("an array needs at least one element")
        : length > Limits.ArrayBytes / element.Size
            ? throw written.At.Error($"the array is over the limit of {Text.Size(Limits.ArrayBytes)}")
        : element.ArrayOf((int)length);

    public CType Resolve(TypeSyntax type) => type switch
    {
        PlainType plain => plain.Type,
        PointerType pointer => Resolve(pointer.Target).Pointer,
        _ => Resolve((ArrayType)type),
    };

    /// <summary>A parameter that is written as an array is a pointer.</summary>
    public CType ResolveParameter(TypeSyntax type) => type is ArrayType array ? Resolve(array.Element).Pointer : Resolve(type);

    private CType Resolve(ArrayType array)
    {
        // A typedef's length is worked out once: it may name other typedefs, each of which may name more.
        if (array.Resolved == null)
        {
            Expression length = array.Length ?? throw array.At.Error("the array needs a length, or values to count");
            if (++depth > Limits.TypeDepth)
            {
                throw array.At.Error($"array types are nested over the limit of {Limits.TypeDepth} deep");
            }

            array.Resolved = ArrayOf(array, Resolve(array.Element), expressions.IntegerConstant(length, "an array's length"));
            depth--;
        }

        return array.Resolved;
    }
}
