using System.Linq;
using System.Text;
using Ddr2.Hal;
using static Ddr2.Hal.RegisterMap;

namespace Ddr2.Driver;

/// <summary>Writes the driver's cold start as source code, for a board that does not run the driver.</summary>
internal sealed class BringUpRoutine(Settings settings, RoutineDialect dialect)
{
    private const int MostPolls = 100_000;

    private readonly StringBuilder body = new();
    private readonly RegisterValues words = settings.Words;

    public string Write()
    {
        WriteStart();
        WriteConfiguration();
        WriteEnd();
        string[] heading =
        [
            $"DDR2 bring-up for the TMS320C6455/C6454: {settings.Board}.",
            "Calculated by ddr2 calc. Run it after a reset, from memory other than the DDR2: no code, stack or DMA may use",
            "that until it returns. It returns 0, or else the address of the register that did not respond.",
        ];
        string comment = $"/*\n{string.Concat(heading.Select(line => $" * {AsComment(line)}\n"))} */\n\n";
        return comment + dialect.Wrap([Percfg1, .. GetControllerRegisters()], body.ToString().TrimStart('\n'));
    }

    /// <summary>A part's name must not end a comment, open one, splice lines or form a trigraph.</summary>
    private static string AsComment(string text) =>
        new([.. text.Select(letter => letter is < ' ' or > '~' or '*' or '\\' or '?' ? '_' : letter)]);

    private void WriteStart()
    {
        Comment("Enable the controller, and give it 128 CPU cycles.");
        Line(dialect.Store(Percfg1, $"{dialect.Load(Percfg1)} | {Hex(ControllerEnable.Mask)}"));
        Line(dialect.Wait(Duration.Microseconds(Initialization.EnableMicroseconds), settings.Board.Clock));
        Comment("Check MOD_ID.");
        FailUnless(Midr, ModuleId.Mask, Midr.ResetValue);

        Comment("DSDCKE stays low for 16 x REFRESH_RATE clocks, and the SDRAM wants 200 us.");
        Store(Sdrfc, RefreshRate.Insert(Sdrfc.ResetValue, Initialization.PowerUpRefreshRate(settings.Board.Clock)));
        Comment($"Set RL = {words[ReadLatency]}, clear IFRESET and wait for IFRDY.");
        Store(Dmcctl, InterfaceReset.Insert(words[Dmcctl], 0));
        Line($"for (i = 0; i < {MostPolls} && ({dialect.Load(Dmcstat)} & {Hex(InterfaceReady.Mask)}) == 0; i++) {{ }}");
        FailUnless(Dmcstat, InterfaceReady.Mask, InterfaceReady.Mask);
        Comment("Wait out the 200 us.");
        Line(dialect.Wait(Duration.Microseconds(Initialization.PowerUpMicroseconds), settings.Board.Clock));
    }

    private void WriteConfiguration()
    {
        uint withDrive = (Sdcfg.ResetValue & ~BootBits) | (words[Sdcfg] & BootBits);
        Comment($"Set DDR_DRIVE = {words[WeakDrive]}: open BOOT_UNLOCK, write, close it.");
        Store(Sdcfg, BootUnlock.Insert(Sdcfg.ResetValue, 1));
        Store(Sdcfg, BootUnlock.Insert(withDrive, 1));
        Store(Sdcfg, withDrive);

        Comment("Open TIMUNLOCK, then write the geometry, the timings and the refresh rate.");
        Store(Sdcfg, TimingUnlock.Insert(withDrive, 1));
        StoreWithFields(Sdcfg, TimingUnlock.Insert(RegisterPort.Locked(words[Sdcfg]), 1));
        StoreWithFields(Sdtim1, words[Sdtim1]);
        StoreWithFields(Sdtim2, words[Sdtim2]);
        StoreWithFields(Sdrfc, SelfRefresh.Insert(words[Sdrfc], 0));
        Comment("Close TIMUNLOCK. This write also initialises the SDRAM, so the timings must be in place.");
        Store(Sdcfg, words[Sdcfg]);
    }

    private void WriteEnd()
    {
        Comment("With PRIO_RAISE at its reset value, 0xFF, a master can starve.");
        Store(Bprio, words[Bprio]);
        foreach (Field stop in new[] { SelfRefresh, InterfaceReset }.Where(field => words[field] == 1))
        {
            Comment($"{stop.Name} was asked for.");
            Store(stop.Register, words[stop.Register]);
        }

        Comment("Read every field back.");
        RegisterValues expected = Initialization.AsReadBack(words);
        foreach (Register register in expected.GetRegisters())
        {
            FailUnless(register, ~register.ReservedBits, expected[register]);
        }

        Line("return 0;");
    }

    private void Comment(string text) => body.Append($"\n{dialect.Indent}/* {text} */\n");

    private void Line(string text) => body.Append($"{dialect.Indent}{text}\n");

    private void Store(Register register, uint word) => Line(dialect.Store(register, Hex(word)));

    private void StoreWithFields(Register register, uint word) =>
        Line($"{dialect.Store(register, Hex(word))} /* {register.FieldValues(word)} */");

    private void FailUnless(Register register, uint mask, uint word) =>
        Line($"if (({dialect.Load(register)} & {Hex(mask)}) != {Hex(word & mask)}) {{ return {Hex(register.Address)}; }}");

    private string Hex(uint word) => Text.Hex(word) + dialect.UnsignedSuffix;
}
