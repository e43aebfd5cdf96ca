using Ddr2.Hal;

namespace Ddr2.Emulator;

/// <summary>A board's findings. One that repeats is kept once, with a count, and costs no allocation.</summary>
internal sealed class FindingLog
{
    private readonly OrderedDictionary<(string Id, string Subject), Entry> entries = [];

    /// <summary>Tells which line of a user's file is being run.</summary>
    public Func<SourceLine?>? Locator { get; set; }

    /// <summary>An error that nobody has been told of by exception yet.</summary>
    public Finding? UnthrownError { get; set; }

    /// <summary>When the SDRAM's first rule broke, if one has.</summary>
    public long? FirstBrokenRuleCycle { get; set; }

    public IReadOnlyList<Finding> ToList() => [.. entries.Values.Select(entry => entry.Finding.Times(entry.Count))];

    /// <summary>Counts a finding that is already known. False when it is new: then the caller words it and adds it.</summary>
    public bool Repeat(string id, string subject, long times = 1)
    {
        if (!entries.TryGetValue((id, subject), out Entry? entry))
        {
            return false;
        }

        entry.Count += times;
        return true;
    }

    public void Add(Finding finding)
    {
        if (!Repeat(finding.Id, finding.Subject, finding.Count))
        {
            Finding located = finding.At(finding.Source ?? Locator?.Invoke());
            entries.Add((finding.Id, finding.Subject), new Entry { Finding = located, Count = finding.Count });
            UnthrownError ??= finding.Severity == Severity.Error ? located : null;
        }
    }

    /// <summary>Rewords a known finding, and keeps its count.</summary>
    public void Amend(Finding finding) => entries[(finding.Id, finding.Subject)].Finding = finding;

    private sealed class Entry
    {
        public required Finding Finding { get; set; }

        public long Count { get; set; }
    }
}
