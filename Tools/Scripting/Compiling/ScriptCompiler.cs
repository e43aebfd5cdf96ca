using Ddr2.Scripting.Running;
using Ddr2.Scripting.Syntax;

namespace Ddr2.Scripting.Compiling;

/// <summary>Compiles a whole file or shell input.</summary>
internal static class ScriptCompiler
{
    /// <summary>
    /// Defines the script's functions and globals. Returns a function, called <paramref name="name"/>, that runs the rest: the
    /// initialisers, and the statements of a shell input.
    /// </summary>
    public static Function Compile(World world, string name, Statement[] script)
    {
        var outermost = new Function(name, null);
        var compiler = new StatementCompiler(world, outermost);

        // Every name comes first, so that a function may use what is declared below it.
        var functions = new List<(Function, FunctionDefinition)>();
        foreach (Statement item in script)
        {
            if (item is Declaration declaration)
            {
                compiler.Declarations.DeclareGlobals(declaration);
            }
            else if (item is FunctionDefinition definition)
            {
                var function = new Function(
                    item.At.Text, definition.ReturnType == null ? null : compiler.Types.ResolveParameter(definition.ReturnType));
                world.Globals[function.Name].Function = function;
                functions.Add((function, definition));
            }
        }

        foreach ((Function function, FunctionDefinition definition) in functions)
        {
            var inner = new StatementCompiler(world, function);
            function.Parameters = [.. definition.Parameters.Select(inner.Declarations.DeclareParameter)];
            inner.Finish(inner.Compile(definition.Body));
        }

        Func<Flow>[] steps =
        [
            .. script.Where(item => item is not (FunctionDefinition or Empty)).Select(item => item is Declaration declaration
                ? StatementCompiler.InOrder(compiler.Declarations.CompileGlobals(declaration))
                : compiler.Compile(item)),
        ];
        compiler.Finish(StatementCompiler.InOrder(steps));
        return outermost;
    }
}
