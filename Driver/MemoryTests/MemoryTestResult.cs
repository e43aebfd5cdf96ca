using Ddr2.Hal;

namespace Ddr2.Driver;

/// <summary>What a memory test found.</summary>
public sealed class MemoryTestResult
{
    private readonly Finding[] findings;
    private readonly string[] unreachedLines;

    internal MemoryTestResult(Finding[] findings, string[] unreachedLines, bool wasStopped)
    {
        this.findings = findings;
        this.unreachedLines = unreachedLines;
        WasStopped = wasStopped;
    }

    /// <summary>Whether the test ran to its end and found nothing.</summary>
    public bool Passed => findings.Length == 0 && !WasStopped;

    /// <summary>Whether the march was told to stop before its end.</summary>
    public bool WasStopped { get; }

    /// <summary>One <c>wiring</c> finding for each faulty pin, and <c>data-lost</c> for what no pin explains.</summary>
    public Finding[] GetFindings() => (Finding[])findings.Clone();

    /// <summary>The DEA and DBA lines that no address in the tested range can flip.</summary>
    public string[] GetUnreachedLines() => (string[])unreachedLines.Clone();
}
