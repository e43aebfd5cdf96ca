using System.Runtime.CompilerServices;
using Ddr2.Hal;

namespace Ddr2.Emulator;

/// <summary>
/// The engine. Each step works out which command would go next and when, and jumps there; nothing ticks once per clock.
/// This half serves the FIFO. Scheduler.Upkeep.cs initialises and refreshes the SDRAM.
/// </summary>
internal sealed partial class Scheduler(Clock clock, Endian endian, Wires wires, FindingLog log, Configuration configuration)
{
    private const long Never = long.MaxValue;

    private readonly CommandFifo fifo = new();
    private readonly ReadFifo readFifo = new();
    private readonly DataPath dataPath = new(wires, endian);
    private readonly StaleReadWatch staleReads = new(log);
    private CommandTimer timer = new();
    private Activity activity;

    // Sets of FIFO slots: those that carry data, and those that have had an ACTV of their own.
    private int withData;
    private int activated;
    private long transfersPastOldest;

    /// <summary>The board's time. Everything before it has been decided.</summary>
    public long Now { get; private set; }

    public Configuration Configuration { get; set; } = configuration;

    public ref Activity Activity => ref activity;

    public void RunUntil(long cycle)
    {
        while (Step(cycle))
        {
        }

        Now = Math.Max(Now, cycle);
    }

    /// <summary>Runs until none of the master's reads, or none of its writes, is in the FIFO or on the pins.</summary>
    public void Finish(Port port, bool writes)
    {
        while ((port.Slots & (writes ? fifo.Writes : ~fifo.Writes)) != 0)
        {
            Step(Never);
        }

        RunUntil(writes ? port.WritesDoneAt : port.ReadsDoneAt);
    }

    /// <summary>Runs until the FIFO is empty.</summary>
    public void FinishAll()
    {
        while (fifo.Occupied != 0)
        {
            Step(Never);
        }
    }

    /// <summary>Queues at most one burst, as soon as there is room. A trace gives no <paramref name="data"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Queue(Port port, int priority, uint offset, int length, bool isWrite, ArraySegment<byte> data = default)
    {
        int doublewords = (int)(((offset & 7) + length + 7) >> 3);
        while (!fifo.HasRoom(isWrite, doublewords))
        {
            Step(Never);
        }

        Geometry geometry = Configuration.Geometry;
        ref Request request = ref fifo.Incoming();
        if (request.Port != port)
        {
            request.Port = port; // Storing a reference costs more than comparing it.
        }

        request.EnteredAt = Now;
        request.Priority = priority;
        request.Offset = offset;
        request.Length = length;
        request.Doublewords = doublewords;
        request.Bank = geometry.Bank(offset);
        request.Row = geometry.Row(offset);
        request.Column = geometry.Column(offset);
        int slot = fifo.Add(isWrite);
        if (data.Array == null)
        {
            return;
        }

        withData |= 1 << slot;
        if (isWrite)
        {
            dataPath.HoldWrite(slot, request, data, geometry);
        }
        else
        {
            dataPath.HoldRead(slot, data, geometry);
        }
    }

