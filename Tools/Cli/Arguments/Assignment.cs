using System.Globalization;
using Ddr2.Driver;
using Ddr2.Hal;

namespace Ddr2.Cli;

/// <summary>Reads the NAME=VALUE arguments of --set and of decode.</summary>
internal static class Assignment
{
    public static Settings Apply(Settings settings, string assignment)
    {
        (string name, string text) = Split(assignment);
        if (RegisterDump.FindRegister(name) is { } register)
        {
            // Eight bare digits are a word from a dump; fewer are a count.
            return settings.With(
                register, text.Length == 8 || !text.All(char.IsAsciiDigit) ? Hex(assignment, text) : Number(assignment, text));
        }

        string[] path = name.Split('.', 2);
        Field? field = RegisterMap.FindField(path[^1]);
        if (field == null || (path.Length == 2 && RegisterDump.FindRegister(path[0]) != field.Register))
        {
            IEnumerable<Field> fields = settings.Words.GetRegisters().SelectMany(known => known.GetFields());
            throw new Ddr2Exception($"--set {Text.Quote(assignment)} names no register and none of the fields {string.Join(", ", fields)}");
        }

        return settings.With(field, Number(assignment, text));
    }

    /// <summary>A register, by name or address, and its word. The word is hexadecimal, as in a dump.</summary>
    public static (Register Register, uint Word) ParseRegister(string assignment)
    {
        (string name, string text) = Split(assignment);
        Register register = RegisterDump.FindRegister(name)
            ?? (RegisterDump.TryParseHex(name, out uint address) ? RegisterMap.At(address) : null)
            ?? throw new Ddr2Exception(
                $"{Text.Quote(name)} is none of the registers {string.Join<Register>(", ", RegisterMap.GetControllerRegisters())}");
        return (register, Hex(assignment, text));
    }

    private static (string Name, string Value) Split(string assignment) =>
        assignment.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, { Length: > 0 } value]
            ? (name, value)
            : throw new Ddr2Exception($"{Text.Quote(assignment)} is not of the form NAME=VALUE");

    private static uint Hex(string assignment, string text) => RegisterDump.TryParseHex(text, out uint word)
        ? word
        : throw new Ddr2Exception($"the value in {Text.Quote(assignment)} is not a 32-bit hexadecimal word");

    private static uint Number(string assignment, string text) =>
        text is ['0', 'x' or 'X', ..] or [.., 'h' or 'H'] ? Hex(assignment, text)
        : uint.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out uint value) ? value
        : throw new Ddr2Exception($"the value in {Text.Quote(assignment)} is not a 32-bit number, in decimal or with 0x");
}
