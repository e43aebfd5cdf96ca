using System.Globalization;
using Ddr2.Hal;

namespace Ddr2.Emulator;

/// <summary>The value change dump format: declarations, then each signal's changes in time order.</summary>
internal sealed class VcdWriter(TextWriter output)
{
    private const char FirstCode = 'A';

    private readonly List<(int Width, Level? Level)> signals = [];
    private long time;
    private long writtenTime = -1;

    public void Begin(string comment) =>
        output.Write($"$comment {Text.Printable(comment).Replace('$', '_')} $end\n$timescale 1 ps $end\n$scope module ddr2 $end\n");

    /// <summary>Declares a wire or a bus, and gives its handle.</summary>
    public int Declare(string name, int width) =>
        Declare(width, width == 1 ? $"wire 1 {NextCode} {name}" : $"wire {width} {NextCode} {name} [{width - 1}:0]");

    /// <summary>Declares a signal that takes words, which GTKWave shows as they are.</summary>
    public int DeclareText(string name) => Declare(0, $"string 1 {NextCode} {name}");

    public void EndDeclarations() => output.Write("$upscope $end\n$enddefinitions $end\n");

    public void MoveTo(long picoseconds) => time = Math.Max(time, picoseconds);

    public void Set(int signal, uint bits) => Set(signal, new Level(bits));

    public void SetText(int signal, string text) => Set(signal, new Level(0, Text: text));

    public void Set(int signal, Level level)
    {
        (int width, Level? current) = signals[signal];
        if (current == level)
        {
            return;
        }

        signals[signal] = (width, level);
        if (time != writtenTime)
        {
            output.Write(string.Create(CultureInfo.InvariantCulture, $"#{time}\n"));
            writtenTime = time;
        }

        output.Write(width == 0 ? $"s{level.Text}" : width > 1 ? "b" : "");
        for (int bit = width - 1; bit >= 0; bit--)
        {
            output.Write(level.At(bit));
        }

        output.Write(width == 1 ? "" : " ");
        output.Write((char)(FirstCode + signal));
        output.Write('\n');
    }

    private char NextCode => (char)(FirstCode + signals.Count);

    private int Declare(int width, string declaration)
    {
        output.Write($"$var {declaration} $end\n");
        signals.Add((width, null));
        return signals.Count - 1;
    }

    /// <summary>A signal's value. Floating bits win over unknown ones, and those over <paramref name="Bits"/>.</summary>
    public readonly record struct Level(uint Bits, uint Floating = 0, uint Unknown = 0, string? Text = null)
    {
        public static Level AllFloating => new(0, Floating: uint.MaxValue);

        public char At(int bit) =>
            ((Floating >> bit) & 1) != 0 ? 'z' : ((Unknown >> bit) & 1) != 0 ? 'x' : (char)('0' + ((Bits >> bit) & 1));
    }
}
