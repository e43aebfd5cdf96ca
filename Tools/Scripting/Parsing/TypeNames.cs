using Ddr2.Scripting.Lexing;
using Ddr2.Scripting.Syntax;
using Ddr2.Scripting.Values;

namespace Ddr2.Scripting.Parsing;

/// <summary>The types that a script can name without declaring them.</summary>
internal static class TypeNames
{
    private static readonly (CType Type, string Names)[] Standard =
    [
        (CType.Bool, "bool"),
        (CType.Char, "int8_t Int8 INT8 Char"),
        (CType.UChar, "uint8_t Uint8 UInt8 UINT8 Uchar"),
        (CType.Short, "int16_t Int16 INT16"),
        (CType.UShort, "uint16_t Uint16 UInt16 UINT16 Bool"),
        (CType.Int, "int32_t Int32 INT32 Int intptr_t ptrdiff_t"),
        (CType.UInt, "uint32_t Uint32 UInt32 UINT32 Uint Uns uintptr_t size_t"),
        (CType.LongLong, "int64_t Int64 INT64"),
        (CType.ULongLong, "uint64_t Uint64 UInt64 UINT64"),
    ];

    /// <summary>The typedefs of the C library's and TI's headers, which are not read.</summary>
    public static Dictionary<string, TypeSyntax> StandardTypedefs() => Standard
        .SelectMany(row => row.Names.Split(' ').Select(name => (name, (TypeSyntax)new PlainType(row.Type))))
        .ToDictionary();

    /// <summary>The type that keywords such as "unsigned long int" name, in any order.</summary>
    public static CType FromKeywords(Token[] words)
    {
        string[] spelled = [.. words.Select(word => word.Text)];
        string[] signs = [.. spelled.Where(IsSign)];
        string size = string.Join(' ', spelled.Where(word => !IsSign(word)).Order(StringComparer.Ordinal));
        bool isUnsigned = signs is ["unsigned"];
        return (size, signs.Length) switch
        {
            ("char", <= 1) => isUnsigned ? CType.UChar : CType.Char,
            ("short" or "int short", <= 1) => isUnsigned ? CType.UShort : CType.Short,
            ("" or "int" or "long" or "int long", <= 1) => isUnsigned ? CType.UInt : CType.Int,
            ("long long" or "int long long", <= 1) => isUnsigned ? CType.ULongLong : CType.LongLong,
            ("void", 0) => CType.Void,
            ("_Bool", 0) => CType.Bool,
            ("float", 0) => CType.Float,
            ("double" or "double long", 0) => CType.Double,
            _ => throw words[0].Error($"{Text.Quote(string.Join(' ', spelled))} is not a type"),
        };
    }

    private static bool IsSign(string word) => word is "signed" or "unsigned";
}
