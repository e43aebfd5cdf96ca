namespace Ddr2.Hal;

/// <summary>Every register and field, declared once. The driver, the emulator and the reports all read this table.</summary>
/// <remarks>It is one class because nanoFramework does not order the static initialisers of different classes.</remarks>
public static class RegisterMap
{
    /// <summary>The address of the controller's first register.</summary>
    public const uint RegisterBase = 0x7800_0000;

    /// <summary>The address at which the SDRAM appears.</summary>
    public const uint MemoryBase = 0xE000_0000;

    /// <summary>The size of the memory window in bytes.</summary>
    public const uint MemoryWindowSize = 0x2000_0000;

    /// <summary>The controller loads 2 x T_RFC in place of a REFRESH_RATE under this.</summary>
    internal const uint LeastRefreshRate = 0x100;

    /// <summary>The bits of SDCFG that BOOT_UNLOCK opens: DDR_DRIVE and the reserved ones around it.</summary>
    internal const uint BootBits = 0x007F_0000;

    /// <summary>PERCFG1: the device's register that enables the controller. Its other bits belong to other peripherals.</summary>
    public static readonly Register Percfg1 = new("PERCFG1", 0x02AC_002C, reset: 0);

    /// <summary>DDR2CTL: 1 enables the controller. Only a hard reset clears it.</summary>
    public static readonly Field ControllerEnable = Percfg1.Bit("DDR2CTL", 1);

    /// <summary>MIDR: the module's id and revision.</summary>
    public static readonly Register Midr = new("MIDR", RegisterBase + 0x00, reset: 0x0031_030F, isReadOnly: true);

    /// <summary>MOD_ID: identifies this controller.</summary>
    public static readonly Field ModuleId = Midr.Bits("MOD_ID", highBit: 29, lowBit: 16);

    /// <summary>MJ_REV: the major revision.</summary>
    public static readonly Field MajorRevision = Midr.Bits("MJ_REV", highBit: 15, lowBit: 8);

    /// <summary>MN_REV: the minor revision.</summary>
    public static readonly Field MinorRevision = Midr.Bits("MN_REV", highBit: 7, lowBit: 0);

    /// <summary>DMCSTAT: the controller's status.</summary>
    public static readonly Register Dmcstat = new("DMCSTAT", RegisterBase + 0x04, reset: 0x4000_0000, isReadOnly: true);

    /// <summary>BE: 1 when the DSP runs big endian.</summary>
    public static readonly Field BigEndian = Dmcstat.Bit("BE", 31);

    /// <summary>IFRDY: 1 when the interface can move data.</summary>
    public static readonly Field InterfaceReady = Dmcstat.Bit("IFRDY", 2);

    /// <summary>SDCFG: the SDRAM's geometry. A write to either low byte restarts the SDRAM's initialisation.</summary>
    public static readonly Register Sdcfg = new("SDCFG", RegisterBase + 0x08, reset: 0x0053_0A20);

    /// <summary>BOOT_UNLOCK: 1 opens bits 22 to 16.</summary>
    public static readonly Field BootUnlock = Sdcfg.Bit("BOOT_UNLOCK", 23);

    /// <summary>DDR_DRIVE: 1 for the SDRAM's weak output drive.</summary>
    public static readonly Field WeakDrive = Sdcfg.Bit("DDR_DRIVE", 18, BootUnlock);

    /// <summary>TIMUNLOCK: 1 opens bits 14 to 0, SDTIM1 and SDTIM2.</summary>
    public static readonly Field TimingUnlock = Sdcfg.Bit("TIMUNLOCK", 15);

    /// <summary>NM: 1 for a 16-bit bus.</summary>
    public static readonly Field NarrowMode = Sdcfg.Bit("NM", 14, TimingUnlock);

    /// <summary>CL: the CAS latency, 2 to 5.</summary>
    public static readonly Field CasLatency = Sdcfg.Bits("CL", highBit: 11, lowBit: 9, TimingUnlock);

    /// <summary>IBANK: 0 to 3 for 1, 2, 4 or 8 banks.</summary>
    public static readonly Field BankBits = Sdcfg.Bits("IBANK", highBit: 6, lowBit: 4, TimingUnlock);

    /// <summary>PAGESIZE: 0 to 3 for 8 to 11 column bits.</summary>
    public static readonly Field PageSize = Sdcfg.Bits("PAGESIZE", highBit: 2, lowBit: 0, TimingUnlock);

    /// <summary>SDRFC: refresh control.</summary>
    public static readonly Register Sdrfc = new("SDRFC", RegisterBase + 0x0C, reset: 0x0000_0753);

    /// <summary>SR: 1 keeps the SDRAM in self-refresh whenever it is idle.</summary>
    public static readonly Field SelfRefresh = Sdrfc.Bit("SR", 31);

    /// <summary>REFRESH_RATE: the clocks between refreshes.</summary>
    public static readonly Field RefreshRate = Sdrfc.Bits("REFRESH_RATE", highBit: 15, lowBit: 0);

    /// <summary>SDTIM1: timings, each in clocks less one.</summary>
    public static readonly Register Sdtim1 = new("SDTIM1", RegisterBase + 0x10, reset: 0x7FFF_FFFB);

