using Ddr2.Scripting.Lexing;
using Ddr2.Scripting.Running;
using Ddr2.Scripting.Values;

namespace Ddr2.Scripting.Compiling;

/// <summary>An expression, ready to run.</summary>
/// <param name="Evaluate">Runs it.</param>
/// <param name="Type">Its type, or null when that is not known until it runs.</param>
internal sealed record Operand(Func<Value> Evaluate, CType? Type)
{
    public Value? Constant { get; private init; }

    /// <summary>What to write to, if the expression can be assigned.</summary>
    public Place? Place { get; init; }

    public static Operand Of(Value constant) => new(() => constant, constant.Type) { Constant = constant };

    public static Operand Of(Place place, CType? type) =>
        new(place is LocalPlace local ? local.Read : () => place.Read(place.Locate()), type) { Place = place };

    /// <summary>An error that waits until it is reached: real scripts are full of functions that could not run here.</summary>
    public static Operand Failing(Machine machine, Token at, string cause) =>
        Of(new AddressedPlace(machine, () => throw at.Error(cause)), null);

    /// <summary>Works the expression out now if its <paramref name="parts"/> are constant, and if that does not fail.</summary>
    public Operand FoldedIfConstant(params Operand[] parts)
    {
        try
        {
            return parts.All(part => part.Constant != null) ? Of(Evaluate()) : this;
        }
        catch (Ddr2Exception)
        {
            return this;
        }
    }
}
