using Ddr2.Scripting.Running;
using Ddr2.Scripting.Values;

namespace Ddr2.Scripting.Library;

/// <summary>The C64x+ registers, which GEL uses undeclared. There is no CPU here, so they only hold what is written.</summary>
internal sealed class CpuRegisters(Machine machine)
{
    private static readonly List<string> Names =
    [
        .. "AMR CSR DIER DNUM DP ECR EFR FP GFPGFR GPLYA GPLYB ICR IER IERR IFR ILC IRP ISR ISTP ITSR NRP NTSR".Split(' '),
        .. "PC PCE1 REP RILC SP SSR TSCH TSCL TSR".Split(' '),
        .. Enumerable.Range(0, 32).SelectMany(number => new[] { $"A{number}", $"B{number}" }),
    ];

    private readonly Location all = machine.Memory.Allocate(CType.UInt.ArrayOf(Names.Count));

    public Func<Location>? Find(string name)
    {
        int index = Names.IndexOf(name);
        var register = new Location(all.Address + (uint)(index * CType.UInt.Size), CType.UInt);
        return index < 0 ? null
            : name is "TSCL" or "TSCH" ? () => WithTimeStamp(register, shift: name == "TSCH" ? 32 : 0)
            : () => register;
    }

    public void Reset() => machine.Memory.Bytes(all).Clear();

    /// <summary>Delay loops wait on the time stamp counter, so it counts, as on a 1 GHz CPU.</summary>
    private Location WithTimeStamp(Location register, int shift)
    {
        machine.Memory.Write(register, (machine.Target.StatementTime.InPicoseconds / 1_000) >> shift);
        machine.Activity.NoteNews();
        return register;
    }
}
