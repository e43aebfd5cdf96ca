using Ddr2.Hal;

namespace Ddr2.Tests.Hal;

public class PartsTests
{
    [TestCase("mt47h64m16-37e", "MT47H64M16-37E")]
    [TestCase("MT47H64M16NF-25E IT:M", "MT47H64M16-25E")]
    [TestCase("MT47H64M16HR-3:H", "MT47H64M16-3")]
    [TestCase("MT47H128M8B6-25EAIT:G TR", "MT47H128M8-25E")]
    [TestCase("MT47H32M16BN-25 L", "MT47H32M16-25")]
    [TestCase("ddr2-533-1gb-x16", "DDR2-533-1Gb-x16")]
    public void A_part_is_found_by_name_or_ordering_code(string asked, string found) =>
        Assert.That(Parts.Find(asked).Name, Is.EqualTo(found));

    [TestCase("MT47H64M16-37", "MT47H64M16-37E")]
    [TestCase("MT47H64M16-3X", "MT47H64M16-3")]
    [TestCase("MT74H64M16-5E", "MT47H64M16-5E")]
    [TestCase("MT47H46M16", "MT47H64M16-3")]
    [TestCase("DDR2-533-1G-x16", "DDR2-533-1Gb-x16")]
    public void A_mistyped_name_gets_the_nearest(string asked, string nearest) =>
        Assert.That(() => Parts.Find(asked), Throws.InstanceOf<Ddr2Exception>().With.Message.Match($"nearest are .*{nearest}"));

    [Test]
    public void The_catalogue_has_every_density_width_and_grade() =>
        Assert.That(Parts.GetAll().Select(part => part.Name), Is.Unique.And.Exactly(80).Items);

    [TestCase("MT47H16M16-3", 32, 64)]
    [TestCase("MT47H64M16-3", 16, 128)]
    [TestCase("MT47H128M16-3", 32, 512)]
    [TestCase("MT47H256M8-3", 32, 512)]
    [TestCase("MT47H256M8-3", 16, 256)]
    public void A_board_is_as_large_as_the_controller_can_reach(string part, int width, int megabytes) =>
        Assert.That(Boards.Describe(part, width: width).Size, Is.EqualTo(megabytes << 20));

    [Test]
    public void A_clock_outside_the_range_is_refused([Values("124.999", "267.001", "400")] string clock) =>
        Assert.That(() => Boards.Describe(clock: clock), Throws.InstanceOf<Ddr2Exception>().With.Message.Contain("125 to 267 MHz"));
}
