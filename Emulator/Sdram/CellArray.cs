using System.Runtime.Intrinsics;
using Ddr2.Hal;

namespace Ddr2.Emulator;

/// <summary>One bit that always reads the same. <paramref name="Line"/> is its DED line, as a mask.</summary>
internal readonly record struct StuckCell(int Bank, int Row, int Column, uint Line, bool IsHigh);

/// <summary>The contents. A row takes up space only once it is written; until then its cells follow from the seed.</summary>
internal sealed class CellArray(Part part, Noise noise)
{
    private readonly StoredRow?[]?[] banks = new StoredRow?[]?[part.Banks];
    private ulong key = noise.Next64();
    private StuckCell[] stuckCells = [];

    public void Add(StuckCell cell) => stuckCells = [.. stuckCells, cell];

    public void LoseContents()
    {
        Array.Clear(banks);
        key = noise.Next64();
    }

    /// <summary>Reads a burst. <paramref name="losses"/> is how often the row has lost bits so far.</summary>
    public void Read(int bank, int row, int column, long losses, out Burst burst)
    {
        burst = default;
        uint[]? cells = banks[bank]?[row] is { } stored ? Decayed(stored, losses) : null;
        if (cells != null && column % Burst.Beats == 0)
        {
            Vector256.Create<uint>(cells.AsSpan(column)).CopyTo(burst);
        }
        else
        {
            for (int beat = 0; beat < Burst.Beats; beat++)
            {
                int at = Burst.ColumnOf(beat, column);
                burst[beat] = cells?[at] ?? FirstContents(bank, row, at);
            }
        }

        foreach (StuckCell cell in stuckCells)
        {
            if (cell.Row == row && cell.Bank == bank && cell.Column / Burst.Beats == column / Burst.Beats)
            {
                ref uint beat = ref burst[Burst.BeatOf(cell.Column, column)];
                beat = cell.IsHigh ? beat | cell.Line : beat & ~cell.Line;
            }
        }
    }

    public void Write(int bank, int row, int column, long losses, in WriteBurst burst)
    {
        StoredRow?[] rows = banks[bank] ??= new StoredRow?[1 << part.RowBits];
        uint[] cells = Decayed(rows[row] ??= Materialise(bank, row, losses), losses);
        if (column % Burst.Beats == 0)
        {
            Span<uint> target = cells.AsSpan(column);
            var enabled = Vector256.Create<uint>(burst.Enabled);
            Vector256.ConditionalSelect(enabled, Vector256.Create<uint>(burst.Data), Vector256.Create<uint>(target)).CopyTo(target);
            return;
        }

        for (int beat = 0; beat < Burst.Beats; beat++)
        {
            ref uint cell = ref cells[Burst.ColumnOf(beat, column)];
            cell = (cell & ~burst.Enabled[beat]) | (burst.Data[beat] & burst.Enabled[beat]);
        }
    }

    private uint FirstContents(int bank, int row, int column) =>
        (uint)Noise.Mix(key + (((ulong)bank << 32) | ((ulong)(uint)row << 16) | (uint)column));

    private StoredRow Materialise(int bank, int row, long losses)
    {
        uint[] cells = GC.AllocateUninitializedArray<uint>(1 << part.ColumnBits);
        for (int column = 0; column < cells.Length; column++)
        {
            cells[column] = FirstContents(bank, row, column);
        }

        return new StoredRow(cells) { Losses = losses };
    }

    private uint[] Decayed(StoredRow row, long losses) => row.Losses == losses ? row.Cells : Decay(row, losses);

    private uint[] Decay(StoredRow row, long losses)
    {
        row.Losses = losses;
        foreach (ref uint cell in row.Cells.AsSpan())
        {
            // One bit in eight turns. Cells leak towards either level, since some store their bit inverted.
            cell ^= noise.Next() & noise.Next() & noise.Next();
        }

        return row.Cells;
    }

    private sealed class StoredRow(uint[] cells)
    {
        public uint[] Cells => cells;

        public long Losses { get; set; }
    }
}
