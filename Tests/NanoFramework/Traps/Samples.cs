using System;

// Each class compiles for nanoFramework, and all but those in Harmless would fail or mislead there. The tests must catch each.
namespace Ddr2.Traps;

public sealed class GenericType<T>;

public static class GenericMethod
{
    public static T Same<T>(T value) => value;
}

public static class GenericCall
{
    public static int Run() => GenericMethod.Same(1);
}

public static class FuncParameter
{
    public static int Run(Func<int> source) => source();
}

public static class RectangularArray
{
    public static object Run() => new int[2, 3];
}

public static class StackAllocation
{
    public static unsafe int Run(int count)
    {
        int* words = stackalloc int[count];
        return words[0];
    }
}

public interface IDefaultMember
{
    int Run() => 1;
}

public static class CheckedSum
{
    public static int Run(int value) => checked(value + 1);
}

public static class CheckedCast
{
    public static byte Run(int value) => checked((byte)value);
}

public static class EnumToString
{
    public static string Run(DayOfWeek day) => day.ToString();
}

public static class EnumInterpolated
{
    public static string Run(Harmless.Lane lane) => $"lane {lane}";
}

public static class EnumConcatenated
{
    public static string Run(Harmless.Lane lane) => "lane " + lane;
}

public static class StaticReadDirectly
{
    public static readonly int Copy = Harmless.Table[0];
}

public static class StaticReadThroughCalls
{
    public static readonly int Copy = First();

    private static int First() => Harmless.First;
}

public static class StaticReadThroughOverride
{
    public static readonly string Copy = $"{new Harmless.Reader()}";
}

public static class PointerParameter
{
    public static unsafe uint Run(uint* register) => *register;
}

public static class PointerFromConstant
{
    public static unsafe void Run() => *(uint*)0x7800_0008 = 1;
}

public static class PointerFromAddress
{
    public static unsafe uint Run(uint address) => *(uint*)address;
}

/// <summary>Near misses, which the tests must let pass.</summary>
public static class Harmless
{
    public static readonly int[] Table = [1, 2, 3, 4];
    public static readonly int Own = First;

    public enum Lane
    {
        Low,
    }

    public static int First => Table[0];

    public static string Run(Lane lane, int[][] rows, long row, uint column, ref int total)
    {
        rows[row][column] = total++;
        return $"{(int)lane} {rows[row][column]}";
    }

    public sealed class Reader
    {
        public override string ToString() => First.ToString();
    }
}
