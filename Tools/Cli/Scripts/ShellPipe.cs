using System.Text;
using Ddr2.Hal;
using Ddr2.Scripting;

namespace Ddr2.Cli;

/// <summary>The shell's piped input, one complete piece at a time: a line, or several while a brace or a comment is open.</summary>
internal static class ShellPipe
{
    private const int LongestPiece = 64 * 1024;

    public static IEnumerable<string> Read(Stream input)
    {
        using var reader = new StreamReader(input, Encoding.UTF8, detectEncodingFromByteOrderMarks: true, leaveOpen: true);
        var piece = new StringBuilder();
        int previous = -1;
        for (int letter; (letter = reader.Read()) >= 0; previous = letter)
        {
            if (letter is not ('\r' or '\n'))
            {
                piece.Append((char)letter);
            }
            else if (letter == '\r' || previous != '\r')
            {
                if (Interpreter.IsComplete(piece.ToString()))
                {
                    yield return piece.ToString();
                    piece.Clear();
                }
                else
                {
                    piece.Append('\n');
                }
            }

            if (piece.Length > LongestPiece)
            {
                throw new InputException(
                    "shell", 0, $"one piece of input is over the limit of {Text.Size(LongestPiece)}; put it in a file for 'ddr2 run'");
            }
        }

        yield return piece.ToString();
    }
}
