namespace Ddr2.Hal;

/// <summary>A user's file cannot be used. The message reads "file:line:column: cause".</summary>
/// <param name="file">The file, as the user named it.</param>
/// <param name="line">The line, counted from 1, or 0 when the whole file is at fault.</param>
/// <param name="cause">What is wrong.</param>
/// <param name="column">The column, counted from 1, or 0 when the whole line is at fault.</param>
public sealed class InputException(string file, long line, string cause, int column = 0)
    : Ddr2Exception($"{file}{(line > 0 ? $":{line}" : "")}{(column > 0 ? $":{column}" : "")}: {cause}")
{
    /// <summary>The file, as the user named it.</summary>
    public string File { get; } = file;

    /// <summary>The line, counted from 1, or 0.</summary>
    public long Line { get; } = line;

    /// <summary>The column, counted from 1, or 0.</summary>
    public int Column { get; } = column;

    /// <summary>What is wrong, without the place.</summary>
    public string Cause { get; } = cause;
}
