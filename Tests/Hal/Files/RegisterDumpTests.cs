using Ddr2.Hal;

namespace Ddr2.Tests.Hal;

public class RegisterDumpTests
{
    [TestCase("SDCFG = 0x00530832\nSDRFC = 0x79E")]
    [TestCase("SDCFG and SDRFC after boot\nSDCFG added\n\nddr2_sdcfg:\t00530832h\nDDR_SDRFC,79e")]
    [TestCase("sdcfg 530832 SDRAM Configuration Register\n\"SDRFC\";\"0000079E\" // 7.8 us")]
    [TestCase("SDCFG=0x00530832 SDRFC=0x0000079E")]
    [TestCase("SDCFG (0x78000008) = 0x00530832\n0x7800000C SDRFC 0x0000079E")]
    [TestCase("2026 board B\n78000008: 00530832 0000079e    2.S.....\n78000040: 1 2 3")]
    [TestCase("1651 9 78000008 0 2 0\n00530832\n0000079E\n")]
    [TestCase("1651 2 78000008 0 2\n5441586\n\n1950\n")]
    public void Every_form_gives_the_same_words(string text)
    {
        RegisterValues words = Read(text).Words;

        Assert.That(
            words.GetRegisters().Select(register => $"{register}={words[register]:X}"),
            Is.EqualTo(new[] { "SDCFG=530832", "SDRFC=79E" }));
    }

    [Test]
    public void A_negative_integer_is_its_bits() =>
        Assert.That(Read("1651 2 7800000C 0 1\n-2147481698").Words[RegisterMap.Sdrfc], Is.EqualTo(0x8000_079E));

    [TestCase("title\nSDCFG = 0x0053O832", 2, "not a 32-bit hexadecimal word")]
    [TestCase("SDCFG = 0x100530832", 1, "not a 32-bit hexadecimal word")]
    [TestCase("SDCFG =", 1, "has no value")]
    [TestCase("0x78000000 0031030F 4000000G 00530832", 1, "'4000000G'")]
    [TestCase("0x78000008 32 08 53 00", 1, "not bytes")]
    [TestCase("SDCFG 0x1\n0x78000008 0x2", 2, "on line 1")]
    [TestCase("1651 4 78000000 0 1\n1.5", 1, "format")]
    [TestCase("1651 1 78000000 0 3a\n0x0031030F", 1, "promises 58 words")]
    [TestCase("nothing to see", 0, "no register")]
    public void A_fault_is_refused_with_its_line(string text, int line, string cause)
    {
        InputException error = Assert.Throws<InputException>(() => Read(text))!;

        Assert.That(error.Cause, Does.Contain(cause));
        Assert.That(error.Line, Is.EqualTo(line));
    }

    private static RegisterDump Read(string text)
    {
        using var folder = new ScratchFolder();
        return RegisterDump.Read(folder.Write("dump.txt", text));
    }
}
