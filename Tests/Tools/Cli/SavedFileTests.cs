namespace Ddr2.Tests.Tools.Cli;

/// <summary>An ordinary file reads the same however it was saved, and wherever it is read.</summary>
public class SavedFileTests
{
    [TestCase("Tests/Cases/scripts/starter-kit.gel", "check", "/* 7.8 µs */")]
    [TestCase("Tests/Cases/dumps/small-pages.txt", "check", "Speicher für µC")]
    [TestCase("Tests/Cases/dumps/saved.dat", "check", "")]
    [TestCase("Tests/Cases/parts/2gb-800-x16.toml", "calc --part", "")]
    [TestCase("Tests/Cases/commands/legal.txt", "verify --part MT47H128M16-3", "# 200 µs")]
    [TestCase("examples/board.toml", "calc --board", "# 85 °C")]
    [TestCase("examples/two-masters.trace", "simulate", "# 4 µs")]
    public void Encoding_and_line_ends_make_no_difference(string sample, string command, string firstLine)
    {
        using var folder = new ScratchFolder();
        string text = $"{firstLine}\n{File.ReadAllText(Repository.PathOf(sample))}";
        var reference = Ddr2Run.Of(command, folder.Write(Path.GetFileName(sample), text));

        Assert.That(reference.Error, Is.Empty);
        foreach ((string form, byte[] bytes) in SavedForms.Of(text))
        {
            Assert.That(Ddr2Run.Of(command, folder.Write(Path.GetFileName(sample), bytes)), Is.EqualTo(reference), form);
        }
    }

    [TestCase("run", "Tests/Cases/scripts/starter-kit.gel", "250.0")]
    [TestCase("check", "Tests/Cases/dumps/memory-window.txt", "no findings")]
    [TestCase("calc --clock 266.67 --part", "Tests/Cases/parts/guide-example.toml", "127.5 ns")]
    [TestCase("verify", "Tests/Cases/commands/legal.txt", "no findings")]
    [TestCase("simulate", "examples/two-masters.trace", " MB/s")]
    public void A_decimal_comma_in_the_locale_makes_no_difference(string command, string sample, string shown)
    {
        string[] arguments = [Path.Combine(AppContext.BaseDirectory, "Ddr2.Cli.dll"), .. command.Split(' '), Repository.PathOf(sample)];

        string german = Tool.Run(Tool.Find("dotnet", "dotnet.exe"), arguments, ("LC_ALL", "de_DE.UTF-8"));

        Assert.That(german, Does.Contain(shown).And.Not.Match(@"\d,\d"));
        Assert.That(german, Is.EqualTo(Tool.Run(Tool.Find("dotnet", "dotnet.exe"), arguments, ("LC_ALL", "C"))));
    }
}
