using Ddr2.Driver;
using Ddr2.Emulator;
using Ddr2.Hal;
using static Ddr2.Tests.Support.Boards;

namespace Ddr2.Tests.Emulator;

/// <summary>One test for each rule of the FIFOs and the scheduler. Commands read "MNEMONIC bank address".</summary>
public class SchedulerTests
{
    private const uint NextBlock = 2048;

    private readonly byte[] sink = new byte[32];
    private EmulatedBoard board = null!;
    private List<SdramCommand> commands = null!;
    private Master first = null!;
    private Master second = null!;

    [SetUp]
    public void OpenRowZeroOfBanksZeroAndOne() => Start(priorityRaise: 0xFE);

    [Test]
    public void The_command_fifo_holds_seven()
    {
        Assert.That(CountAcceptedAtOnce(() => Read(first, 0)), Is.EqualTo(7));
        Assert.That(first.QueuedCommands, Is.EqualTo(7));
    }

    [TestCase(24, 2)]
    [TestCase(32, 1)]
    public void The_write_fifo_holds_eleven_doublewords(int firstBytes, int wholeBursts)
    {
        first.WriteBlock(Memory, sink, 0, firstBytes);

        Assert.That(CountAcceptedAtOnce(() => first.WriteBlock(Memory, sink, 0, sink.Length)), Is.EqualTo(wholeBursts));
    }

    [TestCase(8, "READ 0 0, READ 0 8, READ 0 10, READ 0 18, READ 0 20, WRT 1 0, READ 0 28")]
    [TestCase(16, "READ 0 0, READ 0 8, READ 0 10, READ 0 18, WRT 1 0, READ 0 20, READ 0 28")]
    public void Seventeen_unread_doublewords_hold_reads_back_and_let_writes_go(int firstBytes, string order)
    {
        first.PauseReading(new Cycles(200));
        first.QueueRead(Memory, sink, 0, firstBytes);
        for (uint i = 1; i <= 5; i++)
        {
            Read(first, 32 * i);
        }

        second.Write32(Memory + NextBank, 0);

        Assert.That(Transfers(), Is.EqualTo(order));
        Assert.That(commands[^1].Cycle - commands[0].Cycle, Is.GreaterThan(200));
    }

    [Test]
    public void A_request_is_split_at_burst_boundaries()
    {
        first.WriteBlock(Memory + 28, new byte[40], 0, 40);

        Assert.That(Transfers(), Is.EqualTo("WRT 0 7, WRT 0 8, WRT 0 10"));
    }

    [Test]
    public void A_master_offers_only_its_oldest_read()
    {
        Read(first, NextRow);
        Read(first, NextBank);

        Assert.That(Transfers(), Is.EqualTo("READ 0 0, READ 1 0"));
    }

    [TestCase(NextBlock, 3, "READ 0 200, WRT 0 0")]
    [TestCase(NextBlock, 2, "READ 0 200, WRT 0 0")]
    [TestCase(NextBlock - 32, 3, "WRT 0 0, READ 0 1F8")]
    public void A_read_passes_its_masters_write_only_in_another_block(uint offset, int priority, string order)
    {
        first.Write32(Memory, 0);
        first.Priority = priority;
        Read(first, offset);

        Assert.That(Transfers(), Is.EqualTo(order));
    }

    [Test]
    public void A_read_does_not_pass_its_masters_write_of_higher_priority()
    {
        // The urgent write waits behind a lax one, so only this rule keeps the read back.
        first.Write32(Memory, 0);
        first.Priority = 0;
        first.Write32(Memory + 32, 0);
        first.Priority = 3;
        Read(first, NextBlock);

        Assert.That(Transfers(), Is.EqualTo("WRT 0 0, WRT 0 8, READ 0 200"));
    }

    [TestCase(NextBank, 3, "READ 0 0, READ 1 0", TestName = "Age_decides_among_equals")]
    [TestCase(NextBank, 2, "READ 1 0, READ 0 0", TestName = "Priority_goes_before_age")]
    [TestCase(NextBank + NextRow, 0, "READ 0 0, READ 1 0", TestName = "An_open_row_goes_before_priority")]
    public void Two_reads(uint offset, int priority, string order)
    {
        Read(first, 0);
        second.Priority = priority;
        Read(second, offset);

        Assert.That(Transfers(), Is.EqualTo(order));
    }

    [Test]
    public void Age_decides_whatever_slot_a_command_took()
    {
        Read(first, 0);
        Read(first, 32);
        board.Advance(new Cycles(1));
        Read(second, NextBank);

        Assert.That(Transfers(), Is.EqualTo("READ 0 0, READ 0 8, READ 1 0"));
    }

