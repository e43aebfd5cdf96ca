using System.Collections;

namespace Ddr2.Driver;

/// <summary>
/// Bursts of distinct data, one address bit apart across the whole area. Written back to back, they change rows as fast as
/// the timings allow; left alone, they show whether the memory keeps its contents.
/// </summary>
internal sealed class Probes(TestArea area, Diagnosis diagnosis)
{
    private readonly byte[] pattern = new byte[area.Geometry.BurstBytes];
    private readonly byte[] read = new byte[area.Geometry.BurstBytes];
    private uint round;

    /// <summary>Writes data that differs from the last round's, so that old contents cannot pass for new.</summary>
    public void Write()
    {
        round++;
        foreach (uint offset in Offsets())
        {
            area.Bus.WriteBlock(TestArea.AddressOf(offset), PatternAt(offset), 0, pattern.Length);
        }
    }

    public void Verify(string when, string suspects)
    {
        var mismatches = new Mismatches(area, diagnosis);
        foreach (uint offset in Offsets())
        {
            area.Bus.ReadBlock(TestArea.AddressOf(offset), read, 0, read.Length);
            mismatches.Compare(offset, PatternAt(offset), read, read.Length);
        }

        mismatches.Report(when, suspects);
    }

    private uint[] Offsets()
    {
        var offsets = new ArrayList { area.Origin };
        uint usable = ~diagnosis.DeadOffsetBits & (0 - (uint)pattern.Length);
        for (uint bit = (uint)pattern.Length; bit < area.Board.Size; bit *= 2)
        {
            if ((bit & usable) != 0 && area.Contains(area.Origin ^ bit, pattern.Length))
            {
                offsets.Add(area.Origin ^ bit);
            }
        }

        offsets.Add(area.Origin ^ ((area.BlockSize - 1) & usable));
        uint[] words = new uint[offsets.Count];
        for (int i = 0; i < words.Length; i++)
        {
            words[i] = (uint)offsets[i]!;
        }

        return words;
    }

    private byte[] PatternAt(uint offset)
    {
        uint state = offset + round;
        for (int i = 0; i < pattern.Length; i++)
        {
            state = ((state ^ (state >> 15)) * 0x2C1B_3C6D) + 1;
            pattern[i] = (byte)(state >> 24);
        }

        return pattern;
    }
}
