using Ddr2.Hal;

namespace Ddr2.Driver;

/// <summary>The words that came back wrong in one step. A few words with a bit or two each are bad cells.</summary>
internal sealed class Mismatches(TestArea area, Diagnosis diagnosis)
{
    private const int MostCells = 16;
    private const int MostBitsInACell = 2;
    private const int MostShown = 3;

    private readonly uint[] offsets = new uint[MostCells];
    private readonly string[] evidence = new string[MostCells];
    private int kept;
    private long count;
    private bool couldBeCells = true;

    public static int CountBits(uint word) => word == 0 ? 0 : 1 + CountBits(word & (word - 1));

    public void RuleOutCells() => couldBeCells = false;

    /// <summary>Notes a halfword or a word, if it differs on any of <paramref name="lines"/>.</summary>
    public void Compare(uint offset, uint written, uint read, uint lines)
    {
        uint wrong = (written ^ read) & lines;
        if (wrong == 0 || IsKept(offset))
        {
            return;
        }

        count++;
        couldBeCells &= kept < MostCells && CountBits(wrong) <= MostBitsInACell;
        if (kept < MostCells)
        {
            offsets[kept] = offset;
            evidence[kept++] = $"{Text.Hex(TestArea.AddressOf(offset))} reads {Text.Hex(read)} where {Text.Hex(written)} was written";
        }
    }

    /// <summary>Compares whole words of two blocks, on the lines that are still sound.</summary>
    public void Compare(uint offset, byte[] written, byte[] read, int length)
    {
        uint lines = area.Geometry.Lanes == 2 ? diagnosis.SoundLines * 0x0001_0001 : diagnosis.SoundLines;
        for (int i = 0; i < length; i += 4)
        {
            Compare(offset + (uint)i, WordAt(written, i), WordAt(read, i), lines);
        }
    }

    /// <summary>Hands the verdict to the diagnosis. <paramref name="when"/> opens the message.</summary>
    public void Report(string when, string suspects)
    {
        if (couldBeCells && !diagnosis.HasWrongSettings)
        {
            for (int i = 0; i < kept; i++)
            {
                diagnosis.BlameCell(offsets[i], $"{when}, {evidence[i]}");
            }
        }
        else if (kept > 0)
        {
            string shown = evidence[0];
            for (int i = 1; i < kept && i < MostShown && !diagnosis.HasWrongSettings; i++)
            {
                shown += $"; {evidence[i]}";
            }

            diagnosis.ReportLoss(offsets[0], $"{when}, {shown}", suspects, count);
        }
    }

    private bool IsKept(uint offset)
    {
        for (int i = 0; i < kept; i++)
        {
            if (offsets[i] == offset)
            {
                return true;
            }
        }

        return false;
    }

    private uint WordAt(byte[] bytes, int index)
    {
        uint word = 0;
        for (int i = 0; i < 4; i++)
        {
            word = (word << 8) | bytes[index + (area.Board.Endian == Endian.Big ? i : 3 - i)];
        }

        return word;
    }
}
