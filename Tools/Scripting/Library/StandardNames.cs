using Ddr2.Scripting.Values;

namespace Ddr2.Scripting.Library;

/// <summary>Names that a script may use without declaring them: the registers, and a few from the C headers.</summary>
internal static class StandardNames
{
    /// <summary>Letter case matters in scripts, though not elsewhere.</summary>
    public static Register? FindRegister(string name) =>
        RegisterMap.FindRegister(name) is { } found && found.Name == name ? found : null;

    public static Value? FindConstant(string name) => name switch
    {
        "NULL" => new Value(0, CType.Void.Pointer),
        "false" or "FALSE" => Value.Int(0),
        "true" or "TRUE" => Value.Int(1),
        "UINT8_MAX" => Value.Int(byte.MaxValue),
        "UINT16_MAX" => Value.Int(ushort.MaxValue),
        "INT_MIN" or "INT32_MIN" => Value.Int(int.MinValue),
        "INT_MAX" or "INT32_MAX" => Value.Int(int.MaxValue),
        "UINT_MAX" or "UINT32_MAX" => Value.UInt(uint.MaxValue),
        _ => null,
    };

    /// <summary>The type that a macro such as UINT32_C gives its argument.</summary>
    public static CType? FindCast(string name) => name switch
    {
        "INT32_C" => CType.Int,
        "UINT32_C" => CType.UInt,
        "INT64_C" => CType.LongLong,
        "UINT64_C" => CType.ULongLong,
        _ => null,
    };
}
