using Ddr2.Scripting.Preprocessing;
using Ddr2.Scripting.Running;
using Ddr2.Scripting.Syntax;
using Ddr2.Scripting.Values;

namespace Ddr2.Scripting.Library;

/// <summary>One call in a script, in the function <paramref name="Caller"/>. An empty argument gives 0.</summary>
internal sealed record CallSite(Call Syntax, Func<Value>[] Arguments, string Caller)
{
    public string Name => Syntax.At.Text;

    /// <summary>Evaluates the arguments, of which there must be at least as many as <paramref name="needed"/> names.</summary>
    public Value[] Evaluate(params ReadOnlySpan<string> needed) => Arguments.Length >= needed.Length
        ? Array.ConvertAll(Arguments, argument => argument())
        : throw Syntax.At.Error($"too few arguments: write {Name}({string.Join(", ", needed)})");
}

/// <summary>The functions that every script has, unless it or the host defines the name.</summary>
internal sealed class BuiltIns(World world)
{
    /// <summary>The window, colour, line and mode come between GEL_TextOut's format and its values.</summary>
    private const int FirstTextOutValue = 5;

    /// <summary>The least work of a call. See <see cref="Limits.LoopWork"/>.</summary>
    private const int CallWork = 40;

    private static readonly Dictionary<string, Action<BuiltIns, CallSite>> Functions = new()
    {
        ["assert"] = (library, site) => library.Assert(site),
        ["printf"] = (library, site) => library.Print(site.Evaluate("format"), firstValue: 1),
        ["puts"] = (library, site) => library.PrintLine(site.Evaluate("text")[0]),
        ["GEL_TextOut"] = (library, site) => library.Print(site.Evaluate("format"), FirstTextOutValue),
        ["GEL_MemoryFill"] = (library, site) => library.Fill(site.Evaluate("address", "page", "words", "pattern")),
        ["GEL_LoadGel"] = (library, site) => library.LoadGel(site),
        ["GEL_Reset"] = (library, _) => library.ResetCpu(),
    };

    private readonly Machine machine = world.Machine;

    public static IEnumerable<string> Names => Functions.Keys;

    /// <summary>The code of a call, or null when there is no such function.</summary>
    public Func<Value>? Bind(CallSite site)
    {
        if (Functions.TryGetValue(site.Name, out Action<BuiltIns, CallSite>? function))
        {
            return () =>
            {
                machine.Activity.Work += CallWork;
                function(this, site);
                return Value.Nothing;
            };
        }

        // These do not evaluate their arguments, which often name symbols of a program that is not loaded here.
        return site.Name.StartsWith("GEL_Map", StringComparison.Ordinal) ? () => Value.Nothing
            : site.Name.StartsWith("GEL_", StringComparison.Ordinal) ? PassOver(site)
            : null;
    }

    private Func<Value> PassOver(CallSite site)
    {
        var note = new Finding(
            FindingIds.CallPassedOver,
            Severity.Note,
            site.Name,
            $"{site.Name} needs Code Composer Studio, so it was passed over and gave 0",
            "Nothing, unless the set-up of the memory depends on it");
        note = note.At(site.Syntax.At.Line);
        return () =>
        {
            machine.Activity.Work += CallWork;
            world.Findings.Add(note);
            return Value.Nothing;
        };
    }

    private void Assert(CallSite site)
    {
        Value[] arguments = site.Evaluate("condition");
        if (!arguments[0].IsTrue)
        {
            string text = arguments.Length > 1 ? $": {Text.Printable(world.Printer.ReadText(arguments[1]).Trim())}" : "";
            machine.Activity.NoteHostCall(text.Length);
            var failure = new Finding(
                FindingIds.AssertionFailed,
                Severity.Error,
                site.Caller,
                $"An assertion in {site.Caller} does not hold{text}",
                "Correct the steps before this line, or the condition if it expects the wrong thing");
            world.Findings.Add(failure.At(site.Syntax.At.Line));
        }
    }

    private void Print(Value[] arguments, int firstValue) =>
        world.Printer.Print(arguments[0], arguments[Math.Min(firstValue, arguments.Length)..]);

    private void PrintLine(Value text) => world.Printer.Write(world.Printer.ReadText(text) + "\n");

    private void ResetCpu() => world.Cpu.Reset();

    private void Fill(Value[] arguments)
    {
        (uint address, uint words, Value pattern) = (arguments[0].AsWord, arguments[2].AsWord, arguments[3]);
        if (words > Limits.FillWords)
        {
            throw new Ddr2Exception($"GEL_MemoryFill of {words} words is over the limit of {Limits.FillWords}");
        }

        machine.Activity.Work += words;
        machine.Loops.CheckBudget("GEL_MemoryFill");
        for (uint i = 0; i < words; i++)
        {
            machine.Store(new Location(address + (i * sizeof(uint)), CType.UInt), pattern);
        }
    }

    /// <summary>Loads a file and, as Code Composer Studio does, runs its StartUp.</summary>
    private void LoadGel(CallSite site)
    {
        // The spelling is used where there is one, so that the "\n" of "..\new.gel" stays a separator and a letter.
        Value argument = site.Evaluate("file")[0];
        string name = site.Syntax.Arguments[0] is StringLiteral literal
            ? string.Concat(literal.Parts.Select(part => part.Unquoted))
            : world.Printer.ReadText(argument);
        string path = SourceFiles.Find(name, site.Syntax.At.Line)
            ?? throw site.Syntax.At.Error($"cannot find {Text.Quote(name)}");

        (SourceLine? line, Global startUp) = (machine.Line, world.Globals[Entries.StartUp]);
        Function? earlier = startUp.Function;
        world.Loader.Files.Read(path, site.Syntax.At, text =>
        {
            world.Loader.Load(path, text);
            if (startUp.Function is Function own && own != earlier)
            {
                startUp.Function = earlier ?? own;
                machine.Call(own, given: 0);
            }
        });
        machine.Line = line;
    }
}
