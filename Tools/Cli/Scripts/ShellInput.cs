using System.Text;
using Ddr2.Hal;
using Ddr2.Scripting;
using PrettyPrompt;
using PrettyPrompt.Completion;
using PrettyPrompt.Consoles;
using PrettyPrompt.Documents;

namespace Ddr2.Cli;

/// <summary>The shell's input, one complete piece at a time: a line, or several while a brace or a comment is open.</summary>
internal static class ShellInput
{
    private const int LongestPiece = 64 * 1024;

    public static IEnumerable<string> FromPipe(Stream input)
    {
        using var reader = new StreamReader(input, Encoding.UTF8, detectEncodingFromByteOrderMarks: true, leaveOpen: true);
        var piece = new StringBuilder();
        int previous = -1;
        for (int letter; (letter = reader.Read()) >= 0; previous = letter)
        {
            if (letter is not ('\r' or '\n'))
            {
                piece.Append((char)letter);
            }
            else if (letter == '\r' || previous != '\r')
            {
                if (Interpreter.IsComplete(piece.ToString()))
                {
                    yield return piece.ToString();
                    piece.Clear();
                }
                else
                {
                    piece.Append('\n');
                }
            }

            if (piece.Length > LongestPiece)
            {
                throw new InputException(
                    "shell", 0, $"one piece of input is over the limit of {Text.Size(LongestPiece)}; put it in a file for 'ddr2 run'");
            }
        }

        yield return piece.ToString();
    }

    public static IEnumerable<string> FromKeyboard(Interpreter interpreter)
    {
        var prompt = new Prompt(callbacks: new Callbacks(interpreter), configuration: new PromptConfiguration(prompt: "ddr2> "));
        while (true)
        {
            // Ctrl-C drops the line.
            if (prompt.ReadLineAsync().GetAwaiter().GetResult() is { IsSuccess: true } line)
            {
                yield return line is KeyPressCallbackResult ? "exit" : line.Text;
            }
        }
    }

    /// <summary>The names that can finish the word at the end of <paramref name="typed"/>.</summary>
    public static IEnumerable<string> Completions(string typed, IEnumerable<string> scriptNames)
    {
        int start = typed.Length - typed.Reverse().TakeWhile(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '.').Count();
        string[] path = typed[start..].Split('.');
        IEnumerable<string> names = path.Length > 1
            ? RegisterMap.FindRegister(path[^2])?.GetFields().Select(field => field.Name) ?? []
            : RegisterMap.GetControllerRegisters().Append(RegisterMap.Percfg1).Select(register => register.Name).Concat(scriptNames);
        return names.Where(name => name.StartsWith(path[^1], StringComparison.OrdinalIgnoreCase)).Distinct();
    }

    private sealed class Callbacks(Interpreter interpreter) : PromptCallbacks
    {
        protected override Task<IReadOnlyList<CompletionItem>> GetCompletionItemsAsync(
            string text, int caret, TextSpan spanToBeReplaced, CancellationToken cancellationToken) =>
            Task.FromResult<IReadOnlyList<CompletionItem>>(
                [.. Completions(text[..caret], interpreter.Names).Select(name => new CompletionItem(name))]);

        // Enter always means the line as typed; only Tab takes a suggestion.
        protected override Task<bool> ConfirmCompletionCommit(
            string text, int caret, KeyPress keyPress, CancellationToken cancellationToken) =>
            Task.FromResult(keyPress.ConsoleKeyInfo.Key == ConsoleKey.Tab);

        protected override Task<KeyPress> TransformKeyPressAsync(
            string text, int caret, KeyPress keyPress, CancellationToken cancellationToken) =>
            Task.FromResult(keyPress.ConsoleKeyInfo.Key == ConsoleKey.Enter && !Interpreter.IsComplete(text)
                ? new KeyPress(new ConsoleKeyInfo('\0', ConsoleKey.Enter, shift: true, alt: false, control: false))
                : keyPress);

        protected override IEnumerable<(KeyPressPattern Pattern, KeyPressCallbackAsync Callback)> GetKeyPressCallbacks() =>
        [
            (new KeyPressPattern(ConsoleModifiers.Control, ConsoleKey.D),
                (text, _, _) => Task.FromResult(text.Length == 0 ? new KeyPressCallbackResult("", null) : null)),
        ];
    }
}
