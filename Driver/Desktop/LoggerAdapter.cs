using Ddr2.Hal;
using Microsoft.Extensions.Logging;

namespace Ddr2.Driver;

/// <summary>Sends the driver's log to Microsoft.Extensions.Logging: accesses as Trace, steps as Information, failures as Error.</summary>
/// <param name="logger">Gets the lines.</param>
public sealed class LoggerAdapter(ILogger logger) : ILog
{
    /// <inheritdoc/>
    public bool IsEnabled(LogKind kind) => logger.IsEnabled(LevelOf(kind));

    /// <inheritdoc/>
    public void Write(LogKind kind, string message)
    {
        LogLevel level = LevelOf(kind);
        logger.Log(level, default, message, null, static (text, _) => text);
    }

    private static LogLevel LevelOf(LogKind kind) => kind switch
    {
        LogKind.Access => LogLevel.Trace,
        LogKind.Step => LogLevel.Information,
        _ => LogLevel.Error,
    };
}
