using System.Runtime.CompilerServices;
using Ddr2.Hal;

namespace Ddr2.Emulator;

/// <summary>The eight beats of one READ or WRT. Bit n of a beat is DEDn.</summary>
[InlineArray(Beats)]
internal struct Burst
{
    public const int Beats = Geometry.BeatsPerBurst;
    public const int Clocks = Beats / 2;

    private const int Lanes = 4;

    private uint beat;

    /// <summary>The column of a beat. A burst wraps within each half: from column 1 it runs 1, 2, 3, 0, 5, 6, 7, 4.</summary>
    public static int ColumnOf(int beat, int firstColumn) => ((firstColumn ^ (beat & 4)) & ~3) | ((firstColumn + beat) & 3);

    public static int BeatOf(int column, int firstColumn) => ((column ^ firstColumn) & 4) | ((column - firstColumn) & 3);

    /// <summary>From one bit for each byte lane to one for each DED line.</summary>
    public static uint LinesOfLanes(uint lanes)
    {
        uint lines = 0;
        for (int lane = 0; lane < Lanes; lane++)
        {
            lines |= (((lanes >> lane) & 1) * 0xFF) << (8 * lane);
        }

        return lines;
    }

    /// <summary>From one bit for each DED line to one for each byte lane.</summary>
    public static uint LanesOfLines(uint lines)
    {
        uint lanes = 0;
        for (int lane = 0; lane < Lanes; lane++)
        {
            lanes |= ((lines >> (8 * lane)) & 1) << lane;
        }

        return lanes;
    }
}

/// <summary>What a WRT puts on DED and DSDDQM.</summary>
internal struct WriteBurst
{
    public Burst Data;

    /// <summary>All ones in each byte lane that DSDDQM leaves unmasked.</summary>
    public Burst Enabled;
}
