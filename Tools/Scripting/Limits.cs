namespace Ddr2.Scripting;

/// <summary>Every limit on a script, but for the size of one file, which is <see cref="TextFile.LargestSize"/>.</summary>
/// <remarks>docs/scripting.md states them for users.</remarks>
internal static class Limits
{
    public const int IncludeDepth = 32;

    /// <summary>The files that one load, call or shell input may read.</summary>
    public const int Files = 1_000;

    /// <summary>The characters in those files, and those that their macros make.</summary>
    public const int Characters = 32 * 1024 * 1024;

    /// <summary>The tokens in those files, and those that their macros make.</summary>
    public const int Tokens = 2_000_000;

    /// <summary>Brackets, statements, prefix operators or macro arguments within each other.</summary>
    public const int Nesting = 256;

    public const int ExpressionTokens = 20_000;

    /// <summary>The stars and array dimensions of one type.</summary>
    public const int TypeDepth = 16;

    public const int CallDepth = 1_000;

    /// <summary>The largest expression and deepest nesting of each function, summed over the calls under way.</summary>
    public const int CallLevels = 200_000;

    /// <summary>Holds the deepest script that the limits above let through, several times over.</summary>
    public const int ThreadStackBytes = 256 * 1024 * 1024;

    public const int ArrayBytes = 4 * 1024 * 1024;

    /// <summary>For globals and strings, and as much again for the locals of all calls under way.</summary>
    public const int VariableBytes = 8 * 1024 * 1024;

    public const int FillWords = 16 * 1024 * 1024;

    /// <summary>A format's width or precision is cut to this.</summary>
    public const int FormatWidth = 1_000;

    /// <summary>One string or one formatted text is cut to this.</summary>
    public const int TextBytes = 64 * 1024;

    /// <summary>The characters that one call or shell input may print.</summary>
    public const int OutputCharacters = 1024 * 1024;

    /// <summary>The work that an outermost loop may do. An operator, an operand and a statement count one each.</summary>
    public const long LoopWork = 1_000_000_000;

    /// <summary>The work that one call or shell input may do in loops that do end.</summary>
    public const long TotalWork = 4 * LoopWork;

    public const int BusAccessWork = 40;

    /// <summary>A write to one of the controller's registers can have an emulator work out all its settings again.</summary>
    public const int RegisterWriteWork = 1_000;

    /// <summary>The work of a call to the host, or of a call that prints.</summary>
    public const int HostCallWork = 400;

    /// <summary>A loop is inspected for progress each time it has done this much work.</summary>
    public const long InspectionWork = 20_000_000;

    /// <summary>A loop is also inspected each time it has made this many calls to the host, which may be slow.</summary>
    public const int InspectionHostCalls = 1_000;

    /// <summary>The time that the hardware gets to end a loop that makes no progress.</summary>
    public static readonly Duration Patience = Duration.Seconds(1);
}
