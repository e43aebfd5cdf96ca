using System.Globalization;
using Ddr2.Hal;

namespace Ddr2.Emulator;

/// <summary>Writes a board's commands as a list that <see cref="CommandList.Verify(BoardDescription, Stream, string)"/> accepts.</summary>
public sealed class CommandListWriter : IPinObserver, IDisposable
{
    // Some minutes of idling. More would fill the disk with REFR lines.
    private const long MostIdleRefreshes = 20_000_000;

    private readonly Wires wires;
    private readonly TextWriter output;

    /// <summary>Writes every command from now until this is disposed. <paramref name="output"/> is left open.</summary>
    public CommandListWriter(EmulatedBoard board, TextWriter output)
    {
        this.output = output;
        output.Write($"# {Text.Printable(board.Description.ToString())}\n# cycle command bank address\n");
        wires = board.Wires;
        wires.Attach(this);
    }

    /// <summary>Stops writing.</summary>
    public void Dispose() => wires.Detach(this);

    void IPinObserver.OnCommand(SdramCommand command) => Write(command);

    void IPinObserver.OnRefreshes(long first, long interval, long count)
    {
        if (count > MostIdleRefreshes)
        {
            throw new Ddr2Exception(
                $"the board idles for {count} refreshes on end, past the limit of {MostIdleRefreshes} for a command list");
        }

        for (long i = 0; i < count; i++)
        {
            Write(new SdramCommand(first + (i * interval), CommandKind.Refresh));
        }
    }

    private void Write(SdramCommand command)
    {
        Span<char> line = stackalloc char[64];
        line.TryWrite(
            CultureInfo.InvariantCulture, $"{command.Cycle} {command.Mnemonic} {command.Bank} {command.Address:X}\n", out int length);
        output.Write(line[..length]);
    }
}
