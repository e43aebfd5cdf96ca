using Ddr2.Scripting.Lexing;
using Ddr2.Scripting.Syntax;
using Superpower;
using Superpower.Model;

namespace Ddr2.Scripting.Parsing;

/// <summary>Turns preprocessed tokens into syntax, or throws <see cref="InputException"/>.</summary>
internal sealed class ScriptParser : Grammar
{
    private ScriptParser(ParseState state)
        : base(state)
    {
    }

    /// <summary>Reads a file, or a shell input, which may also hold statements. Its typedefs join those given.</summary>
    public static Statement[] ParseScript(List<Token> tokens, Dictionary<string, TypeSyntax> typedefs, bool isShellInput)
    {
        if (tokens.Count == 0)
        {
            return [];
        }

        var state = new ParseState(WithEnd(tokens, tokens[^1]), typedefs) { IsShellInput = isShellInput };
        TokenListParser<Token, Statement> other = isShellInput ? state.Statements.Any : state.Statements.Inert;
        return new ScriptParser(state)
            .ToEnd(state.Declarations.Global.Or(other).Many(), isShellInput ? "a statement" : "a function or a declaration");
    }

    /// <summary>Reads the expression that follows <paramref name="directive"/>.</summary>
    public static Expression ParseExpression(List<Token> tokens, Token directive)
    {
        var parser = new ScriptParser(new ParseState(WithEnd(tokens, directive), []));
        return parser.ToEnd(parser.Required(parser.State.Expressions.Single, "an expression"), "an operator");
    }

    private static List<Token> WithEnd(List<Token> tokens, Token place) =>
        [.. tokens, place with { Kind = TokenKind.End, Text = "" }];

    private T ToEnd<T>(TokenListParser<Token, T> rule, string expectedOtherwise)
    {
        var input = new TokenList<Token>([.. State.Tokens.Select(token => new Token<Token>(token, TextSpan.Empty))]);
        TokenListParser<Token, Token> end = Required(Next(token => token.Kind == TokenKind.End), expectedOtherwise);
        return rule.Then(value => end.Value(value))(input).Value;
    }
}
