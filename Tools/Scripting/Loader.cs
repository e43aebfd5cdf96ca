using Ddr2.Scripting.Compiling;
using Ddr2.Scripting.Parsing;
using Ddr2.Scripting.Preprocessing;
using Ddr2.Scripting.Running;
using Ddr2.Scripting.Syntax;

namespace Ddr2.Scripting;

/// <summary>Takes text through preprocessor, parser and compiler. Text that any of them refuses leaves nothing behind.</summary>
internal sealed class Loader(World world)
{
    private Dictionary<string, Macro> macros = [];
    private Dictionary<string, TypeSyntax> typedefs = TypeNames.StandardTypedefs();

    public SourceFiles Files { get; } = new();

    public IEnumerable<string> MacroNames => macros.Keys;

    /// <summary>Defines what a file holds, and initialises its globals.</summary>
    public void Load(string name, string text) =>
        world.Machine.Call(Define(new SourceLine(name, 1), text, isShellInput: false).Code, given: 0);

    /// <summary>Defines what a shell input holds, and runs it.</summary>
    public Evaluation Evaluate(SourceLine firstLine, string text)
    {
        (Function code, Expression? shown) = Define(firstLine, text, isShellInput: true);
        return Evaluation.Of(world.Machine.Call(code, given: 0), shown, world.Machine);
    }

    /// <summary>A call with a semicolon is made for its effect, so its value is not shown.</summary>
    private static Expression? Shown(Statement[] script) =>
        script is [.., ExpressionStatement last] && last is not { Expression: Call, HasSemicolon: true } ? last.Expression : null;

    private (Function Code, Expression? Shown) Define(SourceLine firstLine, string text, bool isShellInput)
    {
        if (text.Length > TextFile.LargestSize)
        {
            throw new InputException(firstLine.File, 0, $"the text is over the limit of {Text.Size(TextFile.LargestSize)}");
        }

        Dictionary<string, Macro> newMacros = new(macros);
        Dictionary<string, TypeSyntax> newTypedefs = new(typedefs);
        Statement[] script =
            ScriptParser.ParseScript(new Preprocessor(newMacros, Files).Run(firstLine, text), newTypedefs, isShellInput);
        Expression? shown = Shown(script);
        if (shown != null)
        {
            script[^1] = new Return(script[^1].At, shown);
        }

        (Action undo, int staticBytes) = (world.Globals.Checkpoint(), world.Machine.Memory.StaticBytes);
        try
        {
            Function code = ScriptCompiler.Compile(world, firstLine.File, script);
            (macros, typedefs) = (newMacros, newTypedefs);
            return (code, shown);
        }
        catch (InputException)
        {
            undo();
            world.Machine.Memory.StaticBytes = staticBytes;
            throw;
        }
    }
}
