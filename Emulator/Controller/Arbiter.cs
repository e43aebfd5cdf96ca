using System.Runtime.CompilerServices;

namespace Ddr2.Emulator;

/// <summary>Chooses among the commands in the FIFO. Sets of commands are ints, as in <see cref="CommandFifo"/>.</summary>
internal static class Arbiter
{
    /// <summary>A slot that no set ever holds.</summary>
    public const int None = CommandFifo.Slots;

    /// <summary>The transfer whose turn it is: the best read, unless a write of higher priority waits; else the best write.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int ChooseTransfer(CommandFifo fifo, int candidates)
    {
        if ((candidates & (candidates - 1)) == 0)
        {
            return OnlyMember(candidates);
        }

        int read = Best(fifo, candidates & ~fifo.Writes);
        int write = Best(fifo, candidates & fifo.Writes);
        return read == None || (write != None && fifo[write].Priority < fifo[read].Priority) ? write : read;
    }

    /// <summary>Of the commands that want a row closed or opened, the one that can have it soonest; of those, the oldest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (int Slot, long Cycle) ChooseRowCommand(CommandFifo fifo, CommandTimer timer, int candidates, long now)
    {
        // Cycle, age and slot in one number, so that the least wins without a branch.
        long best = long.MaxValue;
        long activateWait = Math.Max(0, timer.AnyActivateAt - now);
        int closedBanks = ~fifo.OpenBanks;
        for (; candidates != 0; candidates &= candidates - 1)
        {
            int slot = int.TrailingZeroCount(candidates);
            int bank = fifo[slot].Bank;
            long cycle = Greater(timer.RowCommandAt(bank), now + (activateWait & -((closedBanks >> bank) & 1)));
            best = Lesser(best, (cycle << 6) | (uint)((int.PopCount(fifo.OlderThan(slot)) << 3) | slot));
        }

        return ((int)best & 7, best >> 6);
    }

    /// <summary>Open rows first, then priority, then age.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Best(CommandFifo fifo, int candidates) =>
        (candidates & (candidates - 1)) == 0 ? OnlyMember(candidates) : BestOfSeveral(fifo, candidates);

    private static int BestOfSeveral(CommandFifo fifo, int candidates)
    {
        long best = long.MaxValue;
        for (; candidates != 0; candidates &= candidates - 1)
        {
            int slot = int.TrailingZeroCount(candidates);
            int misses = (~fifo.Hits >> slot) & 1;
            best = Lesser(best, (misses << 9) | (fifo[slot].Priority << 6) | (int.PopCount(fifo.OlderThan(slot)) << 3) | slot);
        }

        return (int)best & 7;
    }

    private static int OnlyMember(int set) => int.TrailingZeroCount(set | (1 << None));

    // Inside a loop Math.Min and Math.Max compile to branches, which random traffic defeats.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Lesser(long left, long right) => right + ((left - right) & ((left - right) >> 63));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Greater(long left, long right) => left - ((left - right) & ((left - right) >> 63));
}
