using Ddr2.Hal;

namespace Ddr2.Emulator;

/// <summary>Remembers which line set each field, and reports the writes that a lock refused without a word.</summary>
internal sealed class WriteLedger(FindingLog log)
{
    private readonly Dictionary<string, SourceLine> origins = [];
    private readonly HashSet<Register> readSinceWritten = [];
    private readonly List<Refusal> refusals = [];

    /// <summary>By name: the line that set each field or last tried to, and the line that changed a register's reserved bits.</summary>
    public Dictionary<string, SourceLine> Origins()
    {
        var all = new Dictionary<string, SourceLine>(origins);
        foreach (Refusal refusal in refusals.Where(refusal => refusal is { IsMadeGood: false, Source: not null }))
        {
            all[refusal.Field.Name] = refusal.Source!;
        }

        return all;
    }

    public void NoteRead(Register register) => readSinceWritten.Add(register);

    public void NoteReset() => origins.Clear();

    public void NoteWrite(Register register, uint before, uint after, uint value, uint lanes, uint locked)
    {
        // A read-modify-write speaks only for what it changes; a plain write for the whole word.
        uint stated = (before ^ after) | (readSinceWritten.Remove(register) ? 0 : lanes & ~locked);
        SourceLine? line = log.Locator?.Invoke();
        if (((before ^ after) & register.ReservedBits) != 0)
        {
            NoteOrigin(register.Name, line);
        }

        bool isRefused = false;
        foreach (Field field in register.GetFields())
        {
            Refusal? earlier = refusals.Find(refusal => refusal.Field == field);
            if (((value ^ before) & locked & field.Mask) != 0)
            {
                isRefused = true;
                if (earlier is not { IsMadeGood: false })
                {
                    refusals.RemoveAll(refusal => refusal.Field == field);
                    refusals.Add(new Refusal(field, line));
                }
            }
            else if (field.IsSetIn(stated))
            {
                NoteOrigin(field.Name, line);
                earlier?.IsMadeGood = true;
            }
        }

        if (refusals.Exists(refusal => refusal.Field.Register == register))
        {
            Finding finding = Describe(register);
            if (isRefused)
            {
                log.Add(finding);
            }

            log.Amend(finding);
        }
    }

    private void NoteOrigin(string name, SourceLine? line)
    {
        if (line != null)
        {
            origins[name] = line;
        }
    }

    private Finding Describe(Register register)
    {
        List<Refusal> all = refusals.FindAll(refusal => refusal.Field.Register == register);
        List<Refusal> lasting = all.FindAll(refusal => !refusal.IsMadeGood);
        List<Refusal> shown = lasting.Count > 0 ? lasting : all;
        string locks = string.Join(" and ", shown.Select(refusal => refusal.Field.UnlockedBy).Distinct());
        string message = $"A write to {register.Name} left {string.Join(", ", shown.Select(refusal => refusal.Field))} unchanged, because "
            + $"of a 0 in {locks}{(lasting.Count > 0 ? "" : "; a later write made up for it")}";
        string fix = $"Set {locks} in SDCFG before this write, and clear it afterwards";
        return new Finding(FindingIds.WriteLocked, lasting.Count > 0 ? Severity.Error : Severity.Warning, register.Name, message, fix)
        {
            Source = shown[0].Source,
        };
    }

    private sealed class Refusal(Field refused, SourceLine? source)
    {
        public Field Field => refused;

        public SourceLine? Source => source;

        public bool IsMadeGood { get; set; }
    }
}
