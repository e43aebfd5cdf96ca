using Ddr2.Hal;
using static Ddr2.Hal.RegisterMap;

namespace Ddr2.Driver;

/// <summary>The small moves that every procedure is made of. Each keeps the bits that it is not asked to change.</summary>
internal sealed class RegisterPort(IRegisterBus bus, IDelay delay, ILog? log)
{
    private const int PollMicroseconds = 1;
    private const int MostPolls = 10_000;

    public bool IsEnabled => ControllerEnable.IsSetIn(Read(Percfg1));

    public uint Read(Register register) => bus.Read32(register.Address);

    public void Write(Register register, uint word) => bus.Write32(register.Address, word);

    /// <summary>The controller's eight registers or, while it is disabled, PERCFG1 alone.</summary>
    public RegisterValues ReadAll()
    {
        var words = new RegisterValues();
        uint percfg1 = Read(Percfg1);
        if (!ControllerEnable.IsSetIn(percfg1))
        {
            return words.With(Percfg1, percfg1);
        }

        foreach (Register register in GetControllerRegisters())
        {
            words = words.With(register, Read(register));
        }

        return words;
    }

    /// <summary>Changes one field, and gives the word that was written.</summary>
    public uint Set(Field field, uint value)
    {
        uint word = field.Insert(Read(field.Register), value);
        Write(field.Register, word);
        return word;
    }

    public void SetAndVerify(Field field, uint value) => Verify(field.Register, Set(field, value));

    /// <summary>Checks the named fields. Reserved bits may read as anything.</summary>
    public void Verify(Register register, uint written)
    {
        uint read = Read(register);
        if (((read ^ written) & ~register.ReservedBits) != 0)
        {
            throw Fail(ControllerFailure.ReadBackDiffers, register, ControllerFindings.ReadBackDiffers(register, written, read));
        }
    }

    /// <summary>Writes SDCFG's bits 22 to 16 in the guide's three steps: unlock, write, lock.</summary>
    public void WriteBootBits(uint wanted)
    {
        uint open = Set(BootUnlock, 1);
        uint word = (open & ~BootBits) | (wanted & BootBits);
        try
        {
            Write(Sdcfg, word);
        }
        finally
        {
            Write(Sdcfg, Locked(word));
        }
    }

    public static uint Locked(uint sdcfg) => BootUnlock.Insert(TimingUnlock.Insert(sdcfg, 0), 0);

    public void AwaitInterface()
    {
        for (int polls = 0; !InterfaceReady.IsSetIn(Read(Dmcstat)); polls++)
        {
            if (polls == MostPolls)
            {
                string circumstance = $"after a wait of {Duration.Microseconds(MostPolls * PollMicroseconds)}";
                throw Fail(ControllerFailure.InterfaceTimeout, Dmcstat, ControllerFindings.NotReady(circumstance));
            }

            Wait(Duration.Microseconds(PollMicroseconds));
        }
    }

    public void Wait(Duration time) => delay.Wait(time);

    public void Announce(string step) => Log(LogKind.Step, step);

    public ControllerException Fail(ControllerFailure failure, Register register, Finding finding)
    {
        Log(LogKind.Failure, finding.Message);
        return new ControllerException(failure, register, finding);
    }

    private void Log(LogKind kind, string message)
    {
        if (log != null && log.IsEnabled(kind))
        {
            log.Write(kind, message);
        }
    }
}
