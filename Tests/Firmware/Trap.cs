namespace Ddr2.Tests.Firmware;

/// <summary>What compiles for nanoFramework, and then fails or misleads on it.</summary>
public enum Trap
{
    Generics,
    Func,
    RectangularArray,
    StackAllocation,
    DefaultInterfaceMember,
    CheckedArithmetic,
    EnumAsText,
    ForeignStaticInInitialiser,
    RawPointer,
}

/// <summary>One use of a trap: the outermost type that holds it, and the member and the detail that lead a reader to it.</summary>
internal sealed record Sighting(Trap Trap, string Type, string Place);
