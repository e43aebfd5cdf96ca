using Ddr2.Emulator;
using Ddr2.Hal;
using static Ddr2.Tests.Support.Boards;

namespace Ddr2.Tests.Emulator;

/// <summary>Literal addresses and words throughout, so that a slip in the shared register map shows.</summary>
public class RegisterTests
{
    private const uint Percfg1 = 0x02AC_002C;
    private const uint Dmcstat = 0x7800_0004;
    private const uint Sdcfg = 0x7800_0008;
    private const uint Sdrfc = 0x7800_000C;
    private const uint Sdtim1 = 0x7800_0010;
    private const uint Dmcctl = 0x7800_00E4;

    [TestCase(0x00u, 0x0031030Fu, 0x0031030Fu)]
    [TestCase(0x04u, 0x40000000u, 0x40000000u)]
    [TestCase(0x08u, 0x00530A20u, 0x00FFCE77u)]
    [TestCase(0x0Cu, 0x00000753u, 0x8000FFFFu)]
    [TestCase(0x10u, 0x7FFFFFFBu, 0x7FFFFFFBu)]
    [TestCase(0x14u, 0x01FFFFFFu, 0x01FFFFFFu)]
    [TestCase(0x20u, 0x000000FFu, 0x000000FFu)]
    [TestCase(0xE4u, 0x50006427u, 0xFFFFFFFFu)]
    [TestCase(0x40u, 0u, 0u)]
    public void A_register_starts_at_its_reset_value_and_takes_only_its_writable_bits(uint offset, uint reset, uint afterAllOnes)
    {
        IRegisterBus bus = Enabled().Registers;
        uint first = bus.Read32(0x7800_0000 + offset);

        bus.Write32(0x7800_0000 + offset, uint.MaxValue);

        Assert.That((first, bus.Read32(0x7800_0000 + offset)), Is.EqualTo((reset, afterAllOnes)));
    }

    [Test]
    public void A_disabled_controller_reads_zero_and_ignores_writes()
    {
        var board = new EmulatedBoard(Default);

        board.Registers.Write32(Sdrfc, 0x400);
        uint[] read = [board.Registers.Read32(Sdrfc), board.Memory.Read32(Memory)];
        board.Registers.Write32(Percfg1, 2);
        board.Registers.Write32(Percfg1, 0);

        Assert.That(read, Is.All.Zero);
        Assert.That(board.Registers.Read32(Sdrfc), Is.EqualTo(0x753), "The enable cannot be cleared.");
        Assert.That(board.Findings.Keys(), Is.EqualTo(new[] { "error:controller-disabled:PERCFG1" }));
        Assert.That(board.Findings[0].Count, Is.EqualTo(3));
    }

    [TestCase(0x00530A20u, 0x00570832u, 0x00530A20u)]
    [TestCase(0x00530A20u, 0x00578832u, 0x00538832u)]
    [TestCase(0x00538A20u, 0x00570832u, 0x00530832u)]
    [TestCase(0x00530A20u, 0x00D70832u, 0x00D70A20u)]
    [TestCase(0x00D30A20u, 0x00040832u, 0x00040A20u)]
    public void A_lock_is_open_when_it_was_before_the_write_or_is_in_it(uint first, uint second, uint result)
    {
        IRegisterBus bus = Enabled().Registers;

        bus.Write32(Sdcfg, first);
        bus.Write32(Sdcfg, second);

        Assert.That(bus.Read32(Sdcfg), Is.EqualTo(result));
    }

    [Test]
    public void A_refused_write_is_an_error_until_a_later_write_sets_the_fields()
    {
        EmulatedBoard board = Enabled();

        board.Registers.Write32(Sdtim1, 0x7FFFFFFB);
        Assert.That(board.Findings, Is.Empty, "It would have changed nothing.");

        board.Registers.Write32(Sdtim1, 0x3EDB4B59);
        Assert.That(board.Findings.Keys(), Is.EqualTo(new[] { "error:write-locked:SDTIM1" }));

        board.Registers.Write32(Sdcfg, 0x00538A20);
        board.Registers.Write32(Sdtim1, 0x3EDB4B59);
        Assert.That(board.Findings.Keys(), Is.EqualTo(new[] { "warning:write-locked:SDTIM1" }));
    }

    [Test]
    public void A_small_refresh_rate_is_replaced_by_twice_T_RFC()
    {
        IRegisterBus bus = Enabled().Registers;

        bus.Write32(Sdrfc, 0xFF);

        Assert.That(bus.Read32(Sdrfc), Is.EqualTo(2 * 0x3F));
    }

    [TestCase(245, 0xC0000000u)]
    [TestCase(246, 0xC0000004u)]
    public void IFRDY_rises_256_clocks_after_IFRESET_is_cleared(int wait, uint status)
    {
        EmulatedBoard board = Enabled(Endian.Big);

        board.Registers.Write32(Dmcctl, 0x50006405);
        board.Advance(new Cycles(wait));

        Assert.That(board.Registers.Read32(Dmcstat), Is.EqualTo(status), "The read itself takes 10 clocks.");
    }

    [TestCase(Endian.Little, 3u)]
    [TestCase(Endian.Big, 0u)]
    public void A_narrow_write_changes_only_its_bytes(Endian endian, uint topByte)
    {
        EmulatedBoard board = Enabled(endian);

        board.AddressSpace.Write8(Sdrfc + topByte, 0x80);

        Assert.That(board.Registers.Read32(Sdrfc), Is.EqualTo(0x80000753));
    }

    [Test]
    public void Other_addresses_are_zeroed_ram_for_scripts_and_errors_for_the_driver([Values] Endian endian)
    {
        EmulatedBoard board = Enabled(endian);
        IMemoryBus space = board.AddressSpace;

        space.Write64(0x0080_0000, 0x1122_3344_5566_7788);

        Assert.That((space.Read32(0x029A_013C), space.Read64(0x0080_0000)), Is.EqualTo((0u, 0x1122_3344_5566_7788ul)));
        Assert.That(space.Read16(0x0080_0000), Is.EqualTo(endian == Endian.Big ? 0x1122 : 0x7788));
        Assert.That(() => board.Registers.Read32(0x029A_013C), Throws.TypeOf<BusException>());
    }

    private static EmulatedBoard Enabled(Endian endian = Endian.Little)
    {
        var board = new EmulatedBoard(Describe(endian: endian));
        board.Registers.Write32(Percfg1, 2);
        return board;
    }
}
