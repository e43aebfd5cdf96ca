using Ddr2.Scripting.Lexing;

namespace Ddr2.Scripting.Preprocessing;

/// <summary>Obeys a script's directives, and gives the tokens that are left to parse.</summary>
internal sealed class Preprocessor(Dictionary<string, Macro> macros, SourceFiles files)
{
    /// <summary>Headers that come with the compiler. Some projects name them in quotes.</summary>
    private static readonly string[] CompilerHeaders =
        ["assert.h", "c6x.h", "inttypes.h", "limits.h", "stdbool.h", "stddef.h", "stdint.h", "stdio.h", "stdlib.h", "string.h"];

    private readonly MacroExpander expander = new(macros, files);
    private readonly HashSet<string> includedOnce = [];
    private readonly List<Token> output = [];

    private enum Branch
    {
        Taken,
        NoneTakenYet,
        PassedOver,
    }

    public List<Token> Run(SourceLine firstLine, string text)
    {
        var sections = new Stack<Section>();
        var code = new List<Token>();
        foreach (List<Token> line in Lines(firstLine, text))
        {
            if (line[0].StartsDirective)
            {
                output.AddRange(expander.Expand(code));
                code.Clear();
                if (line.Count > 1)
                {
                    Obey(line[1], [.. line.Skip(2)], sections);
                }
            }
            else if (IsLive(sections))
            {
                code.AddRange(line);
            }
        }

        if (sections.TryPeek(out Section? open))
        {
            throw open.Start.Error($"this #{open.Start.Text} has no #endif");
        }

        output.AddRange(expander.Expand(code));
        return output;
    }

    private static bool IsLive(Stack<Section> sections) => sections.Count == 0 || sections.Peek().Branch == Branch.Taken;

    private static Token MacroName(Token directive, Token[] rest) => rest is [{ IsWord: true } name, ..]
        ? name
        : throw directive.ErrorAfter($"expected the name of a macro after #{directive.Text}");

    private IEnumerable<List<Token>> Lines(SourceLine firstLine, string text)
    {
        var line = new List<Token>();
        foreach (Token token in Lexer.Split(firstLine, text))
        {
            files.Count(token, tokenCount: 1, characterCount: 0);
            if (token.StartsLine && line.Count > 0)
            {
                yield return line;
                line = [];
            }

            line.Add(token.Kind == TokenKind.UnclosedComment ? throw token.Error("this comment is not closed") : token);
        }

        if (line.Count > 0)
        {
            yield return line;
        }
    }

    private void Obey(Token directive, Token[] rest, Stack<Section> sections)
    {
        switch (directive.Text)
        {
            case "if" or "ifdef" or "ifndef":
                sections.Push(new Section(directive, IsLive(sections) ? Test(directive, rest) : Branch.PassedOver, false));
                break;
            case "elif" or "else" or "endif":
                Continue(directive, rest, sections);
                break;
            case var _ when !IsLive(sections):
                break;
            case "define":
                Token name = MacroName(directive, rest);
                macros[name.Text] = Macro.Parse(name, rest[1..]);
                break;
            case "undef":
                macros.Remove(MacroName(directive, rest).Text);
                break;
            case "include":
                Include(directive, rest is [{ IsWord: true }, ..] ? [.. expander.Expand(rest)] : rest);
                break;
            case "error":
                throw directive.Error($"#error {Text.Quote(Token.Spell(rest))}");
            case "pragma" when rest is [{ Text: "once" }] && File.Exists(directive.Line.File):
                includedOnce.Add(Path.GetFullPath(directive.Line.File));
                break;
            case "pragma" or "warning" or "warn" or "line":
                break;
            default:
                throw directive.Error($"{Text.Quote("#" + directive.Text)} is not a directive");
        }
    }

    private void Continue(Token directive, Token[] rest, Stack<Section> sections)
    {
        if (!sections.TryPop(out Section? section))
        {
            throw directive.Error($"this #{directive.Text} has no #if");
        }

        if (!directive.Is("endif"))
        {
            Branch branch = section.HasElse ? throw directive.Error($"this #{directive.Text} follows an #else")
                : section.Branch == Branch.NoneTakenYet ? Test(directive, rest)
                : Branch.PassedOver;
            sections.Push(new Section(section.Start, branch, directive.Is("else")));
        }
    }

    private Branch Test(Token directive, Token[] rest)
    {
        bool holds = directive.Text switch
        {
            "else" => true,
            "ifdef" => macros.ContainsKey(MacroName(directive, rest).Text),
            "ifndef" => !macros.ContainsKey(MacroName(directive, rest).Text),
            _ => Condition.Holds(directive, rest, macros, expander),
        };
        return holds ? Branch.Taken : Branch.NoneTakenYet;
    }

    private void Include(Token directive, Token[] rest)
    {
        if (rest is [{ Text: "<" }, ..])
        {
            return;
        }

        Token name = rest is [{ Kind: TokenKind.String } quoted, ..]
            ? quoted
            : throw directive.ErrorAfter("expected \"file\" or <file> after #include");
        string? path = SourceFiles.Find(name.Unquoted, name.Line);
        if (path == null && !CompilerHeaders.Contains(name.Unquoted))
        {
            throw name.Error($"cannot find {Text.Quote(name.Unquoted)}");
        }

        if (path != null && !includedOnce.Contains(Path.GetFullPath(path)))
        {
            files.Read(path, name, text => Run(new SourceLine(path, 1), text));
        }
    }

    /// <summary>An #if whose #endif is still to come.</summary>
    private sealed record Section(Token Start, Branch Branch, bool HasElse);
}
