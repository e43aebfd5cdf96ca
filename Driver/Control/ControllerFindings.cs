using Ddr2.Hal;
using static Ddr2.Hal.RegisterMap;

namespace Ddr2.Driver;

/// <summary>Findings about a controller that does not answer as it should, shared by the driver and the audit.</summary>
internal static class ControllerFindings
{
    public static bool IsOurModule(uint midr) => ModuleId.Extract(midr) == ModuleId.Extract(Midr.ResetValue);

    public static Finding Disabled() => new(
        FindingIds.ControllerDisabled,
        Severity.Error,
        Percfg1.Name,
        "The controller is disabled, so its registers and memory read 0 and ignore writes",
        $"Set bit {ControllerEnable.LowBit} of PERCFG1 ({Text.Hex(Percfg1.Address)}) first");

    public static Finding WrongModule(uint midr) => NotResponding(
        Midr,
        $"MIDR reads {Text.Hex(midr)}; this controller's reads {Text.Hex(Midr.ResetValue)}",
        $"Check that the device is a C6455 or C6454, that it is enabled, and that {Text.Hex(RegisterBase)} reaches its registers");

    public static Finding NotReady(string circumstance) => NotResponding(
        Dmcstat,
        $"IFRDY in DMCSTAT is 0 {circumstance}",
        "Check CLKIN2 and the power of PLL2, which clock the interface");

    public static Finding ReadBackDiffers(Register register, uint written, uint read) => NotResponding(
        register,
        $"{register.Name} reads {Text.Hex(read)} after {Text.Hex(written)} was written",
        "Check that writes reach the registers uncached and in the right byte order, and that nothing else writes them");

    private static Finding NotResponding(Register register, string message, string fix) =>
        new(FindingIds.NotResponding, Severity.Error, register.Name, message, fix);
}
