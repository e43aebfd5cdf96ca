namespace Ddr2.Hal;

/// <summary>The figures of a catalogue part that follow from its speed, in nanoseconds. Micron's names start with a dash.</summary>
internal sealed class SpeedGrade(
    string name, string cl3, string cl4, string? cl5, string rcdRp, string ras, string rc, string wtr, string faw8, string faw16)
{
    public string Name => name;

    public string Cl3 => cl3;

    public string Cl4 => cl4;

    public string? Cl5 => cl5;

    public string RcdAndRp => rcdRp;

    public string Ras => ras;

    public string Rc => rc;

    public string Wtr => wtr;

    public string FawX8 => faw8;

    public string FawX16 => faw16;

    public static SpeedGrade[] All() =>
    [
        new("-25E", cl3: "5", cl4: "3.75", cl5: "2.5", rcdRp: "12.5", ras: "40", rc: "55", wtr: "7.5", faw8: "35", faw16: "45"),
        new("-25", cl3: "5", cl4: "3.75", cl5: "3", rcdRp: "15", ras: "40", rc: "55", wtr: "7.5", faw8: "35", faw16: "45"),
        new("-3E", cl3: "5", cl4: "3", cl5: "3", rcdRp: "12", ras: "40", rc: "54", wtr: "7.5", faw8: "37.5", faw16: "50"),
        new("-3", cl3: "5", cl4: "3.75", cl5: "3", rcdRp: "15", ras: "40", rc: "55", wtr: "7.5", faw8: "37.5", faw16: "50"),
        new("-37E", cl3: "5", cl4: "3.75", cl5: null, rcdRp: "15", ras: "40", rc: "55", wtr: "7.5", faw8: "37.5", faw16: "50"),
        new("-5E", cl3: "5", cl4: "5", cl5: null, rcdRp: "15", ras: "40", rc: "55", wtr: "10", faw8: "37.5", faw16: "50"),
        new("DDR2-400", cl3: "5", cl4: "5", cl5: null, rcdRp: "15", ras: "40", rc: "55", wtr: "10", faw8: "37.5", faw16: "50"),
        new("DDR2-533", cl3: "5", cl4: "3.75", cl5: null, rcdRp: "15", ras: "45", rc: "60", wtr: "7.5", faw8: "37.5", faw16: "50"),
        new("DDR2-667", cl3: "5", cl4: "3.75", cl5: "3", rcdRp: "15", ras: "45", rc: "60", wtr: "7.5", faw8: "37.5", faw16: "50"),
        new("DDR2-800", cl3: "5", cl4: "3.75", cl5: "2.5", rcdRp: "12.5", ras: "45", rc: "57.5", wtr: "7.5", faw8: "35", faw16: "45"),
    ];
}
