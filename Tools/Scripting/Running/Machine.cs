using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using Ddr2.Scripting.Values;

namespace Ddr2.Scripting.Running;

/// <summary>The state of a running script: its line, its calls and its variables, and the way to the hardware.</summary>
internal sealed class Machine
{
    /// <summary>Work is counted in operators, and clearing or digesting this many bytes takes as long as one.</summary>
    public const int BytesPerWork = 8;

    private const int CallWork = 10;

    private Value[] arguments = new Value[64];
    private int firstArgument;
    private int depth;
    private int levels;

    public Machine(Target target)
    {
        Target = target;
        Loops = new LoopWatch(this, Activity);
    }

    public Target Target { get; }

    public ScriptMemory Memory { get; } = new();

    public Activity Activity { get; } = new();

    public LoopWatch Loops { get; }

    public SourceLine? Line { get; set; }

    /// <summary>What the last "return" gave.</summary>
    public Value Result { get; set; }

    /// <summary>Where the last load or store went, if that was on the bus.</summary>
    public Location? LastAccess { get; private set; }

    /// <summary>How many arguments the calls under way hold.</summary>
    public int ArgumentCount { get; private set; }

    /// <summary>Forgets the calls that an error left under way.</summary>
    public void Reset()
    {
        (ArgumentCount, firstArgument, depth, levels, LastAccess) = (0, 0, 0, 0, null);
        Memory.DropFrames();
        Loops.Reset();
    }

    /// <summary>Starts a statement.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Step(SourceLine line, int work)
    {
        if (Line != line)
        {
            Line = line;
        }

        Activity.Work += work;
        Target.Tick();
    }

    /// <summary>The value at a location. That of an array is a pointer to its first element.</summary>
    public Value Load(Location at)
    {
        LastAccess = null;
        if (at.Type.IsArray)
        {
            return new Value(at.Address, at.Type.Promoted);
        }

        if (ScriptMemory.Holds(at.Address))
        {
            return Value.FromStored(Memory.Read(at), at.Type);
        }

        long bits = Target.Read(at);
        Activity.NoteRead(at.Address, bits);
        LastAccess = at;
        return Value.FromStored(bits, at.Type);
    }

    /// <summary>Stores a value, and returns it as converted, without reading it back.</summary>
    public Value Store(Location at, Value value)
    {
        LastAccess = null;
        value = at.Type.IsArray ? throw new Ddr2Exception("an array cannot be assigned as a whole") : value.To(at.Type);
        if (ScriptMemory.Holds(at.Address))
        {
            Memory.Write(at, value.Stored);
            return value;
        }

        Target.Write(at, value.Stored);
        Activity.NoteWrite(at.Address);
        LastAccess = at;
        return value;
    }

    public ref Value Argument(int index) => ref arguments[firstArgument + index];

    public void PushArgument(Value value)
    {
        if (ArgumentCount == arguments.Length)
        {
            Array.Resize(ref arguments, 2 * ArgumentCount);
        }

        arguments[ArgumentCount++] = value;
    }

    /// <summary>Runs a function on the last <paramref name="given"/> arguments pushed. Those that it lacks are 0.</summary>
    public Value Call(Function function, int given)
    {
        if (++depth > Limits.CallDepth || (levels += function.Levels) > Limits.CallLevels)
        {
            throw TooDeep(function);
        }

        Activity.Work += CallWork + function.Parameters.Length + (function.FrameBytes / BytesPerWork);
        Loops.CheckBudget(function.Name);
        int callersArguments = firstArgument;
        int callersFrame = Memory.PushFrame(function.FrameBytes);
        firstArgument = ArgumentCount - given;
        for (int i = 0; i < function.Parameters.Length; i++)
        {
            if (i >= given)
            {
                PushArgument(Value.Int(0));
            }

            function.Parameters[i]?.Write(default, Argument(i));
        }

        Value result = function.Body() == Flow.Return ? Result : Value.Nothing;

        Memory.PopFrame(callersFrame);
        (ArgumentCount, firstArgument) = (firstArgument, callersArguments);
        (depth, levels) = (depth - 1, levels - function.Levels);
        return function.ReturnType is CType type ? result.To(type) : result;
    }

    public byte[] DigestVariables()
    {
        Activity.Work += Memory.BytesInUse / BytesPerWork;
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        Memory.AddTo(hash);
        foreach (Value argument in arguments.AsSpan(0, ArgumentCount))
        {
            hash.AppendData(BitConverter.GetBytes(argument.Bits));
        }

        return hash.GetHashAndReset();
    }

    private Ddr2Exception TooDeep(Function function) => new(depth > Limits.CallDepth
        ? $"the call depth is over the limit of {Limits.CallDepth}: does {Text.Quote(function.Name)} call itself without end?"
        : $"the call depth is over the limit for expressions as large as those of {Text.Quote(function.Name)}");
}
