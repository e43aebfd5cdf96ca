using Ddr2.Hal;

namespace Ddr2.Driver;

/// <summary>Walks a one and a zero across DED, and names the lines and lanes that do not follow.</summary>
internal sealed class DataLineTest(TestArea area, Diagnosis diagnosis)
{
    /// <summary>This many of a lane's eight lines failing alike is the lane's fault, not theirs.</summary>
    private const int MostOfALane = 6;

    private const string EveryLaneSuspects =
        "When every lane fails, check DSDDQGATE, VREFSSTL, DDRSLRATE, the clock and command pins, and that the window is uncached";

    private readonly int width = (int)area.Board.Width;
    private readonly uint[] sites = area.Sites();
    private readonly uint[] patterns = WalkingPatterns((int)area.Board.Width, area.AllLines);

    // For each lane, how often two reads in a row disagreed.
    private readonly int[] unsteadyReads = new int[area.Geometry.Lanes];

    // One entry for each site and pattern.
    private uint[] reads = new uint[0];

    // The lines that can be judged one by one: a masked lane shows only its old contents.
    private uint judged;

    public void Run()
    {
        Sample();
        if (!diagnosis.SettingsExplainLanes && BlameLanes())
        {
            BlameLines();
        }

        ReportTheRest();
    }

    private static uint[] WalkingPatterns(int width, uint allLines)
    {
        uint[] patterns = new uint[2 * (width + 1)];
        for (int line = 0; line <= width; line++)
        {
            patterns[2 * line] = line == width ? 0 : 1u << line;
            patterns[(2 * line) + 1] = ~patterns[2 * line] & allLines;
        }

        return patterns;
    }

    private static uint LinesOf(int lane) => 0xFFu << (8 * lane);

    private void Sample()
    {
        reads = new uint[sites.Length * patterns.Length];
        for (int i = 0; i < reads.Length; i++)
        {
            uint site = SiteOf(i);
            area.Write(site, Written(i));

            // A floating bus keeps its last value, so leave the opposite on it. Reading that back keeps the next read
            // from passing the write.
            area.Write(area.Opposite(site), ~Written(i));
            area.Read(area.Opposite(site));
            reads[i] = area.Read(site);

            uint changed = reads[i] ^ area.Read(site);
            for (int lane = 0; lane < unsteadyReads.Length; lane++)
            {
                unsteadyReads[lane] += (changed & LinesOf(lane)) != 0 ? 1 : 0;
            }
        }
    }

    /// <summary>Names dead and masked lanes. False when every lane fails alike, which no single pin explains.</summary>
    private bool BlameLanes()
    {
        uint frozen = area.AllLines;
        for (int i = 0; i < reads.Length; i++)
        {
            frozen &= ~(reads[i] ^ reads[i - (i % patterns.Length)]);
        }

        uint floating = FloatingLines();
        uint dead = 0;
        uint masked = 0;
        for (int lane = 0; lane < unsteadyReads.Length; lane++)
        {
            if (unsteadyReads[lane] > reads.Length / 2 || Mismatches.CountBits(floating & LinesOf(lane)) >= MostOfALane)
            {
                dead |= LinesOf(lane);
            }
            else if (Mismatches.CountBits(frozen & LinesOf(lane)) >= MostOfALane)
            {
                masked |= LinesOf(lane);
            }
        }

        if (dead == area.AllLines || masked == area.AllLines)
        {
            return false;
        }

        for (int lane = 0; lane < unsteadyReads.Length; lane++)
        {
            string lines = $"DED[{(8 * lane) + 7}:{8 * lane}]";
            if ((dead & LinesOf(lane)) != 0)
            {
                diagnosis.BlamePin($"DSDDQS{lane}", $"is dead: {lines} reads noise", "Check this strobe pair's traces and balls");
            }
            else if ((masked & LinesOf(lane)) != 0)
            {
                diagnosis.BlamePin(
                    $"DSDDQM{lane}", $"is stuck at 1: {lines} ignores writes", "Look for an open joint or a short to the supply");
            }
        }

        diagnosis.SoundLines &= ~(dead | masked);
        judged = area.AllLines & ~masked;
        return true;
    }

    private void BlameLines()
    {
        uint everHigh = 0;
        uint everLow = 0;
        foreach (uint read in reads)
        {
            everHigh |= read;
            everLow |= ~read;
        }

        uint moving = everHigh & everLow;
        uint floating = FloatingLines() & diagnosis.SoundLines;
        for (int line = 0; line < width; line++)
        {
            uint bit = 1u << line;
            uint twins = (moving & bit) == 0 ? 0 : TwinsOf(bit) & ~bit;
            string pin = $"DED{line}";
            if (twins != 0 && ((twins | bit) & judged) != 0)
            {
                diagnosis.BlameShort(pin, NamesOf(twins));
            }
            else if ((~moving & judged & bit) != 0)
            {
                bool isHigh = (everHigh & bit) != 0;
                diagnosis.BlamePin(pin, $"is stuck at {(isHigh ? 1 : 0)}", $"Look for a short to {(isHigh ? "the supply" : "ground")}");
            }
            else if ((floating & bit) != 0)
            {
                diagnosis.BlamePin(pin, "is open: it reads whatever was last on the bus", "Look for a broken trace or an open joint");
            }
            else
            {
                continue;
            }

            diagnosis.SoundLines &= ~bit;
        }
    }

    private void ReportTheRest()
    {
        var mismatches = new Mismatches(area, diagnosis);
        uint[] wrongAtSite = new uint[sites.Length];
        for (int i = 0; i < reads.Length; i++)
        {
            mismatches.Compare(SiteOf(i), Written(i), reads[i], diagnosis.SoundLines);
            wrongAtSite[i / patterns.Length] |= (Written(i) ^ reads[i]) & diagnosis.SoundLines;
        }

        uint wrongEverywhere = area.AllLines;
        foreach (uint wrong in wrongAtSite)
        {
            wrongEverywhere &= wrong;
        }

        if (wrongEverywhere != 0)
        {
            mismatches.RuleOutCells();
        }

        diagnosis.WrongAtOrigin = wrongAtSite[0];
        bool isEveryLane = Mismatches.CountBits(wrongEverywhere) > width - 8;
        string suspects = isEveryLane ? EveryLaneSuspects
            : wrongEverywhere != 0 ? $"Check the signal quality of {NamesOf(wrongEverywhere)}"
            : "Check the supply, the termination and the signal quality";
        mismatches.Report("Testing the data lines", suspects);
    }

    /// <summary>The lines that always read the opposite of what was written: that is, what was last on the bus.</summary>
    private uint FloatingLines()
    {
        uint lines = area.AllLines;
        for (int i = 0; i < reads.Length; i++)
        {
            lines &= reads[i] ^ Written(i);
        }

        return lines;
    }

    /// <summary>The lines that read the same as <paramref name="bit"/> every time.</summary>
    private uint TwinsOf(uint bit)
    {
        uint twins = area.AllLines;
        foreach (uint read in reads)
        {
            twins &= (read & bit) != 0 ? read : ~read;
        }

        return twins;
    }

    private string NamesOf(uint lines)
    {
        string names = "";
        for (int line = 0; line < width; line++)
        {
            names = ((lines >> line) & 1) != 0 ? Text.Append(names, $"DED{line}") : names;
        }

        return names;
    }

    private uint SiteOf(int sample) => sites[sample / patterns.Length];

    private uint Written(int sample) => patterns[sample % patterns.Length];
}
