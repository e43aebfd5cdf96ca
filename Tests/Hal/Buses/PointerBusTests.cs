using System.Runtime.InteropServices;
using CsCheck;
using Ddr2.Hal;
using NUnit.Framework.Constraints;

namespace Ddr2.Tests.Hal;

public sealed class PointerBusTests
{
    private const uint Base = 0xE000_0000;
    private const int Size = 64;

    // Twice the window, so that a stray access lands where a test can see it.
    private readonly byte[] memory = GC.AllocateArray<byte>(2 * Size, pinned: true);

    [SetUp]
    public void ClearMemory() => Array.Clear(memory);

    [Test]
    public void A_write_changes_exactly_its_own_bytes([Values(0, 4)] int skew)
    {
        using MappedBus bus = MappedBus.FromPointer(Base, PointerTo(skew), Size);
        Array.Fill(memory, (byte)0xEE);
        byte[] expected = [.. memory];
        expected[skew + 1] = 0x81;
        BitConverter.GetBytes((ushort)0x8182).CopyTo(expected, skew + 6);
        BitConverter.GetBytes(0x8182_8384).CopyTo(expected, skew + 12);
        BitConverter.GetBytes(0x8182_8384_8586_8788).CopyTo(expected, skew + 56);

        bus.Write8(Base + 1, 0x81);
        bus.Write16(Base + 6, 0x8182);
        bus.Write32(Base + 12, 0x8182_8384);
        bus.Write64(Base + 56, 0x8182_8384_8586_8788);

        Assert.That(memory, Is.EqualTo(expected));
    }

    [Test]
    public void A_read_gives_the_bytes_at_its_address([Values(0, 4)] int skew)
    {
        using MappedBus bus = MappedBus.FromPointer(Base, PointerTo(skew), Size);
        new Random(1).NextBytes(memory);

        Assert.That(bus.Read8(Base + 63), Is.EqualTo(memory[skew + 63]));
        Assert.That(bus.Read16(Base + 62), Is.EqualTo(BitConverter.ToUInt16(memory, skew + 62)));
        Assert.That(bus.Read32(Base + 60), Is.EqualTo(BitConverter.ToUInt32(memory, skew + 60)));
        Assert.That(bus.Read64(Base + 56), Is.EqualTo(BitConverter.ToUInt64(memory, skew + 56)));
    }

    [Test]
    public void Blocks_of_any_alignment_and_size_match_a_plain_array()
    {
        using MappedBus bus = MappedBus.FromPointer(Base, PointerTo(0), Size);
        byte[] model = new byte[memory.Length];

        Gen.Select(Gen.Int[0, 23], Gen.Byte.Array[3, 43]).Sample(threads: 1, assert: (start, data) =>
        {
            int count = data.Length - 3;
            byte[] readBack = [.. data[..3], .. new byte[count]];
            Array.Copy(data, 3, model, start, count);

            bus.WriteBlock(Base + (uint)start, data, 3, count);
            bus.ReadBlock(Base + (uint)start, readBack, 3, count);

            Assert.That(memory, Is.EqualTo(model));
            Assert.That(readBack, Is.EqualTo(data));
        });
    }

    [Test]
    public void Each_window_answers_for_its_own_addresses()
    {
        using MappedBus bus = MappedBus.FromPointer([(0x7800_0000, PointerTo(0), 16), (0x02AC_002C, PointerTo(32), 4)]);

        bus.Write32(0x7800_0008, 1);
        bus.Write32(0x02AC_002C, 2);

        Assert.That((BitConverter.ToUInt32(memory, 8), BitConverter.ToUInt32(memory, 32)), Is.EqualTo((1u, 2u)));
    }

    [Test]
    public void A_block_crosses_windows_that_touch_but_a_value_does_not()
    {
        using MappedBus bus = MappedBus.FromPointer([(Base + 4, PointerTo(0), 4), (Base, PointerTo(16), 4)]);
        byte[] readBack = new byte[4];

        bus.WriteBlock(Base + 2, [1, 2, 3, 4], 0, 4);
        bus.ReadBlock(Base + 2, readBack, 0, 4);

        Assert.That(bus.Covers(Base, 8));
        Assert.That(memory[18..20].Concat(memory[..2]), Is.EqualTo(new byte[] { 1, 2, 3, 4 }).And.EqualTo(readBack));
        AssertRefused(Base, "straddles", () => bus.Read64(Base));
    }

