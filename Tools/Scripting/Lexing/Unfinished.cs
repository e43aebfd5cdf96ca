namespace Ddr2.Scripting.Lexing;

/// <summary>Tells a shell whether to wait for another line.</summary>
internal static class Unfinished
{
    public static bool NeedsMore(string input) => input.AsSpan().TrimEnd() is [.., '\\'] || LeavesSomethingOpen(input);

    private static bool LeavesSomethingOpen(string input)
    {
        (int brackets, int conditions, bool isDirective, bool followsHash) = (0, 0, false, false);
        foreach (Token token in Lexer.Split(new SourceLine("", 1), input))
        {
            isDirective = token.StartsLine ? token.StartsDirective : isDirective;
            conditions += !followsHash ? 0 : token.Text is "if" or "ifdef" or "ifndef" ? 1 : token.Is("endif") ? -1 : 0;
            brackets += isDirective ? 0 : token.Text is "(" or "[" or "{" ? 1 : token.Text is ")" or "]" or "}" ? -1 : 0;
            followsHash = token.StartsDirective;

            // No further line can mend these, so the error should come now.
            if (brackets < 0 || (token.Kind == TokenKind.Invalid && !isDirective && conditions == 0))
            {
                return false;
            }

            if (token.Kind == TokenKind.UnclosedComment)
            {
                return true;
            }
        }

        return brackets > 0 || conditions > 0;
    }
}
