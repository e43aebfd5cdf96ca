using System.Text;
using Ddr2.Hal;

namespace Ddr2.Emulator;

/// <summary>Reads command lists: CYCLE COMMAND [BANK [ADDRESS]]. It refuses what cannot be judged.</summary>
internal sealed class CommandListReader(LineReader lines, Part part)
{
    private const int LargestAddress = 0xFFFF;
    private const string AutoPrecharge = "auto-precharge, which this controller never uses";

    private static readonly (string Name, CommandKind Kind)[] Names =
    [
        .. Enum.GetValues<CommandKind>().Select(kind => (new SdramCommand(0, kind).Mnemonic, kind)),
        ("ACT", CommandKind.Activate),
        ("RD", CommandKind.Read),
        ("WR", CommandKind.Write),
        ("PRE", CommandKind.Precharge),
        ("PREA", CommandKind.PrechargeAll),
        ("REF", CommandKind.Refresh),
        ("DESEL", CommandKind.Nop),
    ];

    private long lastCycle = -1;

    public bool TryRead(out SdramCommand command)
    {
        while (lines.TryRead(out ReadOnlySpan<byte> line))
        {
            var words = new Words(line);
            if (words.MoveNext())
            {
                command = Admit(Parse(words));
                return true;
            }
        }

        command = default;
        return false;
    }

    private SdramCommand Parse(Words words)
    {
        if (!words.TryTakeDecimal(EmulatedBoard.LastCycle, out long cycle))
        {
            throw lines.Refuse(words.Expected("a cycle from 0 to 10^15"));
        }

        words.MoveNext();
        CommandKind kind = KindOf(ref words);
        long bank = 0;
        ulong address = 0;
        if (words.MoveNext() && !words.TryTakeDecimal(7, out bank))
        {
            throw lines.Refuse(words.Expected("a bank from 0 to 7"));
        }

        if (words.MoveNext() && !(words.TryTakeHex(out address) && address <= LargestAddress))
        {
            throw lines.Refuse(words.Expected($"a hexadecimal address up to {LargestAddress:X}"));
        }

        return words.MoveNext() ? throw lines.Refuse(words.Expected("the end of the line")) : new(cycle, kind, (int)bank, (int)address);
    }

    private CommandKind KindOf(ref Words words)
    {
        ReadOnlySpan<byte> word = words.Take();
        foreach ((string name, CommandKind kind) in Names)
        {
            if (word.Length == name.Length && Ascii.EqualsIgnoreCase(word, name))
            {
                return kind;
            }
        }

        throw lines.Refuse(Ascii.EqualsIgnoreCase(word, "RDA") || Ascii.EqualsIgnoreCase(word, "WRA")
            ? $"{Encoding.ASCII.GetString(word)} asks for {AutoPrecharge}"
            : words.Expected($"a command ({string.Join(", ", Names.Select(entry => entry.Name))})"));
    }

    private SdramCommand Admit(SdramCommand written)
    {
        // The pins decide which command it is, whatever the list calls it.
        bool hasAllBanksFlag = (written.Address & SdramCommand.AllBanks) != 0;
        SdramCommand command = written with
        {
            Kind = written switch
            {
                { Kind: CommandKind.Precharge } when hasAllBanksFlag => CommandKind.PrechargeAll,
                { Kind: CommandKind.ModeRegister, Bank: > 0 } => CommandKind.ExtendedModeRegister,
                _ => written.Kind,
            },
        };
        string? refusal = command switch
        {
            _ when command.Cycle < lastCycle => $"cycle {command.Cycle} goes backwards from cycle {lastCycle}",
            _ when command.Cycle == lastCycle => $"two commands in cycle {command.Cycle}",
            { IsForOneBank: true } when command.Bank >= part.Banks =>
                $"there is no bank {command.Bank}: {part.Name} has {part.Banks} banks",
            { Kind: CommandKind.Read or CommandKind.Write } when hasAllBanksFlag => $"bit 10 of the address asks for {AutoPrecharge}",
            { Kind: CommandKind.ModeRegister } when !ModeWords.HasEightBeats(command.Address) =>
                "MRS sets a burst length other than 8, such as bursts of 4, which this controller never uses",
            { Kind: CommandKind.ExtendedModeRegister, Bank: < 1 or > 3 } => "EMRS takes the register, 1 to 3, as its bank",
            { Kind: CommandKind.ExtendedModeRegister, Bank: 1 } when (command.Address & ModeWords.AdditiveLatency) != 0 =>
                "EMRS 1 sets an additive latency, which this controller never uses",
            _ => null,
        };
        lastCycle = command.Cycle;
        return refusal == null ? command : throw lines.Refuse(refusal);
    }
}
