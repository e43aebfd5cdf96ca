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
    public int Offered => Occupied & ~waitsFor.RowsWith(Full);

    public int Oldest => Occupied & ~older.RowsWith(Full);

    /// <summary>The oldest command of each bank.</summary>
    public int FirstInBank => Occupied & ~olderInBank.RowsWith(Full);

    public ref readonly Request this[int slot] => ref requests[slot & 7];

    public bool HasRoom(bool isWrite, int doublewords) =>
        Occupied != Full && (!isWrite || queuedDoublewords + doublewords <= WriteFifoDoublewords);

    public int OlderThan(int slot) => older[slot];

    /// <summary>The commands that miss, and whose bank holds a row that an older or one of the <paramref name="offered"/> needs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Blocked(int offered) => ~Hits & (olderInBank.RowsWith(Hits) | bankOfSlot.RowsWith(slotsOfBank.RowsWith(Hits & offered)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(in Request request, bool isWrite)
    {
        int slot = int.TrailingZeroCount(~Occupied);
        int self = 1 << slot;
        var block = Vector256.Create((int)(request.Offset >> BlockShift));
        var priority = Vector256.Create(request.Priority);
        int passable = isWrite ? 0 : Writes & ~SetOf(Vector256.Equals(blocks, block) | Vector256.LessThan(priorities, priority));
        waitsFor.Add(slot, request.Port.Slots & ~passable);
        older.Add(slot, Occupied);
        olderInBank.Add(slot, slotsOfBank[request.Bank]);
        slotsOfBank.Add(request.Bank, self);
        bankOfSlot.Add(slot, 1 << request.Bank);

        Vector256<int> lane = Vector256.Equals(Vector256<int>.Indices, Vector256.Create(slot));
        rows = Vector256.ConditionalSelect(lane, Vector256.Create(request.Row), rows);
        blocks = Vector256.ConditionalSelect(lane, block, blocks);
        priorities = Vector256.ConditionalSelect(lane, priority, priorities);
        requests[slot & 7] = request;

        request.Port.Slots |= self;
        Occupied |= self;
        Hits |= ((OpenBanks >> request.Bank) & (openRows[request.Bank & 7] == request.Row ? 1 : 0)) << slot;
        if (isWrite)
        {
            Writes |= self;
            queuedDoublewords += request.Doublewords;
        }

        return slot;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int slot)
    {
        ref Request request = ref requests[slot & 7];
        int others = ~(1 << slot);
        queuedDoublewords -= ((Writes >> slot) & 1) * request.Doublewords;
        request.Port.Slots &= others;
        Occupied &= others;
        Writes &= others;
        Hits &= others;
        Forget(ref older, slot);
        Forget(ref olderInBank, slot);
        Forget(ref waitsFor, slot);
        slotsOfBank.RemoveEverywhere(slot);
        bankOfSlot.ClearRow(slot);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NoteOpened(int bank, int row)
    {
        openRows[bank & 7] = row;
        OpenBanks |= 1 << bank;
        Hits |= slotsOfBank[bank] & SetOf(Vector256.Equals(rows, Vector256.Create(row)));
    }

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

    private static void Forget(ref BitMatrix relation, int slot)
    {
        relation.ClearRow(slot);
        relation.RemoveEverywhere(slot);
    }
}
