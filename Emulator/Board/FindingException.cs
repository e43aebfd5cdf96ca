using Ddr2.Hal;

namespace Ddr2.Emulator;

/// <summary>A board with <see cref="EmulatedBoard.ThrowOnError"/> found an error.</summary>
public sealed class FindingException : Ddr2Exception
{
    internal FindingException(Finding finding)
        : base($"{finding}. {finding.Fix}") => Finding = finding;

    /// <summary>The error.</summary>
    public Finding Finding { get; }
}
