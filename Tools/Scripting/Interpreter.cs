using Ddr2.Scripting.Lexing;
using Ddr2.Scripting.Library;
using Ddr2.Scripting.Running;

namespace Ddr2.Scripting;

/// <summary>Runs GEL and plain C against a bus.</summary>
/// <remarks>
/// Use it from one thread at a time, and not from within its own host functions. The bus, the delay, the output and the host
/// functions are called on a thread with a large stack, while the caller waits.
/// </remarks>
/// <param name="bus">The whole address space, registers included. Each access is as wide as its pointer's type.</param>
/// <param name="delay">Is told of the time that statements take, before each access and each host function.</param>
/// <param name="clock">The memory clock. A statement takes one cycle of it.</param>
public sealed class Interpreter(IMemoryBus bus, IDelay delay, Clock clock)
{
    private const string Shell = "shell";

    private readonly World world = new(new Target(bus, delay, clock));
    private string scriptName = Shell;
    private long shellLines;

    /// <summary>Where GEL_TextOut, printf and puts write. By default their text goes nowhere.</summary>
    public TextWriter Output
    {
        get => world.Printer.Output;
        init => world.Printer.Output = value;
    }

    /// <summary>The names of the script's functions.</summary>
    public IReadOnlyList<string> Functions =>
        [.. world.Globals.Defined.Where(global => global.Function != null).Select(global => global.Name)];

    /// <summary>The functions, globals and macros that a shell may complete, the host's and the built-in ones too.</summary>
    public IEnumerable<string> Names =>
        [.. world.Globals.Defined.Select(global => global.Name).Union(world.Loader.MacroNames).Union(BuiltIns.Names)];

    /// <summary>The line of the statement that is running, or that ran last. Within a macro, the line that uses it.</summary>
    public SourceLine? CurrentLine => world.Machine.Line;

    /// <summary>The endless loops, failed assertions and calls passed over so far, in order, with repeats counted.</summary>
    public IReadOnlyList<Finding> Findings => world.Findings.All;

    /// <summary>False while a bracket, a comment or an #if is open, or the last line ends in a backslash.</summary>
    public static bool IsComplete(string input)
    {
        ArgumentNullException.ThrowIfNull(input);
        return !Unfinished.NeedsMore(input);
    }

    /// <summary>Gives scripts a function of the host's, which they get unless they define the name.</summary>
    /// <param name="name">Its name in scripts.</param>
    /// <param name="parameters">How many arguments <paramref name="body"/> gets. Those that a call leaves out are 0.</param>
    /// <param name="body">Its code. A <see cref="Ddr2Exception"/> from it is reported at the script's line.</param>
    /// <param name="accesses">About how many bus accesses a call is worth, so that a loop around a slow one ends in time.</param>
    public void Define(string name, int parameters, Func<uint[], uint> body, int accesses = 0)
    {
        ArgumentNullException.ThrowIfNull(body);
        ArgumentOutOfRangeException.ThrowIfNegative(parameters);
        ArgumentOutOfRangeException.ThrowIfNegative(accesses);
        world.Globals[name].Host = new HostFunction(parameters, body, accesses);
    }

    /// <summary>Defines the macros, functions and globals of a file, and initialises the globals.</summary>
    /// <exception cref="InputException">The file cannot be used.</exception>
    public void Load(string path) => Load(path, TextFile.Read(path));

    /// <summary>Loads <paramref name="text"/> as though it were the file <paramref name="name"/>.</summary>
    /// <exception cref="InputException">The text cannot be used.</exception>
    public void Load(string name, string text)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(text);
        scriptName = name;
        Run(() => world.Loader.Load(name, text));
    }

    /// <summary>StartUp and OnTargetConnect, whichever exist; else main; else the only function.</summary>
    /// <exception cref="InputException">There is no function, or no telling which to call.</exception>
    public IReadOnlyList<string> DefaultEntries() => Entries.Choose(scriptName, Functions);

    /// <summary>Calls the <see cref="DefaultEntries"/>, among them an OnTargetConnect from a file that StartUp loads.</summary>
    /// <returns>False when one ended in an endless loop. The next is then not called.</returns>
    /// <exception cref="InputException">There is no entry, or the script met an error.</exception>
    public bool CallDefaultEntries()
    {
        string first = DefaultEntries()[0];
        return Call(first)
            && (first != Entries.StartUp || !Functions.Contains(Entries.OnTargetConnect) || Call(Entries.OnTargetConnect));
    }

    /// <summary>Calls a function of the script, with 0 for each parameter.</summary>
    /// <returns>False when it ended in an endless loop, which is then among the <see cref="Findings"/>.</returns>
    /// <exception cref="InputException">There is no such function, or it met an error.</exception>
    public bool Call(string function)
    {
        Function entry = world.Globals.Find(function)?.Function ?? throw Entries.Unknown(scriptName, function, Functions);
        return Run(() => world.Machine.Call(entry, given: 0));
    }

    /// <summary>Runs a shell's input: statements, declarations, functions and directives, or a bare expression.</summary>
    /// <exception cref="InputException">
    /// The input does not parse, and then nothing ran and nothing was defined; or it met an error. The shell can go on.
    /// </exception>
    public Evaluation Evaluate(string input)
    {
        ArgumentNullException.ThrowIfNull(input);
        var firstLine = new SourceLine(Shell, shellLines + 1);
        string lines = input.ReplaceLineEndings("\n");
        shellLines += lines.AsSpan().Count('\n') + (lines.EndsWith('\n') ? 0 : 1);
        Evaluation result = Evaluation.None;
        Run(() => result = world.Loader.Evaluate(firstLine, input));
        return result;
    }

    private bool Run(Action work)
    {
        bool hasEnded = true;
        world.Machine.Reset();
        world.Printer.Reset();
        world.Loader.Files.Reset();
        try
        {
            ScriptThread.Run(work);
        }
        catch (EndlessLoopException endless)
        {
            world.Findings.Add(endless.Finding);
            world.Machine.Line = endless.Finding.Source;
            hasEnded = false;
        }
        catch (Ddr2Exception error) when (error is not InputException)
        {
            throw new InputException(CurrentLine?.File ?? scriptName, CurrentLine?.Line ?? 0, error.Message);
        }
        finally
        {
            world.Machine.Target.CatchUp();
        }

        return hasEnded;
    }
}
