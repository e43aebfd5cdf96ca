using Ddr2.Hal;
using Moq;

namespace Ddr2.Tests.Hal;

public class TracingRegisterBusTests
{
    [Test]
    public void Each_access_is_passed_on_and_logged_by_register_and_field()
    {
        var inner = new Mock<IRegisterBus>();
        inner.Setup(bus => bus.Read32(0x7800_0004)).Returns(0x4000_0004);
        List<string> lines = [];
        var log = new Mock<ILog>();
        log.Setup(sink => sink.IsEnabled(LogKind.Access)).Returns(true);
        log.Setup(sink => sink.Write(LogKind.Access, Capture.In(lines)));
        var tracing = new TracingRegisterBus(inner.Object, log.Object);

        uint status = tracing.Read32(0x7800_0004);
        tracing.Write32(0x7800_00E4, 0x5000_6405);
        tracing.Write32(0x7800_0040, 1);

        Assert.That(status, Is.EqualTo(0x4000_0004));
        inner.Verify(bus => bus.Write32(0x7800_00E4, 0x5000_6405));
        Assert.That(lines, Is.EqualTo(new[]
        {
            "read  DMCSTAT = 0x40000004 (BE=0, IFRDY=1)", "write DMCCTL = 0x50006405 (IFRESET=0, RL=5)", "write 0x78000040 = 0x00000001",
        }));
    }
}