    [TestCase(Base, 64u, true)]
    [TestCase(Base + 63, 1u, true)]
    [TestCase(Base, 65u, false)]
    [TestCase(Base - 1, 2u, false)]
    [TestCase(Base + 8, uint.MaxValue, false)]
    public void Covers_is_true_only_when_every_byte_is_mapped(uint address, uint length, bool expected)
    {
        using MappedBus bus = MappedBus.FromPointer(Base, PointerTo(0), Size);

        Assert.That(bus.Covers(address, length), Is.EqualTo(expected));
    }

    [Test]
    public void A_refused_access_names_its_address_and_touches_nothing()
    {
        using MappedBus bus = MappedBus.FromPointer(Base, PointerTo(0), Size - 2);
        byte[] ones = [.. Enumerable.Repeat((byte)1, Size)];

        AssertRefused(Base + 1, "not aligned", () => bus.Write16(Base + 1, 1));
        AssertRefused(Base + 2, "not aligned", () => bus.Read32(Base + 2));
        AssertRefused(Base + 4, "not aligned", () => bus.Write64(Base + 4, 1));
        AssertRefused(Base - 1, "not mapped", () => bus.Read8(Base - 1));
        AssertRefused(Base + 62, "the windows are 0xE0000000 to 0xE000003D", () => bus.Write8(Base + 62, 1));
        AssertRefused(Base + 60, "ends at 0xE000003D", () => bus.Write32(Base + 60, 1));
        AssertRefused(Base, "ends at 0xE000003D", () => bus.WriteBlock(Base, ones, 0, Size));
        AssertRefused(Base, "ends at 0xE000003D", () => bus.ReadBlock(Base, ones, 0, Size));
        Assert.That(() => bus.WriteBlock(Base, ones, 60, 8), Throws.InstanceOf<ArgumentException>());
        Assert.That(() => bus.WriteBlock(Base, ones, 0, -1), Throws.InstanceOf<ArgumentException>());
        Assert.That(memory, Is.All.Zero);
        Assert.That(ones, Is.All.EqualTo(1));
    }

    [Test]
    public void The_last_address_works_and_a_block_does_not_wrap_past_it()
    {
        using MappedBus bus = MappedBus.FromPointer([(0xFFFF_FFF8, PointerTo(0), 8), (0, PointerTo(8), 8)]);

        bus.WriteBlock(0xFFFF_FFFF, [7], 0, 1);

        Assert.That(memory[7], Is.EqualTo(7));
        AssertRefused(0xFFFF_FFFF, "ends at 0xFFFFFFFF", () => bus.WriteBlock(0xFFFF_FFFF, [1, 1], 0, 2));
    }

    [Test]
    public void A_disposed_bus_refuses_everything()
    {
        MappedBus bus = MappedBus.FromPointer(Base, PointerTo(0), Size);

        bus.Dispose();

        Assert.That(bus.Covers(Base, 4), Is.False);
        AssertRefused(Base, "disposed", () => bus.Read32(Base));
        AssertRefused(Base, "disposed", () => bus.WriteBlock(Base, [1], 0, 1));
    }

    [TestCase(Base, 0, 0u, "is empty")]
    [TestCase(0xFFFF_FFF8, 0, 12u, "passes address 0xFFFFFFFF")]
    [TestCase(Base, 2, 8u, "misalign")]
    [TestCase(Base + 1, 0, 8u, "misalign")]
    public void An_impossible_window_is_refused(uint address, int skew, uint length, string cause) =>
        Assert.That(() => MappedBus.FromPointer(address, PointerTo(skew), length), Refuses(cause));

    [Test]
    public void A_null_pointer_is_refused() => Assert.That(() => MappedBus.FromPointer(Base, 0, 4), Refuses("is null"));

    [Test]
    public void Overlapping_windows_are_refused() => Assert.That(
        () => MappedBus.FromPointer([(Base + 8, PointerTo(0), 8), (0, PointerTo(0), 8), (Base, PointerTo(0), 9)]),
        Refuses("0xE0000000 to 0xE0000008 and 0xE0000008 to 0xE000000F overlap"));

    private static ContainsConstraint Refuses(string cause) => Throws.TypeOf<Ddr2Exception>().With.Message.Contains(cause);

    private static void AssertRefused(uint address, string cause, Action access) =>
        Assert.That(access, Throws.TypeOf<BusException>().With.Message.StartsWith($"0x{address:X8}").And.Message.Contains(cause));

    private nint PointerTo(int index) => Marshal.UnsafeAddrOfPinnedArrayElement(memory, index);
}
