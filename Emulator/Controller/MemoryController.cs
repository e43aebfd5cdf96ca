using Ddr2.Hal;
using static Ddr2.Hal.RegisterMap;

namespace Ddr2.Emulator;

/// <summary>The controller as masters see it: registers with their side effects, and the gate in front of the FIFO.</summary>
internal sealed class MemoryController
{
    private const long Never = long.MaxValue;

    // A write to either of these bytes of SDCFG restarts the SDRAM's initialisation.
    private const uint RestartingLanes = 0x0000_FFFF;

    private readonly RegisterFile registers = new();
    private readonly FindingLog log;
    private readonly Endian endian;
    private bool isEnabled;
    private long interfaceReadyAt = Never;

    public MemoryController(Clock clock, Endian endian, Wires wires, FindingLog log)
    {
        this.endian = endian;
        this.log = log;
        Ledger = new WriteLedger(log);
        Scheduler = new Scheduler(clock, endian, wires, log, new Configuration(registers.Words));
    }

    public Scheduler Scheduler { get; }

    public WriteLedger Ledger { get; }

    public uint ReadRegister(Port port, uint address)
    {
        // This wait is what makes the write barrier work.
        Scheduler.Finish(port, writes: true);
        if (BeginAccess(address) is not { } register)
        {
            return 0;
        }

        Ledger.NoteRead(register);
        uint word = registers.Words[register];
        return register != Dmcstat ? word
            : BigEndian.Insert(InterfaceReady.Insert(word, Scheduler.Now >= interfaceReadyAt ? 1u : 0u), endian == Endian.Big ? 1u : 0u);
    }

    public void WriteRegister(uint address, uint value, uint lanes)
    {
        if (BeginAccess(address) is not { IsReadOnly: false } register)
        {
            return;
        }

        uint before = registers.Words[register];
        uint locked = registers.Write(register, value, lanes);
        uint after = registers.Words[register];
        Ledger.NoteWrite(register, before, after, value, lanes, locked);
        if (after != before)
        {
            Scheduler.Configuration = new Configuration(registers.Words);
        }

        if (register == Percfg1 && !isEnabled && ControllerEnable.IsSetIn(after))
        {
            isEnabled = true;
            Scheduler.Start();
        }
        else if (register == Sdcfg && (lanes & RestartingLanes) != 0)
        {
            Scheduler.RestartInitialization();
        }
        else if (register == Dmcctl && InterfaceReset.IsSetIn(before ^ after))
        {
            interfaceReadyAt = InterfaceReset.IsSetIn(after) ? Never : Scheduler.Now + Assumptions.InterfaceReadyClocks;
        }
    }

    /// <summary>Waits for IFRDY. False, with a finding, when the controller is disabled or its interface is in reset.</summary>
    public bool OpenDataPath() => Scheduler.Now >= interfaceReadyAt || AwaitInterface();

    /// <summary>Splits a block into commands of one burst each, and queues them.</summary>
    public void Queue(Port port, int priority, uint offset, bool isWrite, ArraySegment<byte> data)
    {
        int burst = Scheduler.Configuration.Geometry.BurstBytes;
        for (int done = 0; done < data.Count;)
        {
            int length = Math.Min(data.Count - done, burst - (int)((offset + done) & (burst - 1)));
            Scheduler.Queue(port, priority, offset + (uint)done, length, isWrite, data.Slice(done, length));
            done += length;
        }
    }

    public void Reset(bool keepRegisters)
    {
        Scheduler.Stop();
        if (!keepRegisters)
        {
            registers.Reset();
            Ledger.NoteReset();
            Scheduler.Configuration = new Configuration(registers.Words);
            (isEnabled, interfaceReadyAt) = (false, Never);
        }
        else if (isEnabled)
        {
            Scheduler.Start();
        }
    }

    /// <summary>Spends the time of a register access, and gives the register if there is one that answers.</summary>
    private Register? BeginAccess(uint address)
    {
        Scheduler.RunUntil(Scheduler.Now + Assumptions.RegisterAccessClocks);
        Register? register = At(address);
        if (isEnabled || register == Percfg1)
        {
            return register;
        }

        ReportDisabled(register?.Name ?? "A register");
        return null;
    }

    private bool AwaitInterface()
    {
        if (interfaceReadyAt != Never)
        {
            Scheduler.RunUntil(interfaceReadyAt);
            return true;
        }

        if (!isEnabled)
        {
            ReportDisabled("Memory");
        }
        else if (!log.Repeat(FindingIds.InterfaceInReset, InterfaceReset.Name))
        {
            const string Message = "Memory was accessed while IFRESET was set: reads give 0 and writes are dropped";
            string fix = $"Set IFRESET to 0 first: DMCCTL = {Text.Hex(InterfaceReset.Insert(registers.Words[Dmcctl], 0))}";
            log.Add(new Finding(FindingIds.InterfaceInReset, Severity.Error, InterfaceReset.Name, Message, fix));
        }

        return false;
    }

    private void ReportDisabled(string what)
    {
        if (!log.Repeat(FindingIds.ControllerDisabled, Percfg1.Name))
        {
            log.Add(new Finding(
                FindingIds.ControllerDisabled,
                Severity.Error,
                Percfg1.Name,
                $"{what} was accessed while the controller was disabled: reads give 0 and writes are ignored",
                $"Set bit {ControllerEnable.LowBit} of PERCFG1 ({Text.Hex(Percfg1.Address)}) before this access"));
        }
    }
}
