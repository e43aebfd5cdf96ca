using Ddr2.Scripting.Lexing;
using Ddr2.Scripting.Running;
using Ddr2.Scripting.Values;

namespace Ddr2.Scripting.Compiling;

/// <summary>The local names of the function that is being compiled, block within block, and the layout of its frame.</summary>
internal sealed class Scope(Function function)
{
    private readonly List<Dictionary<string, Operand>> blocks = [[]];

    public Function Function { get; } = function;

    public Operand? Find(string name) => blocks.FindLast(block => block.ContainsKey(name))?[name];

    /// <summary>A name that is declared again hides the first from there on, as GEL allows.</summary>
    public void Declare(Token name, Operand meaning) => blocks[^1][name.Text] = meaning;

    public T InBlock<T>(Func<T> compile)
    {
        blocks.Add([]);
        T result = compile();
        blocks.RemoveAt(blocks.Count - 1);
        return result;
    }

    /// <summary>Makes room for a local, and returns its offset in the frame.</summary>
    public int Allocate(Token name, CType type)
    {
        int offset = Function.FrameBytes;
        Function.FrameBytes += ScriptMemory.Aligned(type.Size);
        return Function.FrameBytes <= Limits.VariableBytes
            ? offset
            : throw name.Error($"the local variables are over the limit of {Text.Size(Limits.VariableBytes)}");
    }
}
