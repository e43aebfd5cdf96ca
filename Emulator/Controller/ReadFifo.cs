using System.Runtime.CompilerServices;

namespace Ddr2.Emulator;

/// <summary>The read FIFO's fill. A READ is assumed to need room for a whole burst, which it holds until its master has the data.</summary>
internal sealed class ReadFifo
{
    private const int Doublewords = 17;
    private const int RingSize = 32;

    // When each of the latest doublewords leaves. They leave in order.
    private readonly long[] leavesAt = new long[RingSize];
    private int count;
    private long lastLeavesAt;

    /// <summary>The cycle from which the next READ finds room.</summary>
    public long RoomAt { get; private set; }

    /// <summary>Takes a read's data, and tells when the master has it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Add(in Request read, long dataEnd, int burstDoublewords)
    {
        lastLeavesAt = Math.Max(lastLeavesAt, Math.Max(dataEnd, read.Port.AcceptsDataAt) + Assumptions.ReadDeliveryClocks);
        for (int i = read.Doublewords; i > 0; i--)
        {
            leavesAt[count++ & (RingSize - 1)] = lastLeavesAt;
        }

        RoomAt = leavesAt[(count + burstDoublewords - 1 - Doublewords) & (RingSize - 1)];
        return lastLeavesAt;
    }

    public void Clear()
    {
        Array.Clear(leavesAt);
        RoomAt = lastLeavesAt = 0;
    }
}
