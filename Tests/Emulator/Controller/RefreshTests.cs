using CsCheck;
using Ddr2.Emulator;
using Ddr2.Hal;
using static Ddr2.Tests.Support.Boards;

namespace Ddr2.Tests.Emulator;

public class RefreshTests
{
    private const int Interval = 1950;

    [Test]
    public void An_idle_controller_closes_the_banks_and_refreshes_once_an_interval()
    {
        EmulatedBoard board = Running();
        board.Memory.Read32(Memory);
        List<SdramCommand> commands = board.Watch();

        board.Advance(new Cycles(4 * Interval));

        Assert.That(commands.Select(command => command.Mnemonic), Is.EqualTo(new[] { "DCAB", "REFR", "REFR", "REFR", "REFR" }));
        Assert.That(
            commands.Select(command => command.Cycle - commands[0].Cycle),
            Is.EqualTo(new[] { 0, 5, Interval, 2 * Interval, 3 * Interval }));
    }

    [Test]
    public void Reads_hold_refresh_off_until_it_is_forced_and_then_until_it_is_a_must()
    {
        (long Intervals, int Length)[] runs = RefreshRunsUnder((memory, block) => memory.ReadBlock(Memory, block, 0, block.Length));

        // Eight intervals without a REFR force four. Eight more bring the backlog to 12, which is worked off down to 3.
        Assert.That(runs[..3], Is.EqualTo(new[] { (8L, 4), (16L, 9), (24L, 4) }));
    }

    [Test]
    public void Writes_give_way_as_soon_as_refresh_is_needed()
    {
        (long Intervals, int Length)[] runs = RefreshRunsUnder((memory, block) => memory.WriteBlock(Memory, block, 0, block.Length));

        Assert.That(runs[..4], Is.EqualTo(new[] { (8L, 4), (12L, 1), (13L, 1), (14L, 1) }));
    }

    [Test]
    public void Self_refresh_wakes_for_memory_but_not_for_registers_and_refreshes_before_going_back()
    {
        EmulatedBoard board = Running();
        board.Memory.Write32(Memory, 5);
        board.Driver().EnterSelfRefresh();
        board.Advance(Duration.Seconds(100));
        List<SdramCommand> commands = board.Watch();

        board.Driver().ReadRegisters();
        uint word = board.Memory.Read32(Memory);
        board.Advance(Duration.Seconds(1));

        Assert.That(word, Is.EqualTo(5));
        Assert.That(
            commands.Select(command => command.Mnemonic),
            Is.EqualTo(new[] { "SREXIT", "ACTV", "READ", "DCAB", "REFR", "SLFREFR" }));
        Assert.That((commands[1].Cycle - commands[0].Cycle, commands[2].Cycle - commands[0].Cycle), Is.EqualTo((35L, 200L)));
        Assert.That(board.Findings, Is.Empty);
    }

    [Test]
    public void Self_refresh_waits_for_the_queue_and_lasts_at_least_T_CKE()
    {
        EmulatedBoard board = Running((RegisterMap.ClockEnablePulse, 31));
        List<SdramCommand> commands = board.Watch();
        board.Memory.Write32(Memory, 1);
        board.Memory.Write32(Memory + NextRow, 2);

        board.Registers.Write32(0x7800_000C, 0x8000_079E);
        board.Advance(new Cycles(40));
        board.Registers.Write32(0x7800_000C, 0x0000_079E);
        board.Advance(new Cycles(100));

        Assert.That(commands[^4..].Select(command => command.Mnemonic), Is.EqualTo(new[] { "WRT", "DCAB", "SLFREFR", "SREXIT" }));
        Assert.That(commands[^1].Cycle - commands[^2].Cycle, Is.EqualTo(32));
    }

    [Test]
    public void Self_refresh_on_a_hot_board_is_a_warning()
    {
        EmulatedBoard board = Running(Describe(hot: true));

        board.Driver().EnterSelfRefresh();
        board.Advance(Duration.Microseconds(1));

        Assert.That(board.Findings.Keys(), Is.EqualTo(new[] { "warning:hot-self-refresh:SR" }));
    }

    [Test]
    public void Skipping_idle_time_ends_in_the_same_state_as_stepping_through_it() => Property.Holds(
        Gen.Select(Gen.OneOf(0u, 300u, 1950u, 1975u, 4200u, 20_000u), Gen.OneOf(0u, 31u), Gen.Int[0, 20_000].Array[1, 3]),
        cases: 25,
        run =>
        {
            // No stride holds two refreshes, so nothing is skipped.
            long interval = Math.Max(run.Item1, 17);
            Assert.That(
                Idle(run.Item1, run.Item2, run.Item3, interval, stride: long.MaxValue),
                Is.EqualTo(Idle(run.Item1, run.Item2, run.Item3, interval, interval - 1)));
        });

    /// <summary>All that can be seen of a board that idles between accesses.</summary>
    private static List<string> Idle(uint rate, uint refreshCycle, int[] idleIntervals, long interval, long stride)
    {
        EmulatedBoard board = Running((RegisterMap.RefreshRate, rate), (RegisterMap.RefreshCycle, refreshCycle));
        List<string> seen = [];
        long hash = 0;
        board.CommandIssued += command => hash = unchecked((hash * 31) + command.Cycle + (int)command.Kind);
        foreach (int intervals in idleIntervals)
        {
            uint address = Memory + ((uint)intervals % 8192 * NextRow);
            board.Memory.Write64(address, ulong.MaxValue);
            for (long left = (intervals * interval) + 7; left > 0; left -= stride)
            {
                board.Advance(new Cycles(Math.Min(left, stride)));
            }

            seen.Add($"{board.Memory.Read64(address):X} at {board.Cycle} after commands {hash}");
        }

        return [.. seen, .. board.Findings.Select(finding => $"{finding.Subject} x {finding.Count}: {finding.Message}")];
    }

    /// <summary>Each run of REFR under unbroken traffic: the interval in which it comes, and its length.</summary>
    private static (long Intervals, int Length)[] RefreshRunsUnder(Action<IMemoryBus, byte[]> traffic)
    {
        EmulatedBoard board = Running();
        List<SdramCommand> commands = board.Watch();
        board.Advance(new Cycles(Interval));
        long start = commands[0].Cycle;
        commands.Clear();
        traffic(board.Memory, new byte[0x6_0000]);
        Assert.That(board.Findings, Is.Empty);
        return [.. commands.Where(command => command.Kind == CommandKind.Refresh)
            .CountBy(command => (command.Cycle - start) / Interval).Select(run => (run.Key, run.Value))];
    }
}
