using Ddr2.Scripting.Lexing;

namespace Ddr2.Scripting.Preprocessing;

/// <summary>Finds and reads the files that a script names, and holds all the text of one run to its limits.</summary>
internal sealed class SourceFiles
{
    private const string OwnFolder = "$(GEL_file_dir)";

    private int depth;
    private int files;
    private int tokens;
    private long characters;

    /// <summary>Finds a file that <paramref name="from"/> names as Windows would: by either slash, in any letter case.</summary>
    public static string? Find(string name, SourceLine from)
    {
        string wanted = name.Replace('\\', '/');
        wanted = wanted.StartsWith(OwnFolder, StringComparison.OrdinalIgnoreCase)
            ? wanted[OwnFolder.Length..].TrimStart('/')
            : wanted;
        string root = Path.GetPathRoot(wanted) ?? "";
        string path = root.Length > 0 ? root : Path.GetDirectoryName(from.File) ?? "";
        foreach (string part in wanted[root.Length..].Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            if (part != "." && (path = Path.Join(path, SpellingOnDisk(path, part))) is string next && !Path.Exists(next))
            {
                return null;
            }
        }

        return File.Exists(path) ? path : null;
    }

    public void Reset() => (depth, files, tokens, characters) = (0, 0, 0, 0);

    /// <summary>Hands a file's text to <paramref name="use"/>, which may read further files.</summary>
    public void Read(string path, Token request, Action<string> use)
    {
        if (++depth > Limits.IncludeDepth)
        {
            throw request.Error($"files are nested over the limit of {Limits.IncludeDepth} deep: does one include itself?");
        }

        if (++files > Limits.Files)
        {
            throw request.Error($"the script reads over the limit of {Limits.Files} files");
        }

        string text = TextFile.Read(path);
        Count(request, tokenCount: 0, text.Length);
        use(text);
        depth--;
    }

    /// <summary>Counts text that was read, or that a macro made, at <paramref name="place"/>.</summary>
    public void Count(Token place, int tokenCount, int characterCount)
    {
        tokens += tokenCount;
        characters += characterCount;
        if (tokens > Limits.Tokens || characters > Limits.Characters)
        {
            string limit = tokens > Limits.Tokens ? $"{Limits.Tokens} tokens" : Text.Size(Limits.Characters);
            throw place.Error($"with its files and macro expansions, the script is over the limit of {limit}");
        }
    }

    private static string SpellingOnDisk(string folder, string name)
    {
        try
        {
            return Path.Exists(Path.Join(folder, name))
                ? name
                : Directory.EnumerateFileSystemEntries(folder.Length > 0 ? folder : ".")
                    .Select(entry => Path.GetFileName(entry))
                    .Where(entry => entry.Equals(name, StringComparison.OrdinalIgnoreCase))
                    .Min(StringComparer.Ordinal) ?? name;
        }
        catch (Exception error) when (TextFile.IsFileError(error))
        {
            return name;
        }
    }
}