    /// <summary>T_RFC: REFR, MRS or EMRS to any command.</summary>
    public static readonly Field RefreshCycle = Sdtim1.Bits("T_RFC", highBit: 31, lowBit: 25, TimingUnlock);

    /// <summary>T_RP: DEAC or DCAB to ACTV or REFR.</summary>
    public static readonly Field Precharge = Sdtim1.Bits("T_RP", highBit: 24, lowBit: 22, TimingUnlock);

    /// <summary>T_RCD: ACTV to READ or WRT.</summary>
    public static readonly Field ActivateToAccess = Sdtim1.Bits("T_RCD", highBit: 21, lowBit: 19, TimingUnlock);

    /// <summary>T_WR: the last write data to DEAC or DCAB.</summary>
    public static readonly Field WriteRecovery = Sdtim1.Bits("T_WR", highBit: 18, lowBit: 16, TimingUnlock);

    /// <summary>T_RAS: ACTV to DEAC or DCAB.</summary>
    public static readonly Field ActiveTime = Sdtim1.Bits("T_RAS", highBit: 15, lowBit: 11, TimingUnlock);

    /// <summary>T_RC: ACTV to ACTV of the same bank.</summary>
    public static readonly Field RowCycle = Sdtim1.Bits("T_RC", highBit: 10, lowBit: 6, TimingUnlock);

    /// <summary>T_RRD: ACTV to ACTV of another bank.</summary>
    public static readonly Field ActivateToActivate = Sdtim1.Bits("T_RRD", highBit: 5, lowBit: 3, TimingUnlock);

    /// <summary>T_WTR: the last write data to READ.</summary>
    public static readonly Field WriteToRead = Sdtim1.Bits("T_WTR", highBit: 1, lowBit: 0, TimingUnlock);

    /// <summary>SDTIM2: more timings, each but T_ODT in clocks less one.</summary>
    public static readonly Register Sdtim2 = new("SDTIM2", RegisterBase + 0x14, reset: 0x01FF_FFFF);

    /// <summary>T_ODT: on-die termination to write data.</summary>
    public static readonly Field TerminationDelay = Sdtim2.Bits("T_ODT", highBit: 24, lowBit: 23, TimingUnlock);

    /// <summary>T_XSNR: self-refresh exit to any command.</summary>
    public static readonly Field SelfRefreshExit = Sdtim2.Bits("T_XSNR", highBit: 22, lowBit: 16, TimingUnlock);

    /// <summary>T_XSRD: self-refresh exit to READ.</summary>
    public static readonly Field SelfRefreshExitToRead = Sdtim2.Bits("T_XSRD", highBit: 15, lowBit: 8, TimingUnlock);

    /// <summary>T_RTP: READ to DEAC or DCAB.</summary>
    public static readonly Field ReadToPrecharge = Sdtim2.Bits("T_RTP", highBit: 7, lowBit: 5, TimingUnlock);

    /// <summary>T_CKE: the shortest level of DSDCKE.</summary>
    public static readonly Field ClockEnablePulse = Sdtim2.Bits("T_CKE", highBit: 4, lowBit: 0, TimingUnlock);

    /// <summary>BPRIO: the guard against starvation.</summary>
    public static readonly Register Bprio = new("BPRIO", RegisterBase + 0x20, reset: 0x0000_00FF);

    /// <summary>PRIO_RAISE: the oldest command goes next after this many transfers plus one. 0xFF turns that off.</summary>
    public static readonly Field PriorityRaise = Bprio.Bits("PRIO_RAISE", highBit: 7, lowBit: 0);

    /// <summary>DMCCTL: interface control.</summary>
    public static readonly Register Dmcctl = new("DMCCTL", RegisterBase + 0xE4, reset: 0x5000_6427);

    /// <summary>IFRESET: 1 holds the interface in reset.</summary>
    public static readonly Field InterfaceReset = Dmcctl.Bit("IFRESET", 5);

    /// <summary>RL: the read latency, which must be CL + 1.</summary>
    public static readonly Field ReadLatency = Dmcctl.Bits("RL", highBit: 2, lowBit: 0);

    private static readonly Register[] All = [Percfg1, Midr, Dmcstat, Sdcfg, Sdrfc, Sdtim1, Sdtim2, Bprio, Dmcctl];

    /// <summary>The controller's eight registers, in address order.</summary>
    public static Register[] GetControllerRegisters() => [Midr, Dmcstat, Sdcfg, Sdrfc, Sdtim1, Sdtim2, Bprio, Dmcctl];

    /// <summary>The register at an address, or null.</summary>
    public static Register? At(uint address)
    {
        foreach (Register register in All)
        {
            if (register.Address == address)
            {
                return register;
            }
        }

        return null;
    }

    /// <summary>The register with this name, in any letter case, or null.</summary>
    public static Register? FindRegister(string name)
    {
        foreach (Register register in All)
        {
            if (Text.SameName(register.Name, name))
            {
                return register;
            }
        }

        return null;
    }

    /// <summary>The field with this name, in any letter case, or null.</summary>
    public static Field? FindField(string name)
    {
        foreach (Register register in All)
        {
            foreach (Field field in register.GetFields())
            {
                if (Text.SameName(field.Name, name))
                {
                    return field;
                }
            }
        }

        return null;
    }

    /// <summary>PERCFG1, then the controller's registers.</summary>
    internal static Register[] GetAllRegisters() => (Register[])All.Clone();
}
