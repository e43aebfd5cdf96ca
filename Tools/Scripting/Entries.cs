namespace Ddr2.Scripting;

/// <summary>Chooses where a script starts.</summary>
internal static class Entries
{
    public const string StartUp = "StartUp";
    public const string OnTargetConnect = "OnTargetConnect";

    private const int MostListed = 40;

    public static IReadOnlyList<string> Choose(string file, IReadOnlyList<string> functions)
    {
        string[] callbacks = [.. new[] { StartUp, OnTargetConnect }.Where(functions.Contains)];
        return callbacks.Length > 0 ? callbacks
            : functions.Contains("main") ? ["main"]
            : functions.Count == 1 ? functions
            : throw new InputException(file, 0, functions.Count == 0
                ? "there is no function to run"
                : $"there is no {StartUp}, {OnTargetConnect} or main, so name the function to call: {List(functions)}");
    }

    public static InputException Unknown(string file, string name, IReadOnlyList<string> functions) =>
        new(file, 0, $"there is no function {Text.Quote(name)}{(functions.Count == 0 ? "" : $"; there are: {List(functions)}")}");

    private static string List(IReadOnlyList<string> functions) => string.Join(", ", functions.Take(MostListed))
        + (functions.Count > MostListed ? $" and {functions.Count - MostListed} more" : "");
}
