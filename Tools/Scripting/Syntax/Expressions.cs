using Ddr2.Scripting.Lexing;
using Ddr2.Scripting.Values;

namespace Ddr2.Scripting.Syntax;

/// <summary>An expression. <paramref name="At"/> is its operator, or its only token.</summary>
internal abstract record Expression(Token At);

internal sealed record Literal(Token At, Value Value) : Expression(At);

/// <summary>One string, or several in a row.</summary>
internal sealed record StringLiteral(Token[] Parts) : Expression(Parts[0])
{
    public byte[] Bytes { get; } = [.. Parts.SelectMany(Literals.Bytes)];
}

internal sealed record Name(Token At) : Expression(At);

/// <summary>"+", "-", "~" or "!".</summary>
internal sealed record Prefix(Token At, Expression Operand) : Expression(At);

internal sealed record Dereference(Token At, Expression Pointer) : Expression(At);

internal sealed record AddressOf(Token At, Expression Operand) : Expression(At);

/// <summary>"++" or "--".</summary>
internal sealed record Increment(Token At, Expression Target, bool IsPostfix) : Expression(At);

internal sealed record Cast(Token At, TypeSyntax Type, Expression Operand) : Expression(At);

internal sealed record SizeOfType(Token At, TypeSyntax Type) : Expression(At);

internal sealed record SizeOfValue(Token At, Expression Operand) : Expression(At);

internal sealed record Binary(Token At, Operator Operator, Expression Left, Expression Right) : Expression(At);

internal sealed record Logical(Token At, Expression Left, Expression Right) : Expression(At)
{
    public bool IsAnd => At.Is("&&");
}

internal sealed record Choice(Token At, Expression Condition, Expression Then, Expression Else) : Expression(At);

/// <summary>"=", or with an <paramref name="Operator"/> one of "+=" and its kin.</summary>
internal sealed record Assignment(Token At, Operator? Operator, Expression Target, Expression Source) : Expression(At);

/// <summary>The comma operator.</summary>
internal sealed record Sequence(Token At, Expression First, Expression Second) : Expression(At);

internal sealed record Subscript(Token At, Expression Array, Expression Index) : Expression(At);

/// <summary>"REGISTER.FIELD". <paramref name="At"/> is the field's name.</summary>
internal sealed record Member(Token At, Expression Owner) : Expression(At);

/// <summary>A call of the function that <paramref name="At"/> names. GEL lets any argument be left empty.</summary>
internal sealed record Call(Token At, Expression?[] Arguments) : Expression(At);

/// <summary>"{ ... }" after the "=" of a declaration.</summary>
internal sealed record InitializerList(Token At, Expression[] Items) : Expression(At);