    /// <summary>Takes the next event, if it comes before <paramref name="limit"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Step(long limit)
    {
        if (fifo.Occupied == 0 || isUpkeepFirst)
        {
            return StepUpkeep(limit);
        }

        int offered = transfersPastOldest >= Configuration.TransfersUntilRaise ? fifo.Oldest : fifo.Offered;
        int misses = fifo.Occupied & ~fifo.Hits;
        int blocked = fifo.Blocked(offered);

        // A blocked command cannot go until others have, so it must not hold them back.
        int candidates = offered & ~blocked;
        long nextChange = refresh.NextTick;
        if (readFifo.RoomAt > Now)
        {
            candidates &= fifo.Writes;
            nextChange = Math.Min(nextChange, readFifo.RoomAt);
        }

        int slot = Arbiter.ChooseTransfer(fifo, candidates);
        bool isWrite = ((fifo.Writes >> slot) & 1) != 0;
        if (refresh.Need && MayRefreshPreempt && (isWrite || slot == Arbiter.None))
        {
            return Attempt(NextRefreshCommand(), nextChange, limit);
        }

        long earliest = Math.Max(Now, timer.AnyAt);
        long cycle = ((fifo.Hits >> slot) & 1) != 0
            ? Math.Max(earliest, timer.AccessAt(fifo[slot].Bank, isWrite))
            : Never;

        // Rows are closed and opened in the clocks that the transfer leaves free.
        int wantingRow = misses == 0 || cycle == earliest ? 0 : fifo.FirstInBank & misses & ~blocked;
        bool isRowCommand = false;
        if (wantingRow != 0 && Arbiter.ChooseRowCommand(fifo, timer, wantingRow, earliest) is var row && row.Cycle < cycle)
        {
            (slot, cycle, isRowCommand) = (row.Slot, row.Cycle, true);
        }

        if (cycle >= nextChange || cycle >= limit)
        {
            return PassTo(nextChange, cycle, limit);
        }

        Now = cycle;
        if (isRowCommand)
        {
            ChangeRow(slot);
        }
        else
        {
            Transfer(slot, isWrite);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ChangeRow(int slot)
    {
        ref readonly Request request = ref fifo[slot];
        areBanksIdle = false;
        if (((fifo.OpenBanks >> request.Bank) & 1) != 0)
        {
            wires.Send(new SdramCommand(Now, CommandKind.Precharge, request.Bank));
            timer.NotePrecharge(Now, request.Bank, Configuration);
            fifo.NoteClosed(request.Bank);
        }
        else
        {
            wires.Send(new SdramCommand(Now, CommandKind.Activate, request.Bank, request.Row));
            timer.NoteActivate(Now, request.Bank, Configuration);
            fifo.NoteOpened(request.Bank, request.Row);
            activated |= 1 << slot;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Transfer(int slot, bool isWrite)
    {
        ref readonly Request request = ref fifo[slot];
        Configuration registers = Configuration;
        int self = 1 << slot;
        int passed = fifo.OlderThan(slot);
        int pins = SdramCommand.ColumnToPins(request.Column);
        long dataEnd = Now + registers.WriteDataEnd + (isWrite ? 0 : 1);
        if (isWrite)
        {
            wires.Send(new SdramCommand(Now, CommandKind.Write, request.Bank, pins));
            timer.NoteWrite(Now, request.Bank, registers);
            request.Port.WritesDoneAt = dataEnd;
        }
        else
        {
            wires.Send(new SdramCommand(Now, CommandKind.Read, request.Bank, pins));
            timer.NoteRead(Now, request.Bank, registers);
            request.Port.ReadsDoneAt = readFifo.Add(request, dataEnd, registers.Geometry.BurstBytes / sizeof(ulong));
            if ((passed & fifo.Writes & ~request.Port.Slots) is var passedWrites and not 0)
            {
                staleReads.Check(fifo, request, passedWrites);
            }
        }

        if ((withData & self) != 0)
        {
            MoveData(slot, isWrite);
        }

        request.Port.Latencies?.Add(dataEnd - request.EnteredAt);
        activity.Transfers++;
        activity.RowHits += (~activated >> slot) & 1;
        activity.DataEnd = dataEnd;
        activated &= ~self;
        transfersPastOldest = passed == 0 ? 0 : transfersPastOldest + 1;
        hasTransferredSinceRefresh = true;
        fifo.Remove(slot);
    }

    private void MoveData(int slot, bool isWrite)
    {
        withData &= ~(1 << slot);
        if (isWrite)
        {
            dataPath.Write(slot);
        }
        else
        {
            dataPath.Read(slot, fifo[slot], Configuration.CaptureDelay);
        }
    }

    /// <summary>
    /// Moves to a change of circumstances that comes no later than the planned command. False when neither is before the limit.
    /// </summary>
    private bool PassTo(long change, long planned, long limit)
    {
        if (change > planned || change >= limit)
        {
            return false;
        }

        Now = change;
        if (change == refresh.NextTick)
        {
            refresh.Tick(Configuration.RefreshInterval);
            ReviewUpkeep();
        }

        return true;
    }
}
