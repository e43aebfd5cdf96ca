using System.Reflection;

namespace Ddr2.Tests;

public class ArchitectureTests
{
    [TestCase("Ddr2.Hal", "")]
    [TestCase("Ddr2.Driver", "Ddr2.Hal")]
    [TestCase("Ddr2.Emulator", "Ddr2.Hal")]
    [TestCase("Ddr2.Scripting", "Ddr2.Hal")]
    [TestCase("Ddr2.Cli", "Ddr2.Driver Ddr2.Emulator Ddr2.Hal Ddr2.Scripting")]
    public void Each_library_depends_only_on_those_below_it(string library, string expected)
    {
        IEnumerable<string> references = Assembly.Load(library).GetReferencedAssemblies().Select(reference => reference.Name!);

        Assert.That(
            string.Join(' ', references.Where(name => name.StartsWith("Ddr2.", StringComparison.Ordinal)).Order()),
            Is.EqualTo(expected));
    }

    [Test]
    public void The_sdram_knows_nothing_of_the_controller()
    {
        string[] controllerTypes =
            [.. Directory.GetFiles(Repository.PathOf("Emulator/Controller")).Select(file => Path.GetFileName(file).Split('.')[0])];
        string sdram = string.Concat(Directory.GetFiles(Repository.PathOf("Emulator/Sdram")).Select(File.ReadAllText));

        Assert.That(controllerTypes, Does.Contain("RegisterFile"));
        Assert.That(sdram, Does.Not.Match($@"\b({string.Join('|', controllerTypes)}|RegisterValues)\b"));
    }
}
