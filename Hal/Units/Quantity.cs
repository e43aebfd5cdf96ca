namespace Ddr2.Hal;

/// <summary>A decimal number and its unit, such as "127.5 ns", read and written without floating point.</summary>
internal readonly struct Quantity
{
    private const int MostDigits = 18;

    private readonly long digits;
    private readonly int decimals;

    private Quantity(long digits, int decimals, string unit)
    {
        this.digits = digits;
        this.decimals = decimals;
        Unit = unit;
    }

    /// <summary>The unit in capitals, with either micro sign as U. Empty when there is none.</summary>
    public string Unit { get; }

    public bool IsWhole => digits % PowerOfTen(decimals) == 0;

    public static Quantity Parse(string text)
    {
        string trimmed = text.Trim();
        long digits = 0;
        int count = 0;
        int point = -1;
        int end = 0;
        for (; end < trimmed.Length; end++)
        {
            char letter = trimmed[end];
            if (letter == '.' && point < 0)
            {
                point = count;
            }
            else if (letter is < '0' or > '9')
            {
                break;
            }
            else if (++count > MostDigits)
            {
                throw new Ddr2Exception($"{Text.Quote(text)} has too many digits");
            }
            else
            {
                digits = (digits * 10) + (letter - '0');
            }
        }

        string unit = trimmed.Substring(end).Trim();
        if (count == 0 || (unit.Length > 0 && unit[0] == ','))
        {
            throw new Ddr2Exception($"{Text.Quote(text)} is not a positive number, written like 7.5");
        }

        bool isMicro = unit.Length > 0 && unit[0] is '\u00B5' or '\u03BC';
        return new Quantity(digits, point < 0 ? 0 : count - point, Text.Upper(isMicro ? "u" + unit.Substring(1) : unit));
    }

    /// <summary>Writes value / 10^exponent to at most <paramref name="places"/> decimals, without trailing zeros.</summary>
    public static string Format(long value, int exponent, int places)
    {
        if (value < 0)
        {
            return "-" + Format(-value, exponent, places);
        }

        long rounded = DivideToNearest(value, PowerOfTen(exponent - places));
        long one = PowerOfTen(places);
        string fraction = $"{one + (rounded % one)}".Substring(1).TrimEnd('0');
        return fraction.Length == 0 ? $"{rounded / one}" : $"{rounded / one}.{fraction}";
    }

    public static long DivideToNearest(long value, long divisor) => (value + (divisor / 2)) / divisor;

    /// <summary>The number times 10^exponent, to the nearest whole.</summary>
    public long Scaled(int exponent)
    {
        if (exponent < decimals)
        {
            return DivideToNearest(digits, PowerOfTen(decimals - exponent));
        }

        long factor = PowerOfTen(exponent - decimals);
        return digits <= PowerOfTen(MostDigits) / factor ? digits * factor : throw new Ddr2Exception("the number is too large");
    }

    private static long PowerOfTen(int exponent) => exponent == 0 ? 1 : 10 * PowerOfTen(exponent - 1);
}
