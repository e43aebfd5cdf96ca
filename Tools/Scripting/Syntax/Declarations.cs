using Ddr2.Scripting.Lexing;
using Ddr2.Scripting.Values;

namespace Ddr2.Scripting.Syntax;

/// <summary>A type as it is written. <paramref name="Depth"/> counts its stars and array dimensions.</summary>
internal abstract record TypeSyntax(int Depth);

internal sealed record PlainType(CType Type) : TypeSyntax(0);

internal sealed record PointerType(TypeSyntax Target) : TypeSyntax(Target.Depth + 1);

internal sealed record ArrayType(Token At, TypeSyntax Element, Expression? Length) : TypeSyntax(Element.Depth + 1)
{
    public CType? Resolved { get; set; }
}

internal enum Storage
{
    Plain,
    Static,
    Extern,
    Typedef,
}

internal sealed record Enumerator(Token Name, Expression? Value);

internal sealed record Variable(Token Name, TypeSyntax Type, Expression? Initializer);

/// <summary>What a declaration brings into being. Prototypes, typedefs and "extern" names leave nothing here.</summary>
internal sealed record Declaration(Token At, bool IsStatic, Enumerator[] Enumerators, Variable[] Variables) : Statement(At);

/// <summary>A parameter. Without a type it takes that of its argument, as in GEL.</summary>
internal sealed record Parameter(Token? Name, TypeSyntax? Type);

/// <summary>A function with its body. <paramref name="At"/> is its name.</summary>
internal sealed record FunctionDefinition(Token At, TypeSyntax? ReturnType, Parameter[] Parameters, Block Body) : Statement(At);
