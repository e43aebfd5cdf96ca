using System;
using Ddr2.Hal;
using static Ddr2.Hal.RegisterMap;

namespace Ddr2.Driver;

/// <summary>One run of the procedure that programs the controller.</summary>
internal sealed class Initialization(RegisterPort port, Settings settings, InitializeOptions options)
{
    public const int PowerUpMicroseconds = 200;

    /// <summary>Covers the 128 CPU cycles after the enable, even with the CPU's PLL in bypass.</summary>
    public const int EnableMicroseconds = 10;

    private const int PowerUpIntervals = 16;

    private RegisterValues target = settings.Words;

    /// <summary>The REFRESH_RATE that keeps DSDCKE low for as long as the SDRAM needs after power-up.</summary>
    public static uint PowerUpRefreshRate(Clock clock) =>
        (uint)((clock.Covering(Duration.Microseconds(PowerUpMicroseconds)).Count + PowerUpIntervals - 1) / PowerUpIntervals);

    /// <summary>What the registers read after <paramref name="words"/> are written.</summary>
    public static RegisterValues AsReadBack(RegisterValues words) =>
        words[RefreshRate] < LeastRefreshRate ? words.With(RefreshRate, 2 * words[RefreshCycle]) : words;

    public void Run()
    {
        RefuseErrors();
        bool wasEnabled = port.IsEnabled;
        if (!wasEnabled)
        {
            Enable();
        }

        Identify();
        RegisterValues current = ReadSettings();
        target = Merge(current);
        if (wasEnabled && InterfaceReady.IsSetIn(port.Read(Dmcstat)) && current[InterfaceReset] == 0)
        {
            Reconfigure(current);
        }
        else
        {
            Start(isPoweringUp: !wasEnabled);
        }
    }

    private void Start(bool isPoweringUp)
    {
        if (isPoweringUp)
        {
            port.Announce($"Hold DSDCKE low for {PowerUpMicroseconds} us");
            port.Set(RefreshRate, PowerUpRefreshRate(settings.Board.Clock));
        }
        else if (SelfRefresh.IsSetIn(port.Read(Sdrfc)))
        {
            LeaveSelfRefresh();
        }

        ReleaseInterface();
        if (isPoweringUp)
        {
            port.Wait(Duration.Microseconds(PowerUpMicroseconds));
        }

        Configure();
        Finish();
    }

    private void Reconfigure(RegisterValues current)
    {
        if (!Allows(InitializeOptions.DiscardContents))
        {
            RefuseNewGeometry(current);
        }

        if (Differs(current, Sdcfg) || Differs(current, Sdtim1) || Differs(current, Sdtim2) || Differs(current, Dmcctl))
        {
            Start(isPoweringUp: false);
        }
        else if (current[RefreshRate] != AsReadBack(target)[RefreshRate] || Differs(current, Bprio)
            || current[SelfRefresh] < target[SelfRefresh])
        {
            // Neither register needs the SDRAM initialised again, so the memory may stay in use.
            port.Write(Sdrfc, target[Sdrfc]);
            Finish();
        }
        else
        {
            port.Announce("The controller already runs with these settings");
        }
    }

    private void RefuseErrors()
    {
        if (Allows(InitializeOptions.Force))
        {
            return;
        }

        Finding[] findings = Audit.Check(settings.Words, settings.Board);
        if (Finding.AnyIsError(findings))
        {
            throw new SettingsException(findings);
        }
    }

    private void RefuseNewGeometry(RegisterValues current)
    {
        Field[] geometry = [NarrowMode, BankBits, PageSize];
        foreach (Field field in geometry)
        {
            if (current[field] != target[field])
            {
                string message = $"The controller is running, and changing {field.Name} in SDCFG from {current[field]} to {target[field]} "
                    + "would move every address";
                var finding = new Finding(FindingIds.GeometryMismatch, Severity.Error, field.Name, message, "Say that the contents may go");
                throw port.Fail(ControllerFailure.ContentsAtRisk, Sdcfg, finding);
            }
        }
    }

    private void Enable()
    {
        port.Announce("Enable the controller in PERCFG1");
        port.Set(ControllerEnable, 1);
        port.Wait(Duration.Microseconds(EnableMicroseconds));
    }

    private void Identify()
    {
        port.Announce("Check the module id in MIDR");
        uint midr = port.Read(Midr);
        if (!ControllerFindings.IsOurModule(midr))
        {
            throw port.Fail(ControllerFailure.WrongModule, Midr, ControllerFindings.WrongModule(midr));
        }
    }

    private void LeaveSelfRefresh()
    {
        port.Announce("Leave self-refresh");
        port.Set(SelfRefresh, 0);
    }

    private void ReleaseInterface()
    {
        port.Announce("Set RL, clear IFRESET and wait for IFRDY");
        port.Write(Dmcctl, InterfaceReset.Insert(target[Dmcctl], 0));
        try
        {
            port.AwaitInterface();
        }
        catch (ControllerException)
        {
            CloseLocksLeftOpen();
            throw;
        }
    }

    private void CloseLocksLeftOpen()
    {
        uint sdcfg = port.Read(Sdcfg);
        if (sdcfg != RegisterPort.Locked(sdcfg))
        {
            port.Write(Sdcfg, RegisterPort.Locked(sdcfg));
        }
    }

    private void Configure()
    {
        port.Announce("Set the drive strength");
        port.WriteBootBits(target[Sdcfg]);

        port.Announce("Write the geometry, the timings and the refresh rate");
        uint locked = RegisterPort.Locked(target[Sdcfg]);
        try
        {
            port.Set(TimingUnlock, 1);
            port.Write(Sdcfg, TimingUnlock.Insert(locked, 1));
            port.Write(Sdtim1, target[Sdtim1]);
            port.Write(Sdtim2, target[Sdtim2]);
            port.Write(Sdrfc, SelfRefresh.Insert(target[Sdrfc], 0));
        }
        catch (Exception)
        {
            port.Write(Sdcfg, locked);
            throw;
        }

        port.Announce("Lock SDCFG, which initialises the SDRAM");
        port.Write(Sdcfg, target[Sdcfg]);
    }

    private void Finish()
    {
        port.Announce("Write BPRIO and read everything back");
        port.Write(Bprio, target[Bprio]);

        // These two stop the memory, so settings that ask for them get them last.
        if (target[SelfRefresh] == 1)
        {
            port.Write(Sdrfc, target[Sdrfc]);
        }

        if (target[InterfaceReset] == 1)
        {
            port.Write(Dmcctl, target[Dmcctl]);
        }

        RegisterValues expected = AsReadBack(target);
        foreach (Register register in expected.GetRegisters())
        {
            port.Verify(register, expected[register]);
        }
    }

    private RegisterValues ReadSettings()
    {
        var words = new RegisterValues();
        foreach (Register register in settings.Words.GetRegisters())
        {
            words = words.With(register, port.Read(register));
        }

        return words;
    }

    /// <summary>The settings, with the controller's own reserved bits, except those that the caller has overridden.</summary>
    private RegisterValues Merge(RegisterValues current)
    {
        RegisterValues merged = settings.Words;
        foreach (Register register in merged.GetRegisters())
        {
            uint kept = register.ReservedBits & ~(merged[register] ^ register.ResetValue);
            merged = merged.With(register, (merged[register] & ~kept) | (current[register] & kept));
        }

        return Allows(InitializeOptions.Force) ? merged : merged.With(Sdcfg, RegisterPort.Locked(merged[Sdcfg]));
    }

    private bool Differs(RegisterValues current, Register register) => current[register] != target[register];

    private bool Allows(InitializeOptions option) => (options & option) != 0;
}
