using Ddr2.Scripting.Lexing;
using Ddr2.Scripting.Syntax;
using Ddr2.Scripting.Values;
using Superpower;
using Superpower.Model;

namespace Ddr2.Scripting.Parsing;

/// <summary>The rules for expressions.</summary>
internal sealed class ExpressionGrammar : Grammar
{
    /// <summary>The binary operators, from the loosest to the tightest.</summary>
    private static readonly Dictionary<string, int> Precedence =
        new[] { "||", "&&", "|", "^", "&", "== !=", "< > <= >=", "<< >>", "+ -", "* / %" }
            .SelectMany((operators, level) => operators.Split(' ').Select(spelling => (spelling, level)))
            .ToDictionary();

    private static readonly HashSet<string> Assignments = ["=", "*=", "/=", "%=", "+=", "-=", "<<=", ">>=", "&=", "^=", "|="];

    private readonly TokenListParser<Token, Expression> unary;

    public ExpressionGrammar(ParseState state)
        : base(state)
    {
        unary = Unary();
        Single = Bounded(AssignmentOrChoice(Binaries()));
        Full = Bounded(Single.Chain(Symbol(","), Inner(() => Single), (at, first, next) => new Sequence(at, first, next)));
    }

    /// <summary>An expression with no comma operator at its top: an argument, say.</summary>
    public TokenListParser<Token, Expression> Single { get; }

    public TokenListParser<Token, Expression> Full { get; }

    /// <summary>Builds the tree of "a op b op c ..." from the operators that bind at least as tightly as a level.</summary>
    private static Expression Climb(Expression left, Queue<(Token At, Expression Right)> rest, int loosest)
    {
        while (rest.TryPeek(out var next) && Precedence[next.At.Text] >= loosest)
        {
            Expression right = Climb(rest.Dequeue().Right, rest, Precedence[next.At.Text] + 1);
            left = Operators.Find(next.At.Text) is Operator operation
                ? new Binary(next.At, operation, left, right)
                : new Logical(next.At, left, right);
        }

        return left;
    }

    private static Expression WithPrefix(Token at, Expression operand) => at.Text switch
    {
        "*" => new Dereference(at, operand),
        "&" => new AddressOf(at, operand),
        "++" or "--" => new Increment(at, operand, IsPostfix: false),
        _ => new Prefix(at, operand),
    };

    private static bool IsCastToUnknownType(Lookahead ahead) => Keywords.IsName(ahead(0))
        && ((ahead(1).Is("*") && ahead(2).Is(")")) || (ahead(1).Is(")") && ahead(2).Kind == TokenKind.Number));

    private TokenListParser<Token, Expression> Inner(Func<TokenListParser<Token, Expression>> rule) =>
        Required(Nested(Later(rule)), "an expression");

    private TokenListParser<Token, Expression> Bounded(TokenListParser<Token, Expression> rule) => input =>
    {
        TokenListParserResult<Token, Expression> result = rule(input);
        return result.Remainder.Position - input.Position <= Limits.ExpressionTokens
            ? result
            : throw TokenAt(input.Position).Error($"the expression is over the limit of {Limits.ExpressionTokens} tokens");
    };

    private TokenListParser<Token, Expression> AssignmentOrChoice(TokenListParser<Token, Expression> binaries)
    {
        TokenListParser<Token, Expression> single = Inner(() => Single);
        TokenListParser<Token, Expression> middle = Closed(Inner(() => Full), ":");
        TokenListParser<Token, Func<Expression, Expression>> choice =
            from at in Symbol("?")
            from then in middle
            from otherwise in single
            select Suffix(condition => new Choice(at, condition, then, otherwise));
        TokenListParser<Token, Func<Expression, Expression>> assignment =
            from at in Next(token => Assignments.Contains(token.Text))
            from source in single
            select Suffix(target => new Assignment(at, Operators.Find(at.Text[..^1]), target, source));
        TokenListParser<Token, Func<Expression, Expression>> tail = OneOf(choice, assignment, Just(Suffix(alone => alone)));
        return binaries.Then(left => tail.Select(complete => complete(left)));
    }

    private TokenListParser<Token, Expression> Binaries()
    {
        TokenListParser<Token, Expression> operand = Required(unary, "an expression");
        TokenListParser<Token, (Token, Expression)[]> rest =
            Next(token => Precedence.ContainsKey(token.Text)).Then(at => operand.Select(right => (at, right))).Many();
        return unary.Then(first => rest.Select(others => others.Length == 0 ? first : Climb(first, new(others), 0)));
    }

    private TokenListParser<Token, Expression> Unary()
    {
        TokenListParser<Token, Expression> operand = Inner(() => unary);
        TokenListParser<Token, TypeSyntax> bracketedType = When(
            ahead => ahead(0).Is("(") && State.Types.StartsType(ahead(1), ahead(2)),
            Symbol("(").IgnoreThen(Closed(State.Types.TypeName, ")")));
        TokenListParser<Token, Func<Expression, Expression>[]> suffixes = Postfix().Many();
        return OneOf(
            Next(token => token.Text is "+" or "-" or "~" or "!" or "*" or "&" or "++" or "--")
                .Then(at => operand.Select(value => WithPrefix(at, value))),
            Symbol("sizeof").Then(at => bracketedType.Select(Expression (type) => new SizeOfType(at, type))
                .Or(operand.Select(Expression (value) => new SizeOfValue(at, value)))),
            Here.Then(at => bracketedType.Then(type => operand.Select(Expression (value) => new Cast(at, type, value)))),
            Primary().Then(primary => suffixes.Select(all => all.Aggregate(primary, (inner, apply) => apply(inner)))));
    }

    private TokenListParser<Token, Func<Expression, Expression>> Postfix()
    {
        TokenListParser<Token, Expression> index = Closed(Inner(() => Full), "]");
        TokenListParser<Token, Expression?[]> arguments =
            Closed(Maybe(Nested(Later(() => Single))).AtLeastOnceDelimitedBy(Symbol(",")), ")");
        return OneOf(
            Symbol("(").Then(at => arguments.Select(list => Suffix(callee => callee is Name
                ? new Call(callee.At, list is [null] ? [] : list)
                : throw at.Error("only a function's name can be called: is an operator or a ';' missing before this '('?")))),
            Symbol("[").Then(at => index.Select(value => Suffix(array => new Subscript(at, array, value)))),
            Symbol(".").IgnoreThen(Required(Identifier, "the name of a field")).Select(at => Suffix(of => new Member(at, of))),
            Next(token => token.Text is "++" or "--").Select(at => Suffix(of => new Increment(at, of, IsPostfix: true))));
    }

    private TokenListParser<Token, Expression> Primary() => OneOf(
        Identifier.Select(Expression (at) => new Name(at)),
        Next(token => token.Kind == TokenKind.Number).Select(Expression (at) => new Literal(at, Literals.Number(at))),
        Symbol("(").IgnoreThen(
            Refuse<Expression>(IsCastToUnknownType, TypeGrammar.UnknownType).Or(Closed(Inner(() => Full), ")"))),
        Next(token => token.Kind == TokenKind.String).AtLeastOnce().Select(Expression (parts) => new StringLiteral(parts)),
        Next(token => token.Kind == TokenKind.Character).Select(Expression (at) => new Literal(at, Literals.Character(at))));

    /// <summary>What follows an operand is parsed as a function that wraps it.</summary>
    private static Func<Expression, Expression> Suffix(Func<Expression, Expression> wrap) => wrap;
}
