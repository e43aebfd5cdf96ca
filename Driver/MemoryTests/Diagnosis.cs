using System.Collections;
using Ddr2.Hal;

namespace Ddr2.Driver;

/// <summary>What the tests have learned so far. Later tests leave out the lines that earlier ones have blamed.</summary>
internal sealed class Diagnosis
{
    private readonly ArrayList findings = new();
    private readonly string wrongFields = "";

    public Diagnosis(TestArea area, Finding[] audit)
    {
        SoundLines = area.AllLines;
        foreach (Finding finding in audit)
        {
            if (finding.Severity == Severity.Error)
            {
                wrongFields = Text.Append(wrongFields, finding.Subject);
                bool movesAddresses = finding.Subject == RegisterMap.BankBits.Name || finding.Subject == RegisterMap.PageSize.Name;
                bool isOccasional = finding.Id is FindingIds.TimingTooShort or FindingIds.RefreshTooSlow;
                SettingsExplainAliases |= !isOccasional;
                SettingsExplainLanes |= !isOccasional && !movesAddresses;
            }
        }
    }

    /// <summary>The DED lines that still carry what is written.</summary>
    public uint SoundLines { get; set; }

    /// <summary>The bits of an offset that do not change the address.</summary>
    public uint DeadOffsetBits { get; set; }

    /// <summary>Lines on which the word at the area's origin is wrong for some other reason.</summary>
    public uint WrongAtOrigin { get; set; }

    /// <summary>Whether data is lost in a way that fits no pin and no cell, so that finer tests would only repeat it.</summary>
    public bool IsUnexplained { get; set; }

    public bool SettingsExplainAliases { get; }

    public bool SettingsExplainLanes { get; }

    public bool HasWrongSettings => wrongFields.Length > 0;

    /// <summary>Counts every report, repeated ones too, so that a step can tell whether it failed.</summary>
    public int Reports { get; private set; }

    public void BlamePin(string pin, string symptom, string fix) =>
        Add(new Finding(FindingIds.Wiring, Severity.Error, pin, $"{pin} {symptom}", fix));

    public void BlameShort(string pin, string others) =>
        BlamePin(pin, $"is shorted to {others}", $"Look for a solder bridge between {pin} and {others}");

    public void BlameCell(uint offset, string evidence) =>
        AddLoss(
            offset, $"{evidence}. Other words on the same lines work, so this is a bad cell", "Replace the chip that holds those bits", 1);

    /// <summary>Reports lost data that names no pin. The settings take the blame where they are wrong.</summary>
    public void ReportLoss(uint offset, string evidence, string suspects, long count = 1)
    {
        IsUnexplained = true;
        string fix = HasWrongSettings ? $"Correct the settings first: {wrongFields}" : $"The test cannot tell the cause. {suspects}";
        AddLoss(offset, evidence, fix, count);
    }

    public Finding[] ToFindings() => (Finding[])findings.ToArray(typeof(Finding));

    private void AddLoss(uint offset, string message, string fix, long count)
    {
        string word = Text.Hex(TestArea.AddressOf(offset & ~3u));
        Add(new Finding(FindingIds.DataLost, Severity.Error, word, message, fix) { Count = count });
    }

    private void Add(Finding finding)
    {
        Reports++;
        for (int i = 0; i < findings.Count; i++)
        {
            var earlier = (Finding)findings[i]!;
            if (earlier.Subject == finding.Subject)
            {
                findings[i] = earlier.Times(earlier.Count + finding.Count);
                return;
            }
        }

        findings.Add(finding);
    }
}
