using Ddr2.Scripting.Lexing;
using Ddr2.Scripting.Syntax;
using Ddr2.Scripting.Values;
using Superpower;

namespace Ddr2.Scripting.Parsing;

/// <summary>The words before the first name of a declaration. They need not name a type, as in "static f()".</summary>
internal sealed record Specifiers(Token At, Storage Storage, TypeSyntax? Type, Enumerator[] Enumerators);

/// <summary>A name, if there is one, with its stars and array dimensions.</summary>
internal sealed record Declarator(Token At, int Stars, Token? Name, (Token At, Expression? Length)[] Dimensions)
{
    public TypeSyntax Apply(TypeSyntax? basis)
    {
        TypeSyntax type = basis ?? new PlainType(CType.Int);
        if (type.Depth + Stars + Dimensions.Length > Limits.TypeDepth)
        {
            throw At.Error($"the type is over the limit of {Limits.TypeDepth} stars and array dimensions");
        }

        type = Enumerable.Range(0, Stars).Aggregate(type, (target, _) => new PointerType(target));
        return Dimensions.Reverse().Aggregate(type, (element, size) => new ArrayType(size.At, element, size.Length));
    }
}

/// <summary>The rules for types.</summary>
internal sealed class TypeGrammar : Grammar
{
    public TypeGrammar(ParseState state)
        : base(state)
    {
        TokenListParser<Token, Expression> constant = Nested(Later(() => State.Expressions.Single));
        Modifiers = OneOf(
            Next(token => Keywords.Modifiers.Contains(token.Text)),
            When(ahead => IsTiModifier(ahead(0), ahead(1)), Identifier),
            Symbol("__attribute__").IgnoreThen(Bracketed())).Many();

        UnknownTypeName =
            Refuse<TypeSyntax>(ahead => Keywords.IsName(ahead(0)) && (ahead(1).IsWord || ahead(1).Is("*")), UnknownType);

        TokenListParser<Token, Enumerator> enumerator =
            from name in Identifier
            from value in Maybe(Symbol("=").IgnoreThen(Required(constant, "an expression")))
            select new Enumerator(name, value);
        TokenListParser<Token, Enumerator[]> enumeration = Symbol("enum")
            .IgnoreThen(Maybe(Identifier))
            .IgnoreThen(Symbol("{").IgnoreThen(ListToBrace(enumerator)).Or(Just<Enumerator[]>([])));
        Specifiers = When(ahead => StartsType(ahead(0), ahead(1)), SpecifiersOf(enumeration));

        TokenListParser<Token, (Token, Expression?)> dimension =
            from open in Symbol("[")
            from length in Closed(Maybe(constant), "]")
            select (open, length);
        TokenListParser<Token, Token> functionPointer = Refuse<Token>(
            ahead => ahead(0).Is("(") && ahead(1).Is("*"), _ => "pointers to functions and to whole arrays are not supported");
        Declarator =
            from at in Here
            from stars in Symbol("*").IgnoreThen(Modifiers).Many()
            from name in Maybe(Identifier.Or(functionPointer))
            from dimensions in dimension.Many()
            select new Declarator(at, stars.Length, name, dimensions);

        TypeName =
            from specifiers in Specifiers
            from declarator in Declarator
            select declarator.Name is Token name
                ? throw name.Error($"expected ')' before {name.Quoted}")
                : declarator.Apply(specifiers.Type);
    }

    public TokenListParser<Token, Token[]> Modifiers { get; }

    /// <summary>Refuses a name that stands where only a type can.</summary>
    public TokenListParser<Token, TypeSyntax> UnknownTypeName { get; }

    public TokenListParser<Token, Specifiers> Specifiers { get; }

    public TokenListParser<Token, Declarator> Declarator { get; }

    /// <summary>A type as a cast or "sizeof" writes it.</summary>
    public TokenListParser<Token, TypeSyntax> TypeName { get; }

    /// <summary>Whether <paramref name="first"/>, followed by <paramref name="second"/>, is the start of a type.</summary>
    public bool StartsType(Token first, Token second) => first.IsWord
        && (Keywords.Types.Contains(first.Text) || Keywords.Modifiers.Contains(first.Text)
            || State.Typedefs.ContainsKey(first.Text) || first.Text is "enum" or "__attribute__"
            || (Keywords.TiModifiers.Contains(first.Text) && second.IsWord));

    public static string UnknownType(Token name) => $"{name.Quoted} is not a known type";

    private static bool IsTiModifier(Token word, Token next) =>
        Keywords.TiModifiers.Contains(word.Text) && (next.Is("*") || (next.IsWord && !next.Is("__attribute__")));

    private static Storage StorageOf(Token[] words) => words.Any(word => word.Is("typedef")) ? Storage.Typedef
        : words.Any(word => word.Is("static")) ? Storage.Static
        // A "cregister" is declared extern, but no other file defines it.
        : words.Any(word => word.Is("extern")) && !words.Any(word => word.Text is "cregister" or "__cregister") ? Storage.Extern
        : Storage.Plain;

    private TokenListParser<Token, Specifiers> SpecifiersOf(TokenListParser<Token, Enumerator[]> enumeration)
    {
        TokenListParser<Token, Token> keyword = Next(token => Keywords.Types.Contains(token.Text));
        TokenListParser<Token, TypeSyntax> keywords = keyword
            .Then(first => Modifiers.IgnoreThen(keyword).Try().Many().Select(rest => (Token[])[first, .. rest]))
            .Select(TypeSyntax (words) => new PlainType(TypeNames.FromKeywords(words)));
        TokenListParser<Token, TypeSyntax> type = OneOf(
            keywords,
            Next(token => State.Typedefs.ContainsKey(token.Text)).Select(name => State.Typedefs[name.Text]),
            UnknownTypeName);
        return
            from at in Here
            from before in Modifiers
            from enumerators in Maybe(enumeration)
            from named in enumerators == null ? Maybe(type) : Just<TypeSyntax?>(new PlainType(CType.Int))
            from after in Modifiers
            select new Specifiers(at, StorageOf([.. before, .. after]), named, enumerators ?? []);
    }
}
