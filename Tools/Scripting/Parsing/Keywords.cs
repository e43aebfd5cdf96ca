using Ddr2.Scripting.Lexing;

namespace Ddr2.Scripting.Parsing;

/// <summary>The words that mean something to the grammar.</summary>
internal static class Keywords
{
    public static readonly HashSet<string> Types =
        ["void", "_Bool", "char", "short", "int", "long", "signed", "unsigned", "float", "double"];

    /// <summary>The words beside a type that say how a name is stored, or that change nothing in an interpreter.</summary>
    public static readonly HashSet<string> Modifiers =
    [
        "static", "extern", "typedef", "const", "volatile", "register", "auto", "inline", "restrict", "_Noreturn",
        "__inline", "__inline__", "__restrict", "__volatile__", "__far", "__near", "__interrupt", "__cregister",
    ];

    /// <summary>Modifiers of TI's compiler, which other scripts may use as names.</summary>
    public static readonly HashSet<string> TiModifiers = ["far", "near", "interrupt", "cregister"];

    public static readonly HashSet<string> Assembly = ["asm", "__asm", "__asm__"];

    private static readonly HashSet<string> Reserved =
    [
        .. Types, .. Modifiers, .. Assembly, "__attribute__", "enum", "sizeof", "struct", "union", "goto",
        "if", "else", "for", "while", "do", "switch", "case", "default", "break", "continue", "return",
    ];

    public static bool IsName(Token token) => token.IsWord && !Reserved.Contains(token.Text);

    public static string? WhyUnsupported(Token token) => token.Text switch
    {
        "struct" or "union" => $"'{token.Text}' is not supported: reach each register through a pointer to its address",
        "->" => "'->' is not supported, as there are no structs: reach each register through a pointer to its address",
        "goto" => "'goto' is not supported: use a loop, 'break' or 'return'",
        _ => null,
    };
}
