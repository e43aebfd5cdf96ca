using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Ddr2.Hal;

namespace Ddr2.Emulator;

/// <summary>Holds the data of the commands in the FIFO, and moves bytes to and from their beats and lanes.</summary>
internal sealed class DataPath(Wires wires, Endian endian)
{
    private InlineArray8<WriteBurst> writes;
    private InlineArray8<ArraySegment<byte>> destinations;
    private InlineArray8<Geometry> layouts;

    public void HoldWrite(int slot, in Request request, ReadOnlySpan<byte> bytes, Geometry geometry)
    {
        ref WriteBurst burst = ref writes[slot];
        if (IsWholeWideBurst(bytes.Length))
        {
            InLaneOrder(Vector256.Create(bytes)).AsUInt32().CopyTo(burst.Data);
            Vector256<uint>.AllBitsSet.CopyTo(burst.Enabled);
            return;
        }

        burst = default; // Masked beats drive 0.
        for (int i = 0; i < bytes.Length; i++)
        {
            (int beat, int shift) = PlaceOf(i, request, geometry);
            burst.Data[beat] |= (uint)bytes[i] << shift;
            burst.Enabled[beat] |= 0xFFu << shift;
        }
    }

    public void HoldRead(int slot, ArraySegment<byte> destination, Geometry geometry)
    {
        destinations[slot] = destination;
        if (layouts[slot] != geometry)
        {
            layouts[slot] = geometry;
        }
    }

    public void Write(int slot) => wires.WriteData(ref writes[slot]);

    public void Read(int slot, in Request request, int captureDelay)
    {
        wires.ReadData(out Burst burst);
        if (captureDelay != wires.ReadDataDelay)
        {
            burst = Shifted(burst, Assumptions.BeatsPerClock * (captureDelay - wires.ReadDataDelay));
        }

        Span<byte> bytes = destinations[slot];
        if (IsWholeWideBurst(bytes.Length))
        {
            InLaneOrder(Vector256.Create<uint>(burst).AsByte()).CopyTo(bytes);
            return;
        }

        for (int i = 0; i < bytes.Length; i++)
        {
            (int beat, int shift) = PlaceOf(i, request, layouts[slot]);
            bytes[i] = (byte)(burst[beat] >> shift);
        }
    }

    private static bool IsWholeWideBurst(int length) => length == Vector256<byte>.Count && BitConverter.IsLittleEndian;

    private Vector256<byte> InLaneOrder(Vector256<byte> bytes) =>
        endian == Endian.Big ? Vector256.Shuffle(bytes, Vector256<byte>.Indices ^ Vector256.Create((byte)3)) : bytes;

    private (int Beat, int Shift) PlaceOf(int index, in Request request, Geometry geometry)
    {
        uint offset = request.Offset + (uint)index;
        return (Burst.BeatOf((int)(offset >> geometry.ColumnShift), request.Column), 8 * geometry.Lane(offset, endian));
    }

    /// <summary>What the controller captures when it samples late or early: other beats, and a floating bus around them.</summary>
    private Burst Shifted(in Burst sent, int beats)
    {
        Burst captured = default;
        for (int beat = 0; beat < Burst.Beats; beat++)
        {
            captured[beat] = beat + beats is >= 0 and < Burst.Beats ? sent[beat + beats] : wires.Floating();
        }

        return captured;
    }
}
