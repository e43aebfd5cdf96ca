using System.Globalization;
using System.Text.RegularExpressions;
using Ddr2.Hal;

namespace Ddr2.Emulator;

/// <summary>A defect to build into an emulated board.</summary>
public abstract partial class Fault
{
    private const string Forms = "write it like DED7=0, DEA5+DEA6, DSDDQS1=0 or 0xE0001000.3=1";

    private readonly string text;

    private protected Fault(string text) => this.text = text;

    /// <summary>
    /// Reads a fault: <c>DED7=0</c>, <c>DEA5=1</c>, <c>DBA1=0</c> or <c>DSDDQM2=1</c> (stuck), <c>DED3+DED4</c> (shorted; low wins),
    /// <c>DSDDQS1=0</c> (a dead byte lane) or <c>0xE0001000.3=1</c> (a stuck cell: bit 3 of that word).
    /// </summary>
    /// <exception cref="Ddr2Exception">The text is no fault, or names a pin that the controller does not have.</exception>
    public static Fault Parse(string text)
    {
        string tidy = Text.Upper(text.Replace(" ", "", StringComparison.Ordinal));
        if (CellPattern().Match(tidy) is { Success: true } cell)
        {
            uint address = uint.Parse(cell.Groups["address"].ValueSpan, NumberStyles.HexNumber, CultureInfo.InvariantCulture);
            int bit = Number(cell, "bit");
            return bit < 32 && address % 4 == 0
                ? new CellFault($"{Text.Hex(address)}.{bit}={Number(cell, "level")}", address, bit, Number(cell, "level") == 1)
                : throw Refuse(text, "a cell is bit 0 to 31 of an aligned word");
        }

        Match pins = PinPattern().Match(tidy);
        if (!pins.Success)
        {
            throw Refuse(text, Forms);
        }

        var group = Enum.Parse<PinGroup>(pins.Groups["group"].Value, ignoreCase: true);
        uint lines = Line(text, group, Number(pins, "pin"));
        if (pins.Groups["level"].Success)
        {
            return new PinFault(tidy, group, lines, Number(pins, "level") == 1 ? PinDefect.StuckHigh : PinDefect.StuckLow);
        }

        if (pins.Groups["otherGroup"].Value != pins.Groups["group"].Value || group == PinGroup.Dsddqs)
        {
            throw Refuse(text, "a short joins two lines of DED, of DEA, of DBA or of DSDDQM");
        }

        uint other = Line(text, group, Number(pins, "other"));
        return other != lines ? new PinFault(tidy, group, lines | other, PinDefect.Shorted) : throw Refuse(text, "a short joins two lines");
    }

    /// <summary>The fault as <see cref="Parse"/> reads it.</summary>
    public override string ToString() => text;

    private static uint Line(string text, PinGroup group, int pin)
    {
        int count = PinFault.PinCount(group);
        string name = Text.Upper(group.ToString());
        return pin < count ? 1u << pin : throw Refuse(text, $"the controller has {name}0 to {name}{count - 1}");
    }

    private static int Number(Match match, string name) => int.Parse(match.Groups[name].ValueSpan, CultureInfo.InvariantCulture);

    private static Ddr2Exception Refuse(string text, string cause) => new($"{Text.Quote(text)} is not a fault: {cause}");

    [GeneratedRegex("^0X(?<address>[0-9A-F]{1,8})[.](?<bit>[0-9]{1,3})=(?<level>[01])$")]
    private static partial Regex CellPattern();

    [GeneratedRegex(
        "^(?<group>DED|DEA|DBA|DSDDQM|DSDDQS)(?<pin>[0-9]{1,3})(=(?<level>[01])|[+](?<otherGroup>[A-Z]+)(?<other>[0-9]{1,3}))$")]
    private static partial Regex PinPattern();
}

internal enum PinGroup
{
    Ded,
    Dea,
    Dba,
    Dsddqm,
    Dsddqs,
}

internal enum PinDefect
{
    StuckLow,
    StuckHigh,
    Shorted,
}

internal sealed class PinFault(string text, PinGroup group, uint lines, PinDefect defect) : Fault(text)
{
    public PinGroup Group => group;

    /// <summary>One bit for each pin concerned.</summary>
    public uint Lines => lines;

    public static int PinCount(PinGroup group) => group switch
    {
        PinGroup.Ded => 32,
        PinGroup.Dea => Geometry.AddressPins,
        PinGroup.Dba => 3,
        _ => 4,
    };

    /// <summary>Whether the board uses any of the pins.</summary>
    public bool Touches(BoardDescription board) => int.TrailingZeroCount((int)lines) < group switch
    {
        PinGroup.Ded => (int)board.Width,
        PinGroup.Dea => board.Geometry.RowBits,
        PinGroup.Dba => board.Geometry.BankBits,
        _ => board.Geometry.Lanes,
    };

    /// <summary>The levels that arrive when <paramref name="driven"/> is sent.</summary>
    public uint Apply(uint driven) => defect switch
    {
        PinDefect.StuckHigh => driven | lines,
        PinDefect.Shorted when (driven & lines) == lines => driven,
        _ => driven & ~lines,
    };
}

internal sealed class CellFault(string text, uint address, int bit, bool isHigh) : Fault(text)
{
    /// <summary>Where the cell lies in the SDRAM, when the controller is set up for this board.</summary>
    public StuckCell Locate(BoardDescription board)
    {
        uint word = address - RegisterMap.MemoryBase;
        if (word >= board.Size)
        {
            throw new Ddr2Exception(
                $"the cell {this} is outside the board's {Text.Size(board.Size)} at {Text.Hex(RegisterMap.MemoryBase)}");
        }

        Geometry geometry = board.Geometry;
        uint offset = word + (uint)(board.Endian == Endian.Big ? 3 - (bit / 8) : bit / 8);
        uint line = 1u << ((8 * geometry.Lane(offset, board.Endian)) + (bit % 8));
        return new StuckCell(geometry.Bank(offset), geometry.Row(offset), geometry.Column(offset), line, isHigh);
    }
}
