using Ddr2.Hal;

namespace Ddr2.Tests.Hal;

public sealed class MappedFileSyntaxTests
{
    [TestCase("0xE0000000=ram", 0xE000_0000, "ram", 0, null)]
    [TestCase("0Xe0000000=ram@0x1f00+0x100", 0xE000_0000, "ram", 0x1F00, 0x100)]
    [TestCase("4096=ram@12", 4096u, "ram", 12, null)]
    [TestCase("3584M=ram+256m", 0xE000_0000, "ram", 0, 256L << 20)]
    [TestCase("0=ram@0x10K+4KB", 0u, "ram", 16 << 10, 4096)]
    [TestCase("0=ram@0x4000000000+0x1B", 0u, "ram", 0x40_0000_0000, 0x1B)]
    [TestCase("0=ram@010", 0u, "ram", 10, null)]
    public void Numbers_are_decimal_or_hexadecimal_with_a_unit(string text, uint address, string path, long offset, long? length) =>
        Assert.That(FileMapping.Parse(text), Is.EqualTo(new FileMapping(address, path, offset, length)));

    [Test]
    public void A_name_may_hold_the_marks_of_the_syntax(
        [Values("pci/0000:01:00.0/resource0", "soc@0/ddr@78000000/map", "c++/a=b", "ram@0x100.bin", "try+2nd", "ram@", @"C:\my ram")]
        string path)
    {
        Assert.That(FileMapping.Parse($"8={path}"), Is.EqualTo(new FileMapping(8, path)));
        Assert.That(FileMapping.Parse($"8={path}+4"), Is.EqualTo(new FileMapping(8, path, Length: 4)));
        Assert.That(FileMapping.Parse($"8={path}@16+4"), Is.EqualTo(new FileMapping(8, path, 16, 4)));
    }

    [Test]
    public void An_offset_of_zero_protects_a_name_that_ends_like_a_number([Values("ddr@78000000", "ram+1", "ram@1+2")] string path) =>
        Assert.That(FileMapping.Parse($"8={path}@0"), Is.EqualTo(new FileMapping(8, path)));

    [TestCase("", "has no '='")]
    [TestCase("ram", "has no '='")]
    [TestCase("0x100=", "names no file")]
    [TestCase("0x100=@4+4", "names no file")]
    [TestCase("=ram", "the address '' is not a number")]
    [TestCase("E0000000=ram", "the address 'E0000000' is not a number")]
    [TestCase("0x100000000=ram", "the address '0x100000000' is over 0xFFFFFFFF")]
    [TestCase("0=ram@0x1O0", "the offset '0x1O0' is not a number")]
    [TestCase("0=ram@-4+8", "the offset '-4' is not a number")]
    [TestCase("0=ram+0x", "the length '0x' is not a number")]
    [TestCase("0=ram+0xFFFFFFFFFFFFFFFF", "the length '0xFFFFFFFFFFFFFFFF' is over")]
    [TestCase("0=ram+9000000000000000M", "the length '9000000000000000M' is over")]
    public void A_mistake_is_refused_with_its_cause(string text, string cause) =>
        Assert.That(() => FileMapping.Parse(text), Throws.TypeOf<Ddr2Exception>().With.Message.Contains(cause));
}
