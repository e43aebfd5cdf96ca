using System.Runtime.CompilerServices;
using System.Text;

namespace Ddr2.Emulator;

/// <summary>One line of a request trace.</summary>
internal struct TraceRequest
{
    public ulong Address;
    public bool IsWrite;
    public long Cycle;
    public long Master;
    public long Priority;
}

/// <summary>Reads request traces in the formats of the DRAM simulators: ADDRESS KIND [CYCLE [MASTER [PRIORITY]]].</summary>
internal sealed class TraceReader(LineReader lines)
{
    public const int Masters = 256;

    // A tenth of the board's time, which leaves the rest for the requests to drain.
    private const long LastCycle = EmulatedBoard.LastCycle / 10;

    private enum Kind
    {
        Read,
        Write,
        PassedOver,
        Unknown,
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryRead(out TraceRequest request)
    {
        while (lines.TryRead(out ReadOnlySpan<byte> line))
        {
            if (TryParse(line, out request))
            {
                return true;
            }
        }

        request = default;
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Kind KindOf(ReadOnlySpan<byte> word) =>
        word.SequenceEqual("READ"u8) ? Kind.Read : word.SequenceEqual("WRITE"u8) ? Kind.Write : RarerKindOf(word);

    private static Kind RarerKindOf(ReadOnlySpan<byte> word) =>
        Is(word, "R"u8) || Is(word, "P_MEM_RD"u8) || Is(word, "P_FETCH"u8) ? Kind.Read
        : Is(word, "IFETCH"u8) || Is(word, "READ"u8) || Is(word, "P_LOCK_RD"u8) ? Kind.Read
        : Is(word, "W"u8) || Is(word, "P_MEM_WR"u8) || Is(word, "WRITE"u8) || Is(word, "P_LOCK_WR"u8) ? Kind.Write
        : Is(word, "BOFF"u8) ? Kind.PassedOver
        : Kind.Unknown;

    private static bool Is(ReadOnlySpan<byte> word, ReadOnlySpan<byte> name) =>
        word.Length == name.Length && Ascii.EqualsIgnoreCase(word, name);

    /// <summary>False for a line that holds no request.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryParse(ReadOnlySpan<byte> line, out TraceRequest request)
    {
        request = default;
        var words = new Words(line);
        if (!words.MoveNext())
        {
            return false;
        }

        if (!words.TryTakeHex(out request.Address))
        {
            return KindOf(words.Take()) == Kind.PassedOver ? false : throw Refuse(words, "a hexadecimal address");
        }

        Kind kind = words.MoveNext() ? KindOf(words.Take()) : Kind.Unknown;
        if (kind >= Kind.PassedOver)
        {
            return kind == Kind.PassedOver ? false : throw Refuse(words, "READ, WRITE, IFETCH, P_MEM_RD, P_MEM_WR, P_FETCH, R or W");
        }

        request.IsWrite = kind == Kind.Write;
        if (words.MoveNext() && !words.TryTakeDecimal(LastCycle, out request.Cycle))
        {
            throw Refuse(words, "a cycle from 0 to 10^14");
        }

        if (words.MoveNext())
        {
            ParseMaster(words, ref request);
        }

        return true;
    }

    private void ParseMaster(Words words, ref TraceRequest request)
    {
        if (!words.TryTakeDecimal(Masters - 1, out request.Master))
        {
            throw Refuse(words, $"a master from 0 to {Masters - 1}");
        }

        if (words.MoveNext() && !words.TryTakeDecimal(Master.LowestPriority, out request.Priority))
        {
            throw Refuse(words, $"a priority from 0 to {Master.LowestPriority}");
        }

        if (words.MoveNext())
        {
            throw Refuse(words, "the end of the line");
        }
    }

    private Hal.InputException Refuse(Words words, string expected) => lines.Refuse(words.Expected(expected));
}
