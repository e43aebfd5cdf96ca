namespace Ddr2.Hal;

/// <summary>The catalogue: Micron's MT47H parts, and the speed bins that every maker meets.</summary>
public static class Parts
{
    /// <summary>The part with this name or Micron ordering code, in any letter case.</summary>
    /// <exception cref="Ddr2Exception">There is none. The message gives the nearest names.</exception>
    public static Part Find(string name)
    {
        string wanted = PartNames.WithoutOrderingDetails(name);
        foreach (Die die in Die.All())
        {
            foreach (SpeedGrade grade in SpeedGrade.All())
            {
                if (Text.Upper(NameOf(die, grade)) == wanted)
                {
                    return Build(die, grade);
                }
            }
        }

        string nearest = PartNames.Nearest(wanted, GetAll());
        throw new Ddr2Exception($"there is no part {Text.Quote(name)} in the catalogue; the nearest are {nearest}");
    }

    /// <summary>Every part in the catalogue.</summary>
    public static Part[] GetAll()
    {
        Die[] dies = Die.All();
        SpeedGrade[] grades = SpeedGrade.All();
        var parts = new Part[dies.Length * grades.Length];
        for (int i = 0; i < parts.Length; i++)
        {
            parts[i] = Build(dies[i / grades.Length], grades[i % grades.Length]);
        }

        return parts;
    }

    private static string NameOf(Die die, SpeedGrade grade) =>
        grade.Name[0] == '-' ? die.MicronName + grade.Name : $"{grade.Name}-{die.Density}-x{die.Width}";

    private static Part Build(Die die, SpeedGrade grade) => new()
    {
        Name = NameOf(die, grade),
        Width = die.Width,
        Banks = die.Banks,
        RowBits = die.RowBits,
        ColumnBits = die.ColumnBits,
        PeriodAtCl3 = Ns(grade.Cl3),
        PeriodAtCl4 = Ns(grade.Cl4),
        PeriodAtCl5 = Ns(grade.Cl5),
        RefreshInterval = Ns("7800"),
        RefreshCycle = Ns(die.Rfc),
        Precharge = Ns(grade.RcdAndRp),
        ActivateToAccess = Ns(grade.RcdAndRp),
        WriteRecovery = Ns("15"),
        ActiveTime = Ns(grade.Ras),
        RowCycle = Ns(grade.Rc),
        ActivateToActivate = Ns(die.Width == 8 ? "7.5" : "10"),
        WriteToRead = Ns(grade.Wtr),
        ReadToPrecharge = Ns("7.5"),
        FourActivateWindow = Ns(die.Banks == 4 ? null : die.Width == 8 ? grade.FawX8 : grade.FawX16),
    };

    private static Duration Ns(string? figure) => figure == null ? default : Duration.Parse(figure + " ns");
}