    [TestCase(3, NextBank, "READ 1 0, WRT 0 0")]
    [TestCase(3, NextBank + NextRow, "READ 1 0, WRT 0 0")]
    [TestCase(2, NextBank, "WRT 0 0, READ 1 0")]
    public void The_read_goes_unless_a_write_of_higher_priority_waits(int writePriority, uint readOffset, string order)
    {
        first.Priority = writePriority;
        first.Write32(Memory, 0);
        Read(second, readOffset);

        Assert.That(Transfers(), Is.EqualTo(order));
    }

    [Test]
    public void Rows_are_opened_ahead_oldest_first()
    {
        Read(first, 3 * NextBank);
        Read(first, 2 * NextBank);
        Read(first, NextRow);

        Assert.That(All(), Is.EqualTo("ACTV 3 0, DEAC 0 0, READ 3 0, ACTV 2 0, READ 2 0, ACTV 0 1, READ 0 0"));
    }

    [Test]
    public void A_row_that_an_older_command_needs_stays_open()
    {
        first.Write32(Memory + NextBank, 0);
        first.Write32(Memory, 0);
        Read(second, NextRow);

        Assert.That(All(), Is.EqualTo("WRT 1 0, WRT 0 0, DEAC 0 0, ACTV 0 1, READ 0 0"));
    }

    [Test]
    public void A_row_that_an_offered_command_needs_stays_open()
    {
        Read(board.Cpu, NextBank);
        Read(first, NextRow);
        Read(second, 32);

        Assert.That(All(), Is.EqualTo("READ 1 0, READ 0 8, DEAC 0 0, ACTV 0 1, READ 0 0"));
    }

    [TestCase(0xFFu, 512)]
    [TestCase(0xFEu, 255)]
    [TestCase(0x03u, 4)]
    public void A_low_priority_master_starves_unless_PRIO_RAISE_is_on(uint priorityRaise, int transfersAhead)
    {
        Start(priorityRaise);
        second.Priority = 7;
        Read(second, NextBank);

        for (uint i = 0; i < 512; i++)
        {
            Read(first, 32 * (i % 128));
        }

        Assert.That(Transfers().Split(", ").ToList().IndexOf("READ 1 0"), Is.EqualTo(transfersAhead));
    }

    [Test]
    public void The_raise_count_restarts_whenever_the_oldest_goes()
    {
        Start(priorityRaise: 1);
        second.Priority = 7;
        Read(second, NextBank);
        Read(second, NextBank);
        for (int i = 0; i < 5; i++)
        {
            Read(first, 0);
        }

        Transfers();
        Assert.That(commands.Select(command => command.Bank), Is.EqualTo(new[] { 0, 0, 1, 0, 0, 1, 0 }));
    }

    [TestCase(false, 1u)]
    [TestCase(true, 2u)]
    public void Another_master_reads_old_data_unless_the_writer_uses_the_barrier(bool usesBarrier, uint seen)
    {
        // Other writes keep the queue busy for longer than the barrier's two accesses take.
        first.Write32(Memory, 1);
        first.WaitUntilDone();
        first.Write32(Memory + NextBank + NextRow, 0);
        first.Write32(Memory + NextBank, 0);
        first.Write32(Memory, 2);
        if (usesBarrier)
        {
            new Ddr2Controller(first.Registers, board.Delay).WriteBarrier();
        }

        Assert.That(second.Read32(Memory), Is.EqualTo(seen));
        Assert.That(board.Findings.Keys(), usesBarrier ? Is.Empty : Is.EqualTo(new[] { "warning:stale-read:0xE0000000" }));
    }

    [Test]
    public void Passing_a_write_to_other_bytes_is_no_stale_read()
    {
        first.Write16(Memory, 1);
        second.Read16(Memory + 2);

        Assert.That(Transfers(), Is.EqualTo("READ 0 0, WRT 0 0"));
        Assert.That(board.Findings, Is.Empty);
    }

    private void Start(uint priorityRaise)
    {
        board = Running((RegisterMap.PriorityRaise, priorityRaise));
        (first, second) = (board.AddMaster("first", priority: 3), board.AddMaster("second", priority: 3));
        board.Memory.Read32(Memory);
        board.Memory.Read32(Memory + NextBank);
        board.Advance(new Cycles(20));
        commands = board.Watch();
    }

    private void Read(Master master, uint offset) => master.QueueRead(Memory + offset, sink, 0, sink.Length);

    /// <summary>How many requests are taken before one has to wait for the first command to go.</summary>
    private int CountAcceptedAtOnce(Action request)
    {
        int count = -1;
        for (; commands.Count == 0; count++)
        {
            request();
        }

        return count;
    }

    private string Transfers() => Drain(command => command.Kind is CommandKind.Read or CommandKind.Write);

    private string All() => Drain(_ => true);

    private string Drain(Func<SdramCommand, bool> isShown)
    {
        first.WaitUntilDone();
        second.WaitUntilDone();
        Assert.That(board.Findings, Is.Empty);
        return string.Join(", ", commands.Where(isShown).Select(command => command.ToString().Split(' ', 2)[1]));
    }
}
