using Ddr2.Scripting.Library;
using Ddr2.Scripting.Running;
using Ddr2.Scripting.Syntax;
using Ddr2.Scripting.Values;

namespace Ddr2.Scripting.Compiling;

/// <summary>Compiles calls. A name means the script's function, or else the host's, or else a built-in one.</summary>
internal sealed class CallCompiler(World world, Scope scope, ExpressionCompiler expressions)
{
    private readonly Machine machine = world.Machine;

    public Operand Compile(Call call)
    {
        Operand[] operands =
            [.. call.Arguments.Select(argument => expressions.Compile(argument ?? new Literal(call.At, Value.Int(0))))];
        Global global = world.Globals[call.At.Text];
        if (global.Function == null && operands is [Operand only] && StandardNames.FindCast(global.Name) is CType type)
        {
            return ExpressionCompiler.Convert(only, type);
        }

        Func<Value>[] arguments = [.. operands.Select(operand => operand.Evaluate)];
        Func<Value> builtIn = world.BuiltIns.Bind(new CallSite(call, arguments, scope.Function.Name))
            ?? (() => throw call.At.Error($"the function {call.At.Quoted} is not defined"));
        return new Operand(
            () => global.Function is Function function ? CallScript(function, arguments)
                : global.Host is HostFunction host ? CallHost(global, host, arguments)
                : builtIn(),
            global.Function?.ReturnType);
    }

    private Value CallScript(Function function, Func<Value>[] arguments)
    {
        foreach (Func<Value> argument in arguments)
        {
            machine.PushArgument(argument());
        }

        // The rest of the caller's statement, as in "SDCFG = word();", belongs to the caller's line.
        SourceLine? line = machine.Line;
        Value result = machine.Call(function, arguments.Length);
        machine.Line = line;
        return result;
    }

    private Value CallHost(Global global, HostFunction host, Func<Value>[] arguments)
    {
        if (arguments.Length > host.Parameters)
        {
            throw new Ddr2Exception($"{global.Name} takes {Text.Count(host.Parameters, "argument")}, not {arguments.Length}");
        }

        uint[] words = new uint[host.Parameters];
        for (int i = 0; i < arguments.Length; i++)
        {
            words[i] = arguments[i]().AsWord;
        }

        machine.Target.CatchUp();
        uint result = host.Body(words);
        machine.Activity.NoteHostCall((long)host.Accesses * Limits.BusAccessWork);
        machine.Activity.NoteInput(~global.Number, result);
        return Value.UInt(result);
    }
}
