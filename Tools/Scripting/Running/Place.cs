using Ddr2.Scripting.Values;

namespace Ddr2.Scripting.Running;

/// <summary>
/// Something that can be assigned. It is located once and then read and written, so that "*p++ |= 1" steps p only once.
/// </summary>
internal abstract class Place
{
    public virtual Location Locate() => default;

    public abstract Value Read(Location at);

    /// <summary>Returns the value as it was stored.</summary>
    public abstract Value Write(Location at, Value value);

    /// <summary>What "&amp;" gives.</summary>
    public virtual Value Address() => Locate().Pointer;
}

/// <summary>Whatever has an address: on the bus, or among the script's variables.</summary>
internal sealed class AddressedPlace(Machine machine, Func<Location> locate) : Place
{
    public override Location Locate() => locate();

    public override Value Read(Location at) => machine.Load(at);

    public override Value Write(Location at, Value value) => machine.Store(at, value);
}

/// <summary>A local that is not an array. Delay loops spend their time here, so it takes a short way.</summary>
internal sealed class LocalPlace(ScriptMemory memory, int offset, CType type) : Place
{
    public Value Read() => type.Kind == TypeKind.Int
        ? new Value((int)memory.ReadLocal(offset), type)
        : Value.FromStored(memory.ReadLocal(offset), type);

    public override Value Read(Location at) => Read();

    public override Value Write(Location at, Value value)
    {
        value = value.To(type);
        memory.WriteLocal(offset, value.Stored);
        return value;
    }

    public override Value Address() => new(memory.AddressOfLocal(offset), type.Pointer);
}

/// <summary>A parameter without a type, which holds any value as it is.</summary>
internal sealed class ArgumentPlace(Machine machine, int index) : Place
{
    public override Value Read(Location at) => machine.Argument(index);

    public override Value Write(Location at, Value value) => machine.Argument(index) = value;

    public override Value Address() => throw new Ddr2Exception("a parameter without a type has no address: give it a type");
}

/// <summary>A field of a register. Locating it is the one read of a read-modify-write.</summary>
internal sealed class FieldPlace(Machine machine, Place owner, Field field) : Place
{
    private readonly Location register = new(field.Register.Address, CType.UInt);
    private uint word;

    public override Location Locate()
    {
        word = owner.Locate().Address == register.Address
            ? machine.Load(register).AsWord
            : throw new Ddr2Exception($"{field.Name} is a field of {field.Register.Name} only");
        return register;
    }

    public override Value Read(Location at) => Value.Int((int)field.Extract(word));

    public override Value Write(Location at, Value value)
    {
        long number = value.To(CType.LongLong).Bits;
        if (number < 0 || number > field.Largest)
        {
            throw new Ddr2Exception(
                FormattableString.Invariant($"{number} does not fit {field.Name}, which holds 0 to {field.Largest}"));
        }

        machine.Store(at, Value.UInt(field.Insert(word, (uint)number)));
        return Value.Int((int)number);
    }

    public override Value Address() => throw new Ddr2Exception($"the field {field.Name} has no address of its own");
}
