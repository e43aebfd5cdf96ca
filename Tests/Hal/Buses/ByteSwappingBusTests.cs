using Ddr2.Hal;
using Moq;

namespace Ddr2.Tests.Hal;

public sealed class ByteSwappingBusTests
{
    private const uint Address = 0xE000_0008;

    [Test]
    public void Reads_are_swapped_at_their_own_width()
    {
        var bus = new ByteSwappingBus(Mock.Of<IMemoryBus>(inner =>
            inner.Read8(Address) == 0x81
            && inner.Read16(Address) == 0x81F2
            && inner.Read32(Address) == 0x81F2_03C4
            && inner.Read64(Address) == 0x81F2_03C4_A506_0798));

        Assert.That(bus.Read8(Address), Is.EqualTo(0x81));
        Assert.That(bus.Read16(Address), Is.EqualTo(0xF281));
        Assert.That(bus.Read32(Address), Is.EqualTo(0xC403_F281));
        Assert.That(bus.Read64(Address), Is.EqualTo(0x9807_06A5_C403_F281));
    }

    [Test]
    public void Each_write_is_one_swapped_write_of_the_same_width()
    {
        var inner = new Mock<IMemoryBus>();
        var bus = new ByteSwappingBus(inner.Object);

        bus.Write8(Address, 0x81);
        bus.Write16(Address, 0x81F2);
        bus.Write32(Address, 0x81F2_03C4);
        bus.Write64(Address, 0x81F2_03C4_A506_0798);

        inner.Verify(target => target.Write8(Address, 0x81), Times.Once);
        inner.Verify(target => target.Write16(Address, 0xF281), Times.Once);
        inner.Verify(target => target.Write32(Address, 0xC403_F281), Times.Once);
        inner.Verify(target => target.Write64(Address, 0x9807_06A5_C403_F281), Times.Once);
        inner.VerifyNoOtherCalls();
    }

    [Test]
    public void Blocks_stay_in_address_order()
    {
        var inner = new Mock<IMemoryBus>();
        var bus = new ByteSwappingBus(inner.Object);
        byte[] buffer = [1, 2, 3, 4, 5, 6];

        bus.WriteBlock(Address, buffer, 1, 4);
        bus.ReadBlock(Address, buffer, 2, 4);

        inner.Verify(target => target.WriteBlock(Address, buffer, 1, 4), Times.Once);
        inner.Verify(target => target.ReadBlock(Address, buffer, 2, 4), Times.Once);
        Assert.That(buffer, Is.EqualTo(new byte[] { 1, 2, 3, 4, 5, 6 }));
    }
}
