using Ddr2.Scripting.Lexing;
using Ddr2.Scripting.Syntax;
using Ddr2.Scripting.Values;
using Superpower;

namespace Ddr2.Scripting.Parsing;

/// <summary>The rules for variables, typedefs and functions, and for GEL's menus.</summary>
internal sealed class DeclarationGrammar : Grammar
{
    private readonly TokenListParser<Token, Expression> initializer;
    private readonly TokenListParser<Token, Parameter[]> parameters;
    private readonly TokenListParser<Token, Declarator> namedDeclarator;
    private readonly TokenListParser<Token, Block> body;

    public DeclarationGrammar(ParseState state)
        : base(state)
    {
        initializer = OneOf(
            Symbol("{").Then(at => ListToBrace(Nested(initializer!)).Select(Expression (all) => new InitializerList(at, all))),
            Refuse<Expression>(ahead => ahead(0).Text is "[" or ".", _ => "designated initialisers are not supported"),
            State.Expressions.Single);
        parameters = Parameters();
        namedDeclarator = State.Types.Declarator.Then(
            declarator => declarator.Name == null ? Required(Identifier, "a name").Value(declarator) : Just(declarator));
        body = Later(() => State.Statements.Block);

        Local = State.Types.Specifiers.Then(specifiers => Declared(specifiers, mayDefineFunction: false))
            .Or(Refuse<Statement>(StartsWithUnknownType, TypeGrammar.UnknownType));
        TokenListParser<Token, Statement> function = OneOf(
            State.Types.Specifiers.Then(specifiers => Declared(specifiers, mayDefineFunction: true)),
            When(StartsUntypedFunction, Here.Then(at => Declared(new(at, Storage.Plain, null, []), mayDefineFunction: true))));
        Global = OneOf(
            When(ahead => ahead(1).Kind == TokenKind.String, Symbol("menuitem"))
                .Then(at => Next(token => token.Kind == TokenKind.String).AtLeastOnce().Value((Statement)new Empty(at))),
            When(ahead => ahead(1).IsWord, Next(token => token.Text is "hotmenu" or "dialog" or "slider"))
                .IgnoreThen(Required(function, "a function")),
            function,
            Refuse<Statement>(StartsWithUnknownType, TypeGrammar.UnknownType));
    }

    /// <summary>A declaration within a function.</summary>
    public TokenListParser<Token, Statement> Local { get; }

    /// <summary>A declaration, a function or a menu outside every function.</summary>
    public TokenListParser<Token, Statement> Global { get; }

    private static bool StartsWithUnknownType(Lookahead ahead) => Keywords.IsName(ahead(0)) && ahead(0).Line == ahead(1).Line
        && (Keywords.IsName(ahead(1)) || (ahead(1).Is("*") && Keywords.IsName(ahead(2)) && ahead(3).Is("=")));

    /// <summary>In the shell, "name(...)" is a call unless a body follows.</summary>
    private bool StartsUntypedFunction(Lookahead ahead)
    {
        if (!Keywords.IsName(ahead(0)) || !ahead(1).Is("("))
        {
            return false;
        }

        int close = 2;
        while (ahead(close).Kind != TokenKind.End && !ahead(close).Is(")"))
        {
            close++;
        }

        return !State.IsShellInput || ahead(close + 1).Is("{");
    }

    private TokenListParser<Token, Parameter[]> Parameters()
    {
        TokenListParser<Token, Parameter?> typed =
            from specifiers in State.Types.Specifiers
            from declarator in State.Types.Declarator
            let type = declarator.Apply(specifiers.Type)
            select type is PlainType { Type.Kind: TypeKind.Void } ? null : new Parameter(declarator.Name, type);

        // A dialog gives each parameter a label, and a slider puts four numbers before its parameter.
        TokenListParser<Token, Token[]> label = Next(token => token.Kind == TokenKind.String).Many();
        TokenListParser<Token, Parameter?> parameter = OneOf(
            typed,
            State.Types.UnknownTypeName.Value((Parameter?)null),
            Identifier.Select(Parameter? (name) => new Parameter(name, null)),
            Symbol("...").Value((Parameter?)null),
            When(ahead => ahead(0).Kind == TokenKind.Number || ahead(0).Text is "-" or "(", State.Expressions.Single)
                .Value((Parameter?)null));
        TokenListParser<Token, Parameter?[]> list =
            Required(parameter, "a parameter or ')'").Then(one => label.Value(one)).AtLeastOnceDelimitedBy(Symbol(","));
        return Symbol("(").IgnoreThen(Symbol(")").Value<Token, Token, Parameter?[]>([]).Or(Closed(list, ")")))
            .Then(all => State.Types.Modifiers.Value(all.OfType<Parameter>().ToArray()));
    }

    /// <summary>All that follows the specifiers, up to the semicolon or to the end of a function's body.</summary>
    private TokenListParser<Token, Statement> Declared(Specifiers specifiers, bool mayDefineFunction)
    {
        TokenListParser<Token, Variable?> later = Symbol(",").IgnoreThen(namedDeclarator)
            .Then(declarator => parameters.Value((Variable?)null).Or(VariableOf(specifiers, declarator)));
        return Symbol(";").Value(Finish([])).Or(namedDeclarator.Then(first => OneOf(
            parameters.Then(list => Function(first, list).Or(Rest(null))),
            VariableOf(specifiers, first).Then(Rest))));

        TokenListParser<Token, Statement> Function(Declarator declarator, Parameter[] list) => mayDefineFunction
            ? When(ahead => ahead(0).Text is not (";" or ","), Required(body, "'{' or ';'"))
                .Select(Statement (block) => new FunctionDefinition(declarator.Name!, ReturnType(declarator), list, block))
            : Refuse<Statement>(ahead => ahead(0).Is("{"), _ => "a function cannot start within another: is a '}' missing?");

        TypeSyntax? ReturnType(Declarator declarator) => specifiers.Type == null ? null : declarator.Apply(specifiers.Type);

        TokenListParser<Token, Statement> Rest(Variable? first) =>
            Closed(later.Many(), ";").Select(others => Finish([.. others.Prepend(first).OfType<Variable>()]));

        Statement Finish(Variable[] variables) =>
            new Declaration(specifiers.At, specifiers.Storage == Storage.Static, specifiers.Enumerators, variables);
    }

    private TokenListParser<Token, Variable?> VariableOf(Specifiers specifiers, Declarator declarator) =>
        State.Types.Modifiers.IgnoreThen(Maybe(Symbol("=").IgnoreThen(Required(initializer, "an expression")))).Select(value =>
        {
            var variable = new Variable(declarator.Name!, declarator.Apply(specifiers.Type), value);
            if (specifiers.Storage == Storage.Typedef)
            {
                State.Typedefs[variable.Name.Text] = variable.Type;
                return null;
            }

            return specifiers.Storage == Storage.Extern && value == null ? null : variable;
        });
}
