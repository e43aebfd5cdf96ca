namespace Ddr2.Hal;

/// <summary>Passes accesses on to another bus, and logs each by register and field.</summary>
/// <param name="inner">The bus that does the work.</param>
/// <param name="log">Gets one <see cref="LogKind.Access"/> line for each access.</param>
public sealed class TracingRegisterBus(IRegisterBus inner, ILog log) : IRegisterBus
{
    /// <inheritdoc/>
    public uint Read32(uint address)
    {
        uint value = inner.Read32(address);
        Trace("read ", address, value);
        return value;
    }

    /// <inheritdoc/>
    public void Write32(uint address, uint value)
    {
        Trace("write", address, value); // First, so that the log shows a write that hangs the board.
        inner.Write32(address, value);
    }

    private void Trace(string verb, uint address, uint value)
    {
        if (log.IsEnabled(LogKind.Access))
        {
            Register? register = RegisterMap.At(address);
            string access = register == null ? $"{Text.Hex(address)} = {Text.Hex(value)}" : register.Describe(value);
            log.Write(LogKind.Access, $"{verb} {access}");
        }
    }
}
