namespace Ddr2.Tests.Support;

/// <summary>Finds files of the checkout that the tests were built from.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(string relativePath) => Path.GetFullPath(Path.Combine(Root, relativePath));

    public static string Case(string name) => PathOf($"Tests/Cases/{name}");

    /// <summary>The rows of a table of known answers, each keyed by the headings.</summary>
    public static IEnumerable<Dictionary<string, string>> CaseTable(string name)
    {
        var rows = File.ReadAllLines(Case(name)).Select(line => line.Split('\t')).ToList();
        return rows.Skip(1).Select(row => rows[0].Zip(row).ToDictionary());
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Ddr2Driver.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the checkout.");
        }

        return folder.FullName;
    }
}
