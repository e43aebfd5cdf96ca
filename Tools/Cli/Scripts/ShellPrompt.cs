using Ddr2.Hal;
using Ddr2.Scripting;
using PrettyPrompt;
using PrettyPrompt.Completion;
using PrettyPrompt.Consoles;
using PrettyPrompt.Documents;

namespace Ddr2.Cli;

/// <summary>The shell's line editor: history, completion on Tab, and further lines while a brace or a comment is open.</summary>
internal sealed class ShellPrompt(Interpreter interpreter, IConsole? console = null) : PromptCallbacks
{
    private static KeyPress NewLine => new(new ConsoleKeyInfo('\n', ConsoleKey.Enter, shift: true, alt: false, control: false));

    private static KeyPress ShowList => new(new ConsoleKeyInfo(' ', ConsoleKey.Spacebar, shift: false, alt: false, control: true));

    public IEnumerable<string> Read()
    {
        var prompt = new Prompt(null, this, console ?? new KeyByKeyConsole(), new PromptConfiguration(prompt: "ddr2> "));
        while (true)
        {
            // Ctrl-C drops the line.
            if (prompt.ReadLineAsync().GetAwaiter().GetResult() is { IsSuccess: true } line)
            {
                yield return line is KeyPressCallbackResult ? "exit" : line.Text;
            }
        }
    }

    protected override Task<IReadOnlyList<CompletionItem>> GetCompletionItemsAsync(
        string text, int caret, TextSpan spanToBeReplaced, CancellationToken cancellationToken) =>
        Task.FromResult<IReadOnlyList<CompletionItem>>([.. Complete(text[..caret]).Names.Select(name => new CompletionItem(name))]);

    // A list that opened by itself would take the arrow keys away from the history.
    protected override Task<bool> ShouldOpenCompletionWindowAsync(
        string text, int caret, KeyPress keyPress, CancellationToken cancellationToken) => Task.FromResult(false);

    protected override Task<KeyPress> TransformKeyPressAsync(
        string text, int caret, KeyPress keyPress, CancellationToken cancellationToken) =>
        Task.FromResult(keyPress.ConsoleKeyInfo.Key switch
        {
            ConsoleKey.Enter when !Interpreter.IsComplete(text) => NewLine,
            ConsoleKey.Tab when Complete(text[..caret]) is (var word, [var name]) && name.StartsWith(word, StringComparison.Ordinal) =>
                Paste(name[word.Length..]),
            ConsoleKey.Tab => ShowList,
            _ => keyPress,
        });

    protected override IEnumerable<(KeyPressPattern Pattern, KeyPressCallbackAsync Callback)> GetKeyPressCallbacks() =>
    [
        (new KeyPressPattern(ConsoleModifiers.Control, ConsoleKey.D),
            (text, _, _) => Task.FromResult(text.Length == 0 ? new KeyPressCallbackResult("", null) : null)),
    ];

    private static KeyPress Paste(string text) =>
        new(new ConsoleKeyInfo('\0', ConsoleKey.Insert, shift: true, alt: false, control: false), text);

    /// <summary>The word at the end of <paramref name="typed"/>, and the names that can finish it.</summary>
    private (string Word, string[] Names) Complete(string typed)
    {
        int start = typed.Length - typed.Reverse().TakeWhile(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '.').Count();
        string[] path = typed[start..].Split('.');
        IEnumerable<string> names = path.Length > 1
            ? RegisterMap.FindRegister(path[^2])?.GetFields().Select(field => field.Name) ?? []
            : RegisterMap.GetAllRegisters().Select(register => register.Name).Concat(interpreter.Names);
        return (path[^1], [.. names.Where(name => name.StartsWith(path[^1], StringComparison.OrdinalIgnoreCase)).Distinct()]);
    }

    /// <summary>Takes pasted text as if it were typed. The editor would otherwise gather it up and lose its line ends.</summary>
    private sealed class KeyByKeyConsole : SystemConsole, IConsole
    {
        bool IConsole.KeyAvailable => false;

        // A tab with more text right behind it is indentation.
        ConsoleKeyInfo IConsole.ReadKey(bool intercept) => ReadKey(intercept) is var key && key.Key == ConsoleKey.Tab && KeyAvailable
            ? new ConsoleKeyInfo(' ', ConsoleKey.Spacebar, shift: false, alt: false, control: false)
            : key;
    }
}
