using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Ddr2.Emulator;

/// <summary>
/// The command FIFO, with the write FIFO's fill. A command keeps its slot until it leaves. Every int here that names several
/// commands is a set, with bit n for slot n; the relations between commands are worked out once, on entry.
/// </summary>
internal sealed class CommandFifo
{
    public const int Slots = 7;

    private const int Full = (1 << Slots) - 1;
    private const int WriteFifoDoublewords = 11;

    // A read may pass a write only in another block of 2048 bytes.
    private const int BlockShift = 11;

    private InlineArray8<Request> requests;
    private InlineArray8<int> openRows;
    private Vector256<int> rows;
    private Vector256<int> blocks;
    private Vector256<int> priorities;

    // For each slot: the older commands, those of them in its bank, and those that its master must send first.
    private BitMatrix older;
    private BitMatrix olderInBank;
    private BitMatrix waitsFor;

    // For each bank its slots, and for each slot its bank.
    private BitMatrix slotsOfBank;
    private BitMatrix bankOfSlot;
    private int queuedDoublewords;

    public int Occupied { get; private set; }

    public int Writes { get; private set; }

    /// <summary>The commands whose row is open.</summary>
    public int Hits { get; private set; }

    /// <summary>The banks that have a row open, as a set.</summary>
    public int OpenBanks { get; private set; }

    /// <summary>Each master's oldest command, and its oldest read where that may pass its writes.</summary>
    public int Offered { get; private set; }

    public int Oldest => Occupied & ~older.RowsWith(Full);

    /// <summary>The oldest command of each bank.</summary>
    public int FirstInBank { get; private set; }

    public ref readonly Request this[int slot] => ref requests[slot & 7];

    /// <summary>Where to put the request before <see cref="Add"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref Request Incoming() => ref requests[int.TrailingZeroCount(~Occupied) & 7];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasRoom(bool isWrite, int doublewords) =>
        Occupied != Full && (!isWrite || queuedDoublewords + doublewords <= WriteFifoDoublewords);

    public int OlderThan(int slot) => older[slot];

    /// <summary>Among the offered and the first in each bank: those whose bank holds a row that an older or an offered one needs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Blocked(int offered) => (offered & ~FirstInBank) == 0 || Hits == Occupied
        ? 0
        : ~Hits & (olderInBank.RowsWith(Hits) | bankOfSlot.RowsWith(slotsOfBank.RowsWith(Hits & offered)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(bool isWrite)
    {
        int slot = int.TrailingZeroCount(~Occupied);
        int self = 1 << slot;
        ref Request request = ref requests[slot & 7];
        var block = Vector256.Create((int)(request.Offset >> BlockShift));
        var priority = Vector256.Create(request.Priority);
        int passable = isWrite ? 0 : Writes & ~SetOf(Vector256.Equals(blocks, block) | Vector256.LessThan(priorities, priority));
        int ahead = request.Port.Slots & ~passable;
        Offered |= (ahead == 0 ? 1 : 0) << slot;
        FirstInBank |= (slotsOfBank[request.Bank] == 0 ? 1 : 0) << slot;
        waitsFor.Add(slot, ahead);
        older.Add(slot, Occupied);
        olderInBank.Add(slot, slotsOfBank[request.Bank]);
        slotsOfBank.Add(request.Bank, self);
        bankOfSlot.Add(slot, 1 << request.Bank);

        Vector256<int> lane = Vector256.Equals(Vector256<int>.Indices, Vector256.Create(slot));
        rows = Vector256.ConditionalSelect(lane, Vector256.Create(request.Row), rows);
        blocks = Vector256.ConditionalSelect(lane, block, blocks);
        priorities = Vector256.ConditionalSelect(lane, priority, priorities);

        request.Port.Slots |= self;
        Occupied |= self;
        Hits |= ((OpenBanks >> request.Bank) & (openRows[request.Bank & 7] == request.Row ? 1 : 0)) << slot;
        Writes |= (isWrite ? 1 : 0) << slot;
        queuedDoublewords += request.Doublewords & -(isWrite ? 1 : 0);
        return slot;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int slot)
    {
        ref Request request = ref requests[slot & 7];
        int others = ~(1 << slot);
        queuedDoublewords -= request.Doublewords & -((Writes >> slot) & 1);
        request.Port.Slots &= others;
        Occupied &= others;
        Writes &= others;
        Hits &= others;
        Forget(ref older, slot);
        Forget(ref olderInBank, slot);
        Forget(ref waitsFor, slot);
        slotsOfBank.RemoveEverywhere(slot);
        bankOfSlot.ClearRow(slot);
        Offered = Occupied & ~waitsFor.RowsWith(Full);
        FirstInBank = Occupied & ~olderInBank.RowsWith(Full);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NoteOpened(int bank, int row)
    {
        openRows[bank & 7] = row;
        OpenBanks |= 1 << bank;
        Hits |= slotsOfBank[bank] & SetOf(Vector256.Equals(rows, Vector256.Create(row)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NoteClosed(int bank)
    {
        OpenBanks &= ~(1 << bank);
        Hits &= ~slotsOfBank[bank];
    }

    public void NoteAllClosed() => OpenBanks = Hits = 0;

    public void Clear()
    {
        while (Occupied != 0)
        {
            Remove(int.TrailingZeroCount(Occupied));
        }

        NoteAllClosed();
    }

    private static int SetOf(Vector256<int> lanes) => (int)lanes.ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Forget(ref BitMatrix relation, int slot)
    {
        relation.ClearRow(slot);
        relation.RemoveEverywhere(slot);
    }
}
