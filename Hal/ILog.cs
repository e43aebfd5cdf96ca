namespace Ddr2.Hal;

/// <summary>What a log line is about.</summary>
public enum LogKind
{
    /// <summary>One register access.</summary>
    Access,

    /// <summary>One step of a procedure.</summary>
    Step,

    /// <summary>Something that went wrong.</summary>
    Failure,
}

/// <summary>Where firmware code logs. nanoFramework's ILogger differs from the desktop's, so neither can serve both.</summary>
public interface ILog
{
    /// <summary>Whether lines of this kind are wanted.</summary>
    bool IsEnabled(LogKind kind);

    /// <summary>Logs one line.</summary>
    void Write(LogKind kind, string message);
}
