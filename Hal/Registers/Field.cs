namespace Ddr2.Hal;

/// <summary>A named run of bits in a register.</summary>
public sealed class Field
{
    internal Field(Register register, string name, int highBit, int lowBit, Field? unlockedBy)
    {
        Register = register;
        Name = name;
        HighBit = highBit;
        LowBit = lowBit;
        UnlockedBy = unlockedBy;
        Largest = uint.MaxValue >> (31 - highBit + lowBit);
    }

    /// <summary>The register that holds the field.</summary>
    public Register Register { get; }

    /// <summary>TI's name for the field.</summary>
    public string Name { get; }

    /// <summary>The field's highest bit.</summary>
    public int HighBit { get; }

    /// <summary>The field's lowest bit.</summary>
    public int LowBit { get; }

    /// <summary>The largest value that fits.</summary>
    public uint Largest { get; }

    /// <summary>The field's bits within the register.</summary>
    public uint Mask => Largest << LowBit;

    /// <summary>The bit of SDCFG that must be 1 for a write to change this field, if any.</summary>
    public Field? UnlockedBy { get; }

    /// <summary>The field's value in a register word.</summary>
    public uint Extract(uint word) => (word >> LowBit) & Largest;

    /// <summary>The word with this field replaced.</summary>
    /// <exception cref="Ddr2Exception">The value does not fit.</exception>
    public uint Insert(uint word, uint value) => value <= Largest
        ? (word & ~Mask) | (value << LowBit)
        : throw new Ddr2Exception($"{value} does not fit {Name}, which holds 0 to {Largest}");

    /// <summary>The field's name.</summary>
    public override string ToString() => Name;

    internal bool IsSetIn(uint word) => (word & Mask) != 0;
}
