using System.Buffers.Binary;
using CsCheck;
using Ddr2.Driver;
using Ddr2.Emulator;
using Ddr2.Hal;
using static Ddr2.Tests.Support.Boards;

namespace Ddr2.Tests.Emulator;

public class MemoryTests
{
    private const int Span = 0x1_2000;

    private static readonly Gen<BoardDescription> AnyBoard = Gen
        .Select(Gen.OneOf(Parts.GetAll()), Gen.Long[125_000_000, 267_000_000], Gen.Enum<BusWidth>(), Gen.Enum<Endian>())
        .Where((part, hertz, _, _) => Clock.Hertz(hertz).Period.InPicoseconds
            >= new[] { part.PeriodAtCl4, part.PeriodAtCl5 }.Select(period => period.InPicoseconds).Where(period => period > 0).Min())
        .Select((part, hertz, width, endian) => new BoardDescription(part, Clock.Hertz(hertz), width) { Endian = endian });

    private static readonly Gen<Move> AnyMove = Gen.Select(
        Gen.Int[0, 99], Gen.OneOf(Gen.Int[0, Span - 200], Gen.Int[0, 100]), Gen.OneOf(1, 2, 4, 8, 37, 200), Gen.Int[0, 3], Gen.Int[0, 7],
        (kind, offset, size, master, priority) => new Move(kind, size <= 8 ? offset & -size : offset, size, master, priority));

    [Test]
    public void Random_traffic_matches_a_byte_array_and_breaks_no_rule([Values(1, 4)] int masterCount) =>
        Property.Holds(Gen.Select(AnyBoard, Gen.UInt[0, 255], AnyMove.Array[400]), cases: 60, run =>
        {
            EmulatedBoard board = Running(run.Item1, (RegisterMap.PriorityRaise, run.Item2));
            Master[] masters = [.. Enumerable.Range(0, masterCount).Select(i => board.AddMaster($"{i}"))];
            byte[] model = new byte[Span * masterCount];
            board.Memory.ReadBlock(Memory, model, 0, model.Length);
            List<(byte[] Read, byte[] Expected)> queued = [];
            var random = new Random(1);

            foreach (Move move in run.Item3)
            {
                // Each master has a stretch of its own, in the same banks as the others'.
                Master master = masters[move.Master % masterCount];
                int offset = move.Offset + (Span * (move.Master % masterCount));
                Span<byte> bytes = model.AsSpan(offset, move.Size);
                master.Priority = move.Priority;
                if (move.Kind < 50)
                {
                    random.NextBytes(bytes);
                    Write(master, board.Description.Endian, Memory + (uint)offset, bytes.ToArray());
                }
                else if (move.Kind < 70 && move.Size <= 8)
                {
                    Assert.That(
                        Read(master, Memory + (uint)offset, move.Size),
                        Is.EqualTo(ValueOf(bytes.ToArray(), board.Description.Endian)));
                }
                else if (move.Kind < 94)
                {
                    queued.Add((new byte[move.Size], bytes.ToArray()));
                    master.QueueRead(Memory + (uint)offset, queued[^1].Read, 0, move.Size);
                }
                else
                {
                    Disturb(board, move);
                }
            }

            Array.ForEach(masters, master => master.WaitUntilDone());
            Assert.That(queued.Select(read => read.Read), Is.EqualTo(queued.Select(read => read.Expected)));
            Assert.That(board.Findings, Is.Empty);
        });

    [Test]
    public void No_setting_can_stall_the_controller() => Property.Holds(Gen.UInt.Uniform.Array[5], cases: 300, words =>
    {
        var board = new EmulatedBoard(Default);
        Settings settings = Settings.For(Default).With(RegisterMap.Sdcfg, words[0])
            .With(RegisterMap.Sdtim1, words[1] >> (int)(words[4] % 8))
            .With(RegisterMap.Sdtim2, words[2]).With(RegisterMap.Sdrfc, words[3] & 0x8000_01FF).With(RegisterMap.ReadLatency, words[4] % 8);
        board.Driver().Initialize(settings, InitializeOptions.Force);

        for (uint i = 0; i < 50; i++)
        {
            board.Memory.Write32(Memory + (i * 0x40_8000), i);
        }

        board.Cpu.WaitUntilDone();
        Assert.That(board.Cycle, Is.LessThan(200_000));
    });

