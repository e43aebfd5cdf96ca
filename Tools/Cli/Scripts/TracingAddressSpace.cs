using Ddr2.Hal;

namespace Ddr2.Cli;

/// <summary>Logs a script's 32-bit accesses to the registers, and passes everything on.</summary>
internal sealed class TracingAddressSpace : IMemoryBus
{
    private readonly IMemoryBus inner;
    private readonly TracingRegisterBus registers;

    public TracingAddressSpace(IMemoryBus inner, ILog log)
    {
        this.inner = inner;
        registers = new TracingRegisterBus(new Words(inner), log);
    }

    public uint Read32(uint address) => RegisterMap.At(address) == null ? inner.Read32(address) : registers.Read32(address);

    public void Write32(uint address, uint value)
    {
        if (RegisterMap.At(address) == null)
        {
            inner.Write32(address, value);
        }
        else
        {
            registers.Write32(address, value);
        }
    }

    public byte Read8(uint address) => inner.Read8(address);

    public ushort Read16(uint address) => inner.Read16(address);

    public ulong Read64(uint address) => inner.Read64(address);

    public void ReadBlock(uint address, byte[] buffer, int offset, int count) => inner.ReadBlock(address, buffer, offset, count);

    public void Write8(uint address, byte value) => inner.Write8(address, value);

    public void Write16(uint address, ushort value) => inner.Write16(address, value);

    public void Write64(uint address, ulong value) => inner.Write64(address, value);

    public void WriteBlock(uint address, byte[] buffer, int offset, int count) => inner.WriteBlock(address, buffer, offset, count);

    private sealed class Words(IMemoryBus bus) : IRegisterBus
    {
        public uint Read32(uint address) => bus.Read32(address);

        public void Write32(uint address, uint value) => bus.Write32(address, value);
    }
}
