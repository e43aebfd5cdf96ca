using System.Globalization;
using Ddr2.Scripting.Library;
using Ddr2.Scripting.Running;
using Ddr2.Scripting.Syntax;
using Ddr2.Scripting.Values;

namespace Ddr2.Scripting;

/// <summary>What a shell input gave.</summary>
public sealed class Evaluation
{
    private Evaluation()
    {
    }

    /// <summary>Whether the input ended in an expression with a value. A call that ends in a semicolon has none.</summary>
    public bool HasValue { get; private init; }

    /// <summary>A floating-point number or a string as text; null for an integer or an address.</summary>
    public string? Text { get; private init; }

    /// <summary>An integer or an address. Cast it to <see cref="ulong"/> when it is not <see cref="IsSigned"/>.</summary>
    public long Number { get; private init; }

    /// <summary>Whether the value's type is signed.</summary>
    public bool IsSigned { get; private init; }

    /// <summary>The size of the value's type in bytes.</summary>
    public int Size { get; private init; }

    /// <summary>The register that the expression read or assigned, by name or through a pointer, or null.</summary>
    public Register? Register { get; private init; }

    /// <summary>The field of <see cref="Register"/> that <see cref="Number"/> is, or null when it is the whole word.</summary>
    public Field? Field { get; private init; }

    internal static Evaluation None { get; } = new();

    internal static Evaluation Of(Value value, Expression? expression, Machine machine)
    {
        if (expression == null || value.Type == CType.Void)
        {
            return None;
        }

        // Each of these ends with the access that gives its value.
        Expression? place = expression switch
        {
            Assignment assignment => assignment.Target,
            Increment increment => increment.Target,
            Name name when StandardNames.FindRegister(name.At.Text) != null => name,
            Dereference or Subscript or Member => expression,
            _ => null,
        };
        Register? register = place != null && machine.LastAccess is { Type: { Size: 4, IsReal: false } } access
            ? RegisterMap.At(access.Address)
            : null;
        return new Evaluation
        {
            HasValue = true,
            Text = TextOf(value, machine),
            Number = value.To(CType.LongLong).Bits,
            IsSigned = value.Type.IsSigned,
            Size = value.Type.Size,
            Register = register,
            Field = place is Member ? RegisterMap.FindField(place.At.Text) : null,
        };
    }

    private static string? TextOf(Value value, Machine machine) => value.Type switch
    {
        { Kind: TypeKind.Float } => ((float)value.AsDouble).ToString(CultureInfo.InvariantCulture),
        { Kind: TypeKind.Double } => value.AsDouble.ToString(CultureInfo.InvariantCulture),
        { Element.Kind: TypeKind.Char } when ScriptMemory.Holds(value.AsWord) => new Printer(machine).ReadText(value),
        _ => null,
    };
}
