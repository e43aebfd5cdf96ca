using Ddr2.Emulator;
using Ddr2.Hal;

namespace Ddr2.Cli;

/// <summary>Real hardware, through the files that --map names.</summary>
internal sealed class MappedTarget : Target
{
    private readonly MappedBus bus;

    public MappedTarget(Call call, Report report, bool readOnly)
        : base(call, report)
    {
        Options options = call.Options;
        string? option = call.GetAll(options.Faults).Length > 0 ? options.Faults.Name
            : call.Get(options.Vcd) != null ? options.Vcd.Name
            : null;
        if (option != null)
        {
            throw new Ddr2Exception($"{option} works only on the emulator, so it cannot go with --map");
        }

        bus = MappedBus.FromFiles(call.Mappings, readOnly);
        if ((call.Board.Endian == Endian.Little) == BitConverter.IsLittleEndian)
        {
            (Registers, Memory) = (bus, bus);
        }
        else
        {
            var swapping = new ByteSwappingBus(bus);
            (Registers, Memory) = (swapping, swapping);
        }
    }

    public override IMemoryBus AddressSpace => Memory;

    public override IMemoryBus Memory { get; }

    public override IDelay Delay { get; } = new RealDelay();

    public override EmulatedBoard? Emulator => null;

    protected override IRegisterBus Registers { get; }

    public override bool Reaches(uint address, uint length) => bus.Covers(address, length);

    public override void Dispose()
    {
        bus.Dispose();
        base.Dispose();
    }
}
