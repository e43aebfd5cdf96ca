using Ddr2.Scripting.Lexing;
using Ddr2.Scripting.Syntax;
using Superpower;

namespace Ddr2.Scripting.Parsing;

/// <summary>The rules for statements.</summary>
internal sealed class StatementGrammar : Grammar
{
    /// <summary>The body of a branch or a loop.</summary>
    private readonly TokenListParser<Token, Statement> body;

    /// <summary>An expression in round brackets.</summary>
    private readonly TokenListParser<Token, Expression> condition;

    public StatementGrammar(ParseState state)
        : base(state)
    {
        TokenListParser<Token, Statement> inner = Nested(Later(() => Any!));
        body = Required(inner, "a statement");
        condition = Expect("(").IgnoreThen(Closed(Required(State.Expressions.Full, "an expression"), ")"));
        Block =
            from open in Symbol("{")
            from statements in inner.Many()
            from close in Symbol("}")
                .Or(When(ahead => ahead(0).Kind == TokenKind.End, Here.Select(Token (_) => throw Unclosed(open))))
                .Or(Required(Symbol("}"), "a statement"))
            select new Block(open, statements);
        Inert = Symbol(";")
            .Or(Next(token => Keywords.Assembly.Contains(token.Text))
                .Then(at => Closed(State.Types.Modifiers.IgnoreThen(Bracketed()), ";").Value(at)))
            .Select(Statement (at) => new Empty(at));
        Any = OneOf(
            Block.Select(Statement (block) => block),
            Inert,
            If(),
            Loops(),
            Switch(),
            Jumps(),
            State.Declarations.Local,
            Refuse<Statement>(ahead => Keywords.IsName(ahead(0)) && ahead(1).Is(":"), _ => "labels and 'goto' are not supported"),
            ExpressionStatement());
    }

    public TokenListParser<Token, Block> Block { get; }

    /// <summary>A lone semicolon, or assembly code, which is passed over.</summary>
    public TokenListParser<Token, Statement> Inert { get; }

    public TokenListParser<Token, Statement> Any { get; }

    private static InputException Unclosed(Token open) => open.Error("this '{' is not closed: expected '}' before the end");

    private TokenListParser<Token, Statement> ExpressionStatement()
    {
        TokenListParser<Token, bool> semicolon = OneOf(
            When(ahead => State.IsShellInput && ahead(0).Kind == TokenKind.End, Just(false)),
            Expect(";").Value(true));
        return
            from at in Here
            from expression in State.Expressions.Full
            from hasSemicolon in semicolon
            select (Statement)new ExpressionStatement(at, expression, hasSemicolon);
    }

    private TokenListParser<Token, Statement> If()
    {
        TokenListParser<Token, Branch> branch =
            from at in Symbol("if")
            from test in condition
            from then in body
            select new Branch(at, test, then);
        TokenListParser<Token, Branch[]> elseIfs = When(ahead => ahead(1).Is("if"), Symbol("else")).IgnoreThen(branch).Many();
        return
            from first in branch
            from others in elseIfs
            from otherwise in Maybe(Symbol("else").IgnoreThen(body))
            select (Statement)new If([first, .. others], otherwise);
    }

    private TokenListParser<Token, Statement> Loops() => OneOf(
        from at in Symbol("while")
        from test in condition
        from repeated in body
        select (Statement)new Loop(at, at, null, test, null, repeated),
        from at in Symbol("do")
        from repeated in body
        from testAt in Expect("while")
        from test in Closed(condition, ";")
        select (Statement)new Loop(at, testAt, null, test, null, repeated),
        from at in Symbol("for")
        from open in Expect("(")
        from start in Maybe(State.Declarations.Local.Or(ExpressionStatement()))
        from semicolon in start == null ? Expect(";") : Here
        from test in Closed(Maybe(State.Expressions.Full), ";")
        from step in Closed(Maybe(State.Expressions.Full), ")")
        from repeated in body
        select (Statement)new Loop(at, at, start, test, step, repeated));

    private TokenListParser<Token, Statement> Switch() => OneOf(
        from at in Symbol("switch")
        from selector in condition
        from block in Required(Block, "'{'")
        select (Statement)new Switch(at, selector, block.Statements),
        from at in Symbol("case")
        from value in Closed(Required(State.Expressions.Single, "an expression"), ":")
        select (Statement)new CaseLabel(at, value),
        Closed(Symbol("default"), ":").Select(Statement (at) => new CaseLabel(at, null)));

    private TokenListParser<Token, Statement> Jumps() => Closed(
        OneOf(
            Symbol("break").Select(Statement (at) => new Break(at)),
            Symbol("continue").Select(Statement (at) => new Continue(at)),
            Symbol("return").Then(at => Maybe(State.Expressions.Full).Select(Statement (value) => new Return(at, value)))),
        ";");
}
