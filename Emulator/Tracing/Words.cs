using System.Runtime.CompilerServices;
using System.Text;
using Ddr2.Hal;

namespace Ddr2.Emulator;

/// <summary>The words of one line of a trace or a command list. Blanks separate them, and # starts a comment.</summary>
internal ref struct Words(ReadOnlySpan<byte> line)
{
    private readonly ReadOnlySpan<byte> line = line;
    private int position;
    private int wordStart;

    // The value of each hexadecimal digit, from '0' on; 16 for any other character. Random addresses would defeat a branch.
    private static ReadOnlySpan<byte> HexValues =>
    [
        0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 16, 16, 16, 16, 16, 16, 16, 10, 11, 12, 13, 14, 15, 16, 16, 16, 16, 16, 16, 16, 16, 16,
        16, 16, 16, 16, 16, 16, 16, 16, 16, 16, 16, 16, 16, 16, 16, 16, 16, 10, 11, 12, 13, 14, 15,
    ];

    private readonly bool IsAtWordEnd => position == line.Length || line[position] is (byte)' ' or (byte)'\t' or (byte)'#';

    /// <summary>Moves to the next word. False when there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        while (position < line.Length && line[position] is (byte)' ' or (byte)'\t')
        {
            position++;
        }

        wordStart = position;
        return position < line.Length && line[position] != '#';
    }

    /// <summary>Takes a number of up to 64 bits, with or without 0x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryTakeHex(out ulong value)
    {
        if (line[position..] is [(byte)'0', (byte)'x' or (byte)'X', ..])
        {
            position += 2;
        }

        int first = position;
        ulong number = 0;
        for (; position < line.Length && (uint)(line[position] - '0') < HexValues.Length && HexValues[line[position] - '0'] < 16; position++)
        {
            number = (number << 4) | HexValues[line[position] - '0'];
        }

        value = number;
        return position - first is >= 1 and <= 16 && IsAtWordEnd;
    }

    /// <summary>Takes a decimal number from 0 to <paramref name="largest"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryTakeDecimal(long largest, out long value)
    {
        long number = 0;
        for (; position < line.Length && (uint)(line[position] - '0') <= 9 && number <= largest; position++)
        {
            number = (number * 10) + (line[position] - '0');
        }

        value = number;
        return position > wordStart && number <= largest && IsAtWordEnd;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Take()
    {
        while (!IsAtWordEnd)
        {
            position++;
        }

        return line[wordStart..position];
    }

    /// <summary>Says that the current word is not what belongs there.</summary>
    public string Expected(string what) =>
        $"expected {what}, but found {(Take() is { IsEmpty: false } word ? Text.Quote(Encoding.UTF8.GetString(word)) : "nothing")}";
}
