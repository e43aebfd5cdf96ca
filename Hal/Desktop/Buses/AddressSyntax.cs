using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace Ddr2.Hal;

/// <summary>Reads addresses, offsets and lengths as users type them: decimal, or hexadecimal with 0x, then K or M if wanted.</summary>
internal static partial class AddressSyntax
{
    public static uint ParseAddress(string text) => (uint)Parse(text, "address", uint.MaxValue);

    /// <summary>Reads an offset or a length. <paramref name="role"/> says which, for the messages.</summary>
    public static long ParseByteCount(string text, string role) => Parse(text, role, long.MaxValue);

    public static bool IsNumber(string text) => Number().IsMatch(text);

    private static long Parse(string text, string role, long largest)
    {
        Match match = Number().Match(text);
        if (!match.Success)
        {
            throw new Ddr2Exception($"the {role} {Text.Quote(text)} is not a number: write it like 0x1000, 4096 or 4K");
        }

        // The leading zero keeps a high first digit from being read as a sign.
        BigInteger value = match.Groups["hex"].Success
            ? BigInteger.Parse("0" + match.Groups["hex"].Value, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture)
            : BigInteger.Parse(match.Groups["decimal"].Value, NumberStyles.None, CultureInfo.InvariantCulture);
        value *= Text.Upper(match.Groups["unit"].Value) switch
        {
            "K" => 1024,
            "M" => 1024 * 1024,
            _ => 1,
        };
        return value <= largest ? (long)value : throw new Ddr2Exception($"the {role} {Text.Quote(text)} is over 0x{largest:X}");
    }

    [GeneratedRegex(@"^\s*(0[xX](?<hex>[0-9A-Fa-f]+)|(?<decimal>[0-9]+))((?<unit>[KkMm])[Bb]?)?\s*$")]
    private static partial Regex Number();
}
