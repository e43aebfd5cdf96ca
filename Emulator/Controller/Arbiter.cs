using System.Runtime.CompilerServices;
using static Ddr2.Emulator.CommandTimer;

namespace Ddr2.Emulator;

/// <summary>Chooses among the commands in the FIFO. Sets of commands are ints, as in <see cref="CommandFifo"/>.</summary>
internal static class Arbiter
{
    public const int None = -1;

    /// <summary>The transfer whose turn it is: the best read, unless a write of higher priority waits; else the best write.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int ChooseTransfer(CommandFifo fifo, int candidates)
    {
        if ((candidates & (candidates - 1)) == 0)
        {
            return candidates == 0 ? None : int.TrailingZeroCount(candidates);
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
        for (; candidates != 0; candidates &= candidates - 1)
        {
            int slot = int.TrailingZeroCount(candidates);
            int bank = fifo[slot].Bank;
            long isOpen = -((fifo.OpenBanks >> bank) & 1);
            long cycle = Later(now, (timer.PrechargeAt(bank) & isOpen) | (timer.ActivateAt(bank) & ~isOpen));
            long rank = (cycle << 6) | (uint)((int.PopCount(fifo.OlderThan(slot)) << 3) | slot);
            best += (rank - best) & ((rank - best) >> 63);
        }

        return ((int)best & 7, best >> 6);
    }

    /// <summary>Open rows first, then priority, then age.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Best(CommandFifo fifo, int candidates)
    {
        int best = int.MaxValue;
        for (; candidates != 0; candidates &= candidates - 1)
        {
            int slot = int.TrailingZeroCount(candidates);
            int misses = (~fifo.Hits >> slot) & 1;
            best = Math.Min(best, (misses << 9) | (fifo[slot].Priority << 6) | (int.PopCount(fifo.OlderThan(slot)) << 3) | slot);
        }

        return best == int.MaxValue ? None : best & 7;
    }
}
