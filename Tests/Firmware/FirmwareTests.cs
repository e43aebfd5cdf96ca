using System.Text.RegularExpressions;

namespace Ddr2.Tests.Firmware;

public sealed class FirmwareTests : IDisposable
{
    private const string Samples = "Ddr2.Firmware.Traps";

    private static readonly string[] Shipped = ["Ddr2.Native", "Ddr2.Firmware", "Ddr2.Firmware.Example"];

    private readonly FirmwareAssemblies assemblies = new();

    public void Dispose() => assemblies.Dispose();

    [TestCaseSource(nameof(Shipped))]
    public void Firmware_holds_nothing_that_fails_on_nanoFramework(string assembly) =>
        Assert.That(TrapFinder.Search(assemblies[assembly]), Is.Empty);

    [TestCaseSource(nameof(Shipped))]
    public void Firmware_needs_only_nanoFrameworks_core_library(string assembly) => Assert.That(
        assemblies[assembly].AssemblyReferences.Where(other => !Shipped.Contains(other.Name)).Select(other => (other.Name, other.Version)),
        Is.EqualTo(new[] { ("mscorlib", assemblies["mscorlib"].Assembly.Name.Version) }));

    [Test]
    public void The_firmware_holds_the_driver_and_its_buses_but_no_desktop_code()
    {
        string[] types = [.. assemblies["Ddr2.Firmware"].Types.Select(type => type.Name)];

        Assert.That(types, Is.SupersetOf(new[] { "Ddr2Controller", "MemoryTest", "Audit", "NativeBus", "ByteSwappingBus" }));
        Assert.That(types, Does.Not.Contain("MappedBus"));
    }

    [Test]
    public void Each_internal_call_has_its_cpp_half()
    {
        string glue = File.ReadAllText(Repository.PathOf("Hal/NanoFramework/Native/Ddr2_Native_Ddr2_Native_Mmio.cpp"));
        var internalCalls = Shipped.SelectMany(name => assemblies[name].GetTypes()).SelectMany(type => type.Methods)
            .Where(method => method.IsInternalCall)
            .Select(method => $"{method.DeclaringType.Name}::{method.Name}");

        Assert.That(Regex.Matches(glue, @"Mmio::\w+").Select(match => match.Value), Is.Not.Empty.And.EquivalentTo(internalCalls));
    }

    [TestCase("GenericType`1", Trap.Generics)]
    [TestCase("GenericMethod", Trap.Generics)]
    [TestCase("GenericCall", Trap.Generics)]
    [TestCase("FuncParameter", Trap.Func)]
    [TestCase("RectangularArray", Trap.RectangularArray)]
    [TestCase("StackAllocation", Trap.StackAllocation)]
    [TestCase("IDefaultMember", Trap.DefaultInterfaceMember)]
    [TestCase("CheckedSum", Trap.CheckedArithmetic)]
    [TestCase("CheckedCast", Trap.CheckedArithmetic)]
    [TestCase("EnumToString", Trap.EnumAsText)]
    [TestCase("EnumInterpolated", Trap.EnumAsText)]
    [TestCase("EnumConcatenated", Trap.EnumAsText)]
    [TestCase("StaticReadDirectly", Trap.ForeignStaticInInitialiser)]
    [TestCase("StaticReadThroughCalls", Trap.ForeignStaticInInitialiser)]
    [TestCase("StaticReadThroughOverride", Trap.ForeignStaticInInitialiser)]
    [TestCase("PointerParameter", Trap.RawPointer)]
    [TestCase("PointerFromConstant", Trap.RawPointer)]
    [TestCase("PointerFromAddress", Trap.RawPointer)]
    public void Each_sample_of_a_trap_is_caught(string sample, Trap trap) => Assert.That(TrapsIn(sample), Does.Contain(trap));

    [Test]
    public void Near_misses_pass() => Assert.That(TrapsIn("Harmless"), Is.Empty);

    private IEnumerable<Trap> TrapsIn(string sample) =>
        TrapFinder.Search(assemblies[Samples]).Where(sighting => sighting.Type == sample).Select(sighting => sighting.Trap);
}
