using Ddr2.Scripting.Values;

namespace Ddr2.Scripting.Running;

/// <summary>How a statement ended.</summary>
internal enum Flow
{
    Next,
    Break,
    Continue,
    Return,
}

/// <summary>A function of the script. It is declared first and given its body later, so that calls may come before it.</summary>
internal sealed class Function(string name, CType? returnType)
{
    public string Name { get; } = name;

    /// <summary>Null when the function declares none, and returns each value as it is.</summary>
    public CType? ReturnType { get; } = returnType;

    /// <summary>The local that each argument is copied to. Null for an untyped parameter, which stays an argument.</summary>
    public LocalPlace?[] Parameters { get; set; } = [];

    public int FrameBytes { get; set; }

    /// <summary>A bound on how deep one call recurses on the host's stack. See <see cref="Limits.CallLevels"/>.</summary>
    public int Levels { get; set; }

    public Func<Flow> Body { get; set; } = () => Flow.Next;
}
