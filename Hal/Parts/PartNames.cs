namespace Ddr2.Hal;

/// <summary>Part names as people type them.</summary>
internal static class PartNames
{
    private const string MicronPrefix = "MT47H";
    private const int Suggestions = 3;
    private const int LongestCompared = 40;

    /// <summary>The name in capitals, without package, temperature and revision: MT47H64M16NF-25E IT:M is MT47H64M16-25E.</summary>
    public static string WithoutOrderingDetails(string name)
    {
        string code = Text.Upper(name.Trim());
        int dash = code.IndexOf('-');
        if (!code.StartsWith(MicronPrefix) || dash < 0)
        {
            return code;
        }

        int depthEnd = EndOfDigits(code, MicronPrefix.Length);
        int widthEnd = code[depthEnd] == 'M' ? EndOfDigits(code, depthEnd + 1) : dash;
        int gradeEnd = EndOfDigits(code, dash + 1);
        if (gradeEnd < code.Length && code[gradeEnd] == 'E')
        {
            gradeEnd++;
        }

        // Anything else after the grade may be a mistyped grade, which must not pass for another one.
        return IsOrderingSuffix(code.Substring(gradeEnd)) ? code.Substring(0, widthEnd) + code.Substring(dash, gradeEnd - dash) : code;
    }

    /// <summary>The names that are the fewest edits away from <paramref name="name"/>.</summary>
    public static string Nearest(string name, Part[] parts)
    {
        string compared = name.Length > LongestCompared ? name.Substring(0, LongestCompared) : name;
        int[] distances = new int[parts.Length];
        for (int i = 0; i < parts.Length; i++)
        {
            distances[i] = EditDistance(compared, Text.Upper(parts[i].Name));
        }

        string names = "";
        for (int found = 0; found < Suggestions; found++)
        {
            int best = 0;
            for (int i = 1; i < parts.Length; i++)
            {
                best = distances[i] < distances[best] ? i : best;
            }

            names = Text.Append(names, parts[best].Name);
            distances[best] = int.MaxValue;
        }

        return names;
    }

    private static bool IsOrderingSuffix(string suffix)
    {
        string rest = suffix.Trim();
        if (rest.Length == 0 || rest[0] == ':')
        {
            return true;
        }

        string[] markings = ["L", "IT", "AT", "AIT", "AAT", "AUT", "XIT", "TR"];
        foreach (string marking in markings)
        {
            if (rest.StartsWith(marking))
            {
                return IsOrderingSuffix(rest.Substring(marking.Length));
            }
        }

        return false;
    }

    private static int EndOfDigits(string text, int start) =>
        start < text.Length && text[start] is >= '0' and <= '9' ? EndOfDigits(text, start + 1) : start;

    /// <summary>Counts the letters added, dropped or replaced, and the neighbours swapped.</summary>
    private static int EditDistance(string from, string to)
    {
        int[][] edits = new int[from.Length + 1][];
        for (int i = 0; i <= from.Length; i++)
        {
            edits[i] = new int[to.Length + 1];
            for (int j = 0; j <= to.Length; j++)
            {
                edits[i][j] = i == 0 || j == 0 ? i + j
                    : from[i - 1] == to[j - 1] ? edits[i - 1][j - 1]
                    : i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1] ? 1 + edits[i - 2][j - 2]
                    : 1 + Lesser(edits[i - 1][j - 1], Lesser(edits[i - 1][j], edits[i][j - 1]));
            }
        }

        return edits[from.Length][to.Length];
    }

    private static int Lesser(int left, int right) => left < right ? left : right;
}
