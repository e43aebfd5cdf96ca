using Ddr2.Scripting.Lexing;
using Ddr2.Scripting.Values;

namespace Ddr2.Scripting.Compiling;

/// <summary>Which statement of a switch each value starts at.</summary>
internal sealed class CaseTable
{
    private readonly Dictionary<long, int> wide = [];

    /// <summary>The cases as a 32-bit selector sees them, to which -1 and 0xFFFFFFFF are the same.</summary>
    private readonly Dictionary<uint, int> narrow = [];
    private int? otherwise;

    /// <summary>Adds a case, or with no value the default.</summary>
    public void Add(Token label, long? value, int start)
    {
        if (value == null ? otherwise != null : !wide.TryAdd(value.Value, start))
        {
            throw label.Error($"the switch already has this {label.Text}");
        }

        if (value == null)
        {
            otherwise = start;
        }
        else
        {
            narrow.TryAdd((uint)value, start);
        }
    }

    public int? Find(Value selector) => selector.Type switch
    {
        { IsReal: true } => throw new Ddr2Exception("a switch needs an integer, not a floating-point number"),
        { Size: 8 } => wide.TryGetValue(selector.Bits, out int start) ? start : otherwise,
        _ => narrow.TryGetValue(selector.AsWord, out int start) ? start : otherwise,
    };
}
