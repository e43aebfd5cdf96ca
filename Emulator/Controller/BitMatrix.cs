using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Ddr2.Emulator;

/// <summary>Eight sets of up to eight members, all in one word, so that a question about every set takes no loop.</summary>
internal struct BitMatrix
{
    private const ulong EveryRow = 0x0101_0101_0101_0101;

    private ulong bits;

    public readonly int this[int row] => (byte)(bits >> (8 * row));

    public void Add(int row, int members) => bits |= (ulong)(uint)members << (8 * row);

    public void ClearRow(int row) => bits &= ~(0xFFUL << (8 * row));

    public void RemoveEverywhere(int member) => bits &= ~(EveryRow << member);

    /// <summary>The rows that hold at least one of <paramref name="members"/>, as a set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int RowsWith(int members)
    {
        Vector128<byte> found = Vector128.CreateScalar(bits & (EveryRow * (uint)members)).AsByte();
        return (byte)~Vector128.Equals(found, Vector128<byte>.Zero).ExtractMostSignificantBits();
    }
}
