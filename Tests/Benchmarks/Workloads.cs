using System.Text;
using Ddr2.Driver;
using Ddr2.Emulator;
using Ddr2.Hal;

namespace Ddr2.Benchmarks;

public enum Traffic
{
    SequentialReads,
    RandomReads,

    /// <summary>Two reads to one write, at random addresses.</summary>
    RandomMix,
}

/// <summary>The board and the traces that every measurement uses.</summary>
internal static class Workloads
{
    public const int BurstBytes = 32;

    public static BoardDescription Board { get; } = new(Parts.Find("MT47H64M16-37E"), Clock.Megahertz(250), BusWidth.Bits32);

    public static EmulatedBoard RunningBoard()
    {
        var board = new EmulatedBoard(Board);
        new Ddr2Controller(board.Registers, board.Delay).Initialize(Settings.For(Board));
        return board;
    }

    /// <summary>Writes requests that are all due at cycle 0, in the one format that every peer reads.</summary>
    public static void WriteTrace(Stream stream, Traffic traffic, long requests)
    {
        using var writer = new StreamWriter(stream, Encoding.ASCII, bufferSize: 1 << 16, leaveOpen: true);
        var random = new Random(1);
        long bursts = Board.Size / BurstBytes;
        for (long i = 0; i < requests; i++)
        {
            long burst = traffic == Traffic.SequentialReads ? i % bursts : random.NextInt64(bursts);
            writer.Write($"0x{burst * BurstBytes:X8} {(traffic == Traffic.RandomMix && random.Next(3) == 0 ? "WRITE" : "READ")} 0\n");
        }
    }
}