    [TestCase(32, 0x0ABC_DEF4u, "ACTV 5 1579, READ 5 3BD")]
    [TestCase(16, 0x02BC_DEF4u, "ACTV 3 AF3, READ 3 37A")]
    public void An_address_splits_into_row_bank_and_column(int width, uint offset, string expected)
    {
        EmulatedBoard board = Running(Describe(width: width));
        List<SdramCommand> commands = board.Watch();

        board.Memory.Read8(Memory + offset);

        Assert.That(string.Join(", ", commands.Select(command => command.ToString().Split(' ', 2)[1])), Is.EqualTo(expected));
    }

    [Test]
    public void An_eleventh_column_bit_goes_out_on_DEA11_and_aliases_on_a_part_without_one()
    {
        EmulatedBoard board = Running((RegisterMap.PageSize, 3));
        List<SdramCommand> commands = board.Watch();

        board.Memory.Write32(Memory + 0x1000, 42);
        board.Cpu.WaitUntilDone();

        Assert.That(commands[^1].Address, Is.EqualTo(0x800));
        Assert.That(board.Memory.Read32(Memory), Is.EqualTo(42));
    }

    [TestCase(32, Endian.Little, "01000000")]
    [TestCase(32, Endian.Big, "00000001")]
    [TestCase(16, Endian.Little, "01000100")]
    [TestCase(16, Endian.Big, "00010001")]
    public void Lane_zero_carries_the_lowest_address_when_little_endian_and_the_highest_when_big(int width, Endian endian, string bytes)
    {
        EmulatedBoard board = Running(Describe(width: width, endian: endian));
        board.Inject(Fault.Parse("DED0=1"));
        byte[] block = new byte[4];

        board.Memory.WriteBlock(Memory, block, 0, 4);
        board.Memory.ReadBlock(Memory, block, 0, 4);

        Assert.That(Convert.ToHexString(block), Is.EqualTo(bytes));
    }

    [TestCase(0xE000_0002u)]
    [TestCase(0xDFFF_FFFCu)]
    public void An_access_that_is_unaligned_or_outside_the_window_is_refused(uint address) =>
        Assert.That(() => Running().Memory.Write32(address, 0), Throws.TypeOf<BusException>().With.Property("Address").EqualTo(address));

    [Test]
    public void A_large_board_with_a_few_pages_touched_costs_under_10_MB()
    {
        long before = GC.GetAllocatedBytesForCurrentThread();

        EmulatedBoard board = Running(Describe("MT47H128M16-3"));
        for (uint page = 0; page < 64; page++)
        {
            board.Memory.Write32(Memory + (page * 0x7F_1000), page);
        }

        Assert.That(board.Memory.Read32(Memory + (63 * 0x7F_1000)), Is.EqualTo(63));
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(10_000_000));
    }

    private static void Disturb(EmulatedBoard board, Move move)
    {
        Ddr2Controller driver = board.Driver();
        Action[] events =
        [
            () => board.Advance(new Cycles(move.Offset)), () => board.Advance(Duration.Milliseconds(move.Size)), driver.EnterSelfRefresh,
            driver.LeaveSelfRefresh, driver.ResetInterface, () => driver.SetDriveStrength((DriveStrength)(move.Master % 2)),
        ];
        events[move.Kind % events.Length]();
    }

    private static ulong ValueOf(byte[] bytes, Endian endian) =>
        BinaryPrimitives.ReadUInt64LittleEndian([.. endian == Endian.Big ? Enumerable.Reverse(bytes) : bytes, .. new byte[8]]);

    private static ulong Read(Master master, uint address, int size) =>
        size switch { 1 => master.Read8(address), 2 => master.Read16(address), 4 => master.Read32(address), _ => master.Read64(address) };

    private static void Write(Master master, Endian endian, uint address, byte[] bytes)
    {
        ulong value = ValueOf(bytes, endian);
        Action write = bytes.Length switch
        {
            1 => () => master.Write8(address, (byte)value),
            2 => () => master.Write16(address, (ushort)value),
            4 => () => master.Write32(address, (uint)value),
            8 => () => master.Write64(address, value),
            _ => () => master.WriteBlock(address, bytes, 0, bytes.Length),
        };
        write();
    }

    private sealed record Move(int Kind, int Offset, int Size, int Master, int Priority);
}
