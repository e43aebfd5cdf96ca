using Ddr2.Scripting.Lexing;
using Ddr2.Scripting.Library;
using Ddr2.Scripting.Running;
using Ddr2.Scripting.Values;

namespace Ddr2.Scripting;

/// <summary>The parts of one interpreter, which outlive any one file, call or shell input.</summary>
internal sealed class World
{
    public World(Target target)
    {
        Machine = new Machine(target);
        Cpu = new CpuRegisters(Machine);
        Printer = new Printer(Machine);
        Loader = new Loader(this);
        BuiltIns = new BuiltIns(this);
    }

    public Machine Machine { get; }

    public Globals Globals { get; } = new();

    public FindingLog Findings { get; } = new();

    public CpuRegisters Cpu { get; }

    public Printer Printer { get; }

    public Loader Loader { get; }

    public BuiltIns BuiltIns { get; }

    /// <summary>Makes room for a global, a static or a string that is written at <paramref name="place"/>.</summary>
    public Location Allocate(Token place, CType type)
    {
        try
        {
            return Machine.Memory.Allocate(type);
        }
        catch (Ddr2Exception full)
        {
            throw place.Error(full.Message);
        }
    }
}
