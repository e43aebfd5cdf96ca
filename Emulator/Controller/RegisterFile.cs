using Ddr2.Hal;
using static Ddr2.Hal.RegisterMap;

namespace Ddr2.Emulator;

/// <summary>The registers' words, and which bits of a write get past the locks.</summary>
internal sealed class RegisterFile
{
    public RegisterFile() => Words = ResetWords();

    public RegisterValues Words { get; private set; }

    public void Reset() => Words = ResetWords();

    /// <summary>Writes the bits of <paramref name="lanes"/>, and gives those of them that a lock kept out.</summary>
    public uint Write(Register register, uint value, uint lanes)
    {
        uint old = Words[register];
        uint written = (old & ~lanes) | (value & lanes);

        // A lock counts as open when it was before the write, or is in the word written.
        uint locks = Words[Sdcfg] | (register == Sdcfg ? written : 0);
        uint locked = 0;
        foreach (Field field in register.GetFields())
        {
            locked |= field.UnlockedBy is { } key && !key.IsSetIn(locks) ? field.Mask : 0;
        }

        uint holding = register.IsReadOnly ? 0 : (~register.ReservedBits & ~locked) | HoldingReservedBits(register, locks);
        uint word = (old & ~holding) | (written & holding);
        if (register == Percfg1)
        {
            word |= old & ControllerEnable.Mask;
        }
        else if (register == Sdrfc && (lanes & RefreshRate.Mask) != 0 && RefreshRate.Extract(word) < LeastRefreshRate)
        {
            word = RefreshRate.Insert(word, 2 * Words[RefreshCycle]);
        }

        Words = Words.With(register, word);
        return locked & lanes;
    }

    /// <summary>The reserved bits that are assumed to hold what is written, with no effect. All others keep their reset value.</summary>
    private static uint HoldingReservedBits(Register register, uint locks) =>
        register == Dmcctl || register == Percfg1 ? register.ReservedBits
        : register == Sdcfg && BootUnlock.IsSetIn(locks) ? BootBits
        : 0;

    private static RegisterValues ResetWords() =>
        GetAllRegisters().Aggregate(new RegisterValues(), (words, register) => words.With(register, register.ResetValue));
}
