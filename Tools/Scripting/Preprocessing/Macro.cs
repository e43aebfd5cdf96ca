using Ddr2.Scripting.Lexing;

namespace Ddr2.Scripting.Preprocessing;

/// <summary>One #define.</summary>
/// <param name="Parameters">The position of each parameter, or null for a macro without brackets.</param>
/// <param name="IsVariadic">Whether the last parameter takes all the arguments that are left.</param>
/// <param name="Body">What the macro stands for.</param>
internal sealed record Macro(Dictionary<string, int>? Parameters, bool IsVariadic, Token[] Body)
{
    /// <summary>Reads what follows the name in a #define.</summary>
    public static Macro Parse(Token name, Token[] rest)
    {
        Macro macro = rest is [{ Text: "(", FollowsSpace: false }, ..] ? WithParameters(name, rest) : new(null, false, rest);
        return macro.Body is [{ Text: "##" }, ..] or [.., { Text: "##" }]
            ? throw name.Error($"the body of {name.Quoted} cannot start or end with '##'")
            : macro;
    }

    /// <summary>The position of the parameter that the body names at <paramref name="index"/>, or -1.</summary>
    public int ParameterAt(int index) => index < Body.Length ? Parameters?.GetValueOrDefault(Body[index].Text, -1) ?? -1 : -1;

    private static Macro WithParameters(Token name, Token[] rest)
    {
        int close = Array.FindIndex(rest, token => token.Is(")"));
        if (close < 0)
        {
            throw rest[^1].ErrorAfter($"expected ')' after the parameters of {name.Quoted}");
        }

        bool isVariadic = rest[close - 1].Is("...");
        List<Token> list = [.. rest[1..(isVariadic ? close - 1 : close)]];
        if (isVariadic && list is [] or [.., { Text: "," }])
        {
            list.Add(name with { Text = "__VA_ARGS__" });
        }

        var parameters = new Dictionary<string, int>();
        for (int i = 0; i < list.Count; i++)
        {
            bool fits = i % 2 == 0
                ? list[i].IsWord && parameters.TryAdd(list[i].Text, parameters.Count)
                : list[i].Is(",") && i + 1 < list.Count;
            if (!fits)
            {
                throw list[i].Error($"the parameters of {name.Quoted} must be different names, with commas between them");
            }
        }

        return new Macro(parameters, isVariadic, rest[(close + 1)..]);
    }
}
