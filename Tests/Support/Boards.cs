using Ddr2.Driver;
using Ddr2.Emulator;
using Ddr2.Hal;

namespace Ddr2.Tests.Support;

/// <summary>Boards for tests, and short ways to look at them.</summary>
internal static class Boards
{
    public const uint Memory = 0xE000_0000;

    // On the default board.
    public const uint NextBank = 0x1000;
    public const uint NextRow = 0x8000;

    public static BoardDescription Default { get; } = Describe();

    public static BoardDescription Describe(
        string part = "MT47H64M16-37E", string clock = "250", int width = 32, Endian endian = Endian.Little, bool hot = false) =>
        new(Parts.Find(part), Clock.Parse(clock), (BusWidth)width) { Endian = endian, IsHot = hot };

    public static Ddr2Controller Driver(this EmulatedBoard board) => new(board.Registers, board.Delay);

    /// <summary>The default board, initialised with these overrides and idle.</summary>
    public static EmulatedBoard Running(params (Field Field, uint Value)[] overrides) => Running(Default, overrides);

    public static EmulatedBoard Running(BoardDescription description, params (Field Field, uint Value)[] overrides)
    {
        var board = new EmulatedBoard(description);
        Settings settings = overrides.Aggregate(Settings.For(description), (sum, set) => sum.With(set.Field, set.Value));
        board.Driver().Initialize(settings, InitializeOptions.Force);
        board.Advance(new Cycles(700));
        return board;
    }

    /// <summary>A list that gets every command from now on.</summary>
    public static List<SdramCommand> Watch(this EmulatedBoard board)
    {
        List<SdramCommand> commands = [];
        board.CommandIssued += commands.Add;
        return commands;
    }

    /// <summary>Each finding as "severity:id:subject".</summary>
    public static string[] Keys(this IEnumerable<Finding> findings) =>
        [.. findings.Select(finding => $"{finding.Severity.ToString().ToLowerInvariant()}:{finding.Id}:{finding.Subject}")];

    public static string[] Subjects(this IEnumerable<Finding> findings) => [.. findings.Select(finding => finding.Subject)];

    public static MemoryStream AsStream(this string text) => new(System.Text.Encoding.UTF8.GetBytes(text));
}
