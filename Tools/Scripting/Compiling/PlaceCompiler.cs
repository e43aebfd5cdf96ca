using Ddr2.Scripting.Lexing;
using Ddr2.Scripting.Library;
using Ddr2.Scripting.Running;
using Ddr2.Scripting.Syntax;
using Ddr2.Scripting.Values;

namespace Ddr2.Scripting.Compiling;

/// <summary>Compiles the expressions that stand for somewhere: names, strings, pointers, elements and fields.</summary>
internal sealed class PlaceCompiler(World world, Scope scope, ExpressionCompiler expressions)
{
    private readonly Machine machine = world.Machine;

    public Operand Compile(StringLiteral text)
    {
        Location at = world.Allocate(text.At, CType.Char.ArrayOf(text.Bytes.Length + 1));
        text.Bytes.CopyTo(machine.Memory.Bytes(at));
        return At(() => at, at.Type);
    }

    public Operand Compile(Name name) => scope.Find(name.At.Text) ?? CompileGlobal(name.At);

    public Operand Compile(Dereference dereference)
    {
        Operand pointer = expressions.Compile(dereference.Pointer);
        Func<Value> evaluate = pointer.Evaluate;
        return At(() => Location.Behind(evaluate()), pointer.Type?.Element);
    }

    /// <summary>An index into an array, unlike one from a pointer, is checked. "&amp;" may reach one past the end.</summary>
    public Operand Compile(Subscript subscript, bool mayPassEnd)
    {
        (Operand array, Operand index) = (expressions.Compile(subscript.Array), expressions.Compile(subscript.Index));
        (Func<Value> first, Func<Value> offset) = (array.Evaluate, index.Evaluate);
        Place? whole = array.Type is { IsArray: true } ? array.Place : null;
        return At(whole == null ? () => Element(first(), offset()) : Checked, array.Type?.Element ?? index.Type?.Element);

        Location Checked()
        {
            (Location at, Value position) = (whole.Locate(), offset());
            Location element = Element(whole.Read(at), position);
            return !at.Type.IsArray || (ulong)position.Bits < (ulong)(at.Type.Length + (mayPassEnd ? 1 : 0))
                ? element
                : throw new Ddr2Exception(
                    FormattableString.Invariant($"index {position.Bits} is outside the array, which has {at.Type.Length}"));
        }
    }

    public Operand Compile(Member member)
    {
        Operand owner = expressions.Compile(member.Owner);
        if (RegisterMap.FindField(member.At.Text) is Field field && member.At.Is(field.Name) && owner.Place is AddressedPlace)
        {
            return Operand.Of(new FieldPlace(machine, owner.Place, field), CType.Int);
        }

        string cause = member.Owner is Name && StandardNames.FindRegister(member.Owner.At.Text) is Register register
            ? $"{register.Name} has no field {member.At.Quoted}: it has {string.Join<Field>(", ", register.GetFields())}"
            : $"{member.At.Quoted} is not a field of a register here, and structs are not supported";
        return Operand.Failing(machine, member.At, cause);
    }

    public Operand Compile(AddressOf address)
    {
        Operand operand = address.Operand is Subscript element
            ? Compile(element, mayPassEnd: true)
            : expressions.Compile(address.Operand);
        return operand.Place is Place place
            ? new Operand(place.Address, operand.Type?.Pointer)
            : Operand.Failing(machine, address.At, "'&' needs a variable to point to");
    }

    private static Location Element(Value array, Value index) => array.Type.IsPointer || index.Type.IsPointer
        ? Location.Behind(Operators.Apply(Operator.Add, array, index))
        : throw new Ddr2Exception("only an array or a pointer takes an index");

    private Operand At(Func<Location> locate, CType? type) => Operand.Of(new AddressedPlace(machine, locate), type);

    /// <summary>The script's own meaning of a name comes first, whenever it is given one; then the built-in meaning.</summary>
    private Operand CompileGlobal(Token name)
    {
        Global global = world.Globals[name.Text];
        if (global.Variable == null && (global.Constant ?? StandardNames.FindConstant(name.Text)) is Value constant)
        {
            return Operand.Of(constant);
        }

        Func<Location>? builtIn = StandardNames.FindRegister(name.Text) is Register register
            ? () => new Location(register.Address, CType.UInt)
            : world.Cpu.Find(name.Text);
        Operand variable = At(
            () => global.Variable ?? builtIn?.Invoke() ?? throw name.Error(WhyUnknown(name, global)),
            global.Variable?.Type ?? (builtIn == null ? null : CType.UInt));
        return global.Variable != null ? variable : variable with { Evaluate = () => global.Constant ?? variable.Evaluate() };
    }

    private static string WhyUnknown(Token name, Global global)
    {
        string? meant = RegisterMap.FindField(name.Text) is Field field
            ? $"{field.Register}.{field}"
            : RegisterMap.FindRegister(name.Text)?.Name;
        return global.Function != null || global.Host != null
            ? $"{name.Quoted} is a function: call it with brackets"
            : $"{name.Quoted} is not declared{(meant == null ? "" : $": did you mean {meant}?")}";
    }
}
