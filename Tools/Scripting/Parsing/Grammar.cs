using Ddr2.Scripting.Lexing;
using Superpower;
using Superpower.Model;

namespace Ddr2.Scripting.Parsing;

/// <summary>
/// The pieces that the rules are made of. A rule chooses by looking ahead, and once it has taken a token, what follows is
/// <see cref="Required"/>. So nothing is parsed twice, and an error is reported where it is, in the rule's own words.
/// </summary>
internal abstract class Grammar(ParseState state)
{
    /// <summary>The token so many places on from the next one.</summary>
    protected delegate Token Lookahead(int distance);

    protected static TokenListParser<Token, Token> Identifier { get; } = Next(Keywords.IsName);

    /// <summary>Gives the next token and does not take it.</summary>
    protected static TokenListParser<Token, Token> Here { get; } =
        input => TokenListParserResult.Value(input.ConsumeToken().Value.Kind, input, input);

    protected ParseState State { get; } = state;

    protected static TokenListParser<Token, Token> Next(Func<Token, bool> fits) => input =>
        input.ConsumeToken() is { HasValue: true } next && fits(next.Value.Kind)
            ? TokenListParserResult.Value(next.Value.Kind, input, next.Remainder)
            : TokenListParserResult.Empty<Token, Token>(input);

    protected static TokenListParser<Token, Token> Symbol(string text) => Next(token => token.Is(text));

    protected static TokenListParser<Token, T> Just<T>(T value) => Parse.Return<Token, T>(value);

    /// <summary>A rule that is not built yet, because it and its user contain each other.</summary>
    protected static TokenListParser<Token, T> Later<T>(Func<TokenListParser<Token, T>> rule) => Parse.Ref(rule);

    protected static TokenListParser<Token, T> OneOf<T>(params TokenListParser<Token, T>[] rules) =>
        rules.Aggregate((first, second) => first.Or(second));

    protected static TokenListParser<Token, T?> Maybe<T>(TokenListParser<Token, T> rule)
        where T : class => rule.Select(T? (value) => value).Or(Just<T?>(null));

    protected TokenListParser<Token, T> When<T>(Func<Lookahead, bool> applies, TokenListParser<Token, T> rule) => input =>
        applies(distance => TokenAt(input.Position + distance)) ? rule(input) : TokenListParserResult.Empty<Token, T>(input);

    /// <summary>Names a mistake, or a part of C that is left out, where the general message would mislead.</summary>
    protected TokenListParser<Token, T> Refuse<T>(Func<Lookahead, bool> applies, Func<Token, string> cause) =>
        When(applies, Here.Select(T (token) => throw token.Error(cause(token))));

    protected TokenListParser<Token, T> Required<T>(TokenListParser<Token, T> rule, string what) => input =>
        rule(input) is { HasValue: true } result ? result : throw Expected(what, input.Position);

    protected TokenListParser<Token, Token> Expect(string text) => Required(Symbol(text), $"'{text}'");

    protected TokenListParser<Token, T> Closed<T>(TokenListParser<Token, T> rule, string end)
    {
        TokenListParser<Token, Token> close = Expect(end);
        return rule.Then(value => close.Value(value));
    }

    /// <summary>Items with commas between them, and perhaps after them, up to and with the closing brace.</summary>
    protected TokenListParser<Token, T[]> ListToBrace<T>(TokenListParser<Token, T> item)
    {
        TokenListParser<Token, Token> end = When(ahead => ahead(0).Is("}"), Here).Or(Required(Symbol(","), "',' or '}'"));
        return Closed(item.Then(value => end.Value(value)).Many(), "}");
    }

    /// <summary>Every way in which a rule can contain itself passes through here.</summary>
    protected TokenListParser<Token, T> Nested<T>(TokenListParser<Token, T> rule) => input =>
    {
        if (++State.Nesting > Limits.Nesting)
        {
            throw TokenAt(input.Position).Error($"the nesting is over the limit of {Limits.Nesting} deep");
        }

        TokenListParserResult<Token, T> result = rule(input);
        State.Nesting--;
        return result;
    };

    /// <summary>Passes over a pair of round brackets, whatever is in them.</summary>
    protected TokenListParser<Token, Token> Bracketed() => Expect("(").Then<Token, Token, Token>(open => input =>
    {
        TokenList<Token> rest = input;
        for (int depth = 1; depth > 0; rest = rest.ConsumeToken().Remainder)
        {
            Token token = TokenAt(rest.Position);
            depth += token.Kind == TokenKind.End ? throw open.Error("this '(' is not closed")
                : token.Is("(") ? 1
                : token.Is(")") ? -1
                : 0;
        }

        return TokenListParserResult.Value(open, input, rest);
    });

    protected Token TokenAt(int position) => State.Tokens[Math.Min(position, State.Tokens.Count - 1)];

    private InputException Expected(string what, int position)
    {
        Token found = TokenAt(position);
        if (found.Kind == TokenKind.Invalid)
        {
            return found.Error(found.Text[0] is '"' or '\'' ? "this quote is not closed" : $"stray {found.Quoted}");
        }

        if (Keywords.WhyUnsupported(found) is string cause)
        {
            return found.Error(cause);
        }

        // What is missing at the end of a line belongs to that line, not to the one where parsing stopped.
        string message = $"expected {what} before {found.Quoted}";
        bool isAtLineEnd = position > 0 && (found.Kind == TokenKind.End || found.Line != TokenAt(position - 1).Line);
        return isAtLineEnd && (what[0] == '\'' || found.Kind == TokenKind.End)
            ? TokenAt(position - 1).ErrorAfter(message)
            : found.Error(message);
    }
}
