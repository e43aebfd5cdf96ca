using System.Reflection;
using System.Text.RegularExpressions;
using Ddr2.Hal;

namespace Ddr2.Tests;

/// <summary>Holds the README and the docs to what the product does.</summary>
public partial class ManualTests
{
    private static IEnumerable<string> Pages =>
        Directory.GetFiles(Repository.PathOf("docs"), "*.md").Select(page => $"docs/{Path.GetFileName(page)}").Order().Append("README.md");

    /// <summary>A line after "$ " is run. The lines below it are its output, in which "..." stands for any lines.</summary>
    [TestCaseSource(nameof(PagesWith), new object[] { "console" })]
    public void Commands_print_what_is_shown(string page)
    {
        using var folder = new ScratchFolder();
        foreach (string example in Directory.GetFiles(Repository.PathOf("examples")))
        {
            folder.Write($"examples/{Path.GetFileName(example)}", File.ReadAllBytes(example));
        }

        foreach (string[] lines in Blocks(page, "console").SelectMany(Commands))
        {
            Assert.That(lines[0], Does.Not.Match("/dev/|/sys/"), "A test must never reach a device.");
            string output = Tool.Run(
                Tool.Find("bash"),
                ["-c", $"cd \"$FOLDER\"; ddr2() {{ dotnet \"$DDR2\" \"$@\"; }}; {{ {lines[0]}; }} 2>&1 || echo \"status $?\""],
                ("FOLDER", folder.Root),
                ("DDR2", Path.Combine(AppContext.BaseDirectory, "Ddr2.Cli.dll")));

            // A command whose output is left out must succeed.
            string shown = string.Concat(lines[1..].Select(line => line == "..." ? "(.*\n)*" : $"{Regex.Escape(line)}\n"));
            Assert.That(output, shown == "" ? Does.Not.Match(@"status \d+\n$") : Does.Match($@"^{shown}(status \d\n)?\z"), lines[0]);
        }
    }

    [TestCaseSource(nameof(PagesWith), new object[] { "csharp" })]
    public void Code_is_quoted_from_the_example_tests(string page)
    {
        string examples = string.Concat(Directory.GetFiles(Repository.PathOf("examples/BringUpTests"), "*.cs").Select(File.ReadAllText));

        Assert.That(Blocks(page, "csharp").Where(block => !Unindented(examples).Contains(Unindented(block))), Is.Empty);
    }

    [TestCaseSource(nameof(PagesWith), new object[] { "c" })]
    public void Scripts_run_without_a_finding(string page)
    {
        Assert.That(Blocks(page, "c").Select(script => Ddr2Run.Fed(script, "run -").Output), Has.All.EndsWith(": no findings.\n"));
    }

    [Test]
    public void CI_runs_the_build_commands_of_the_readme()
    {
        string[] commands = [.. Blocks("README.md", "sh").SelectMany(block => block.Split('\n', StringSplitOptions.RemoveEmptyEntries))];
        string ci = File.ReadAllText(Repository.PathOf(".ci/run"));

        Assert.That(commands, Is.Not.Empty);
        Assert.That(commands.Where(command => !ci.Contains(command)), Is.Empty);
    }

    [Test]
    public void The_example_routine_is_what_calc_emits() => Assert.That(
        File.ReadAllText(Repository.PathOf("examples/BringUpTests/Ddr2BringUp.cs")),
        Is.EqualTo(Ddr2Run.Of("calc --emit csharp").Output));

    [Test]
    public void Every_finding_has_a_row()
    {
        IEnumerable<object?> ids = typeof(FindingIds).GetFields(BindingFlags.Public | BindingFlags.Static).Select(id => id.GetValue(null));

        Assert.That(ids.Where(id => !Read("docs/findings.md").Contains($"| `{id}` |")), Is.Empty);
    }

    [Test]
    public void Every_field_has_a_row_with_its_bits()
    {
        IEnumerable<string> rows = RegisterMap.GetControllerRegisters().SelectMany(register => register.GetFields())
            .Select(field => $"| {field.Name} | {field.HighBit}{(field.LowBit == field.HighBit ? "" : $":{field.LowBit}")} |");

        Assert.That(rows.Where(row => !Read("docs/registers.md").Contains(row)), Is.Empty);
    }

    [TestCaseSource(nameof(Pages))]
    public void Links_lead_somewhere(string page)
    {
        bool Leads(Match link)
        {
            string target = link.Groups["file"].Value is [_, ..] file ? Path.Combine(Path.GetDirectoryName(page)!, file) : page;
            string heading = link.Groups["heading"].Value.Replace('-', ' ');
            return Path.Exists(Repository.PathOf(target))
                && (heading == "" || Read(target).Contains($"# {heading}\n", StringComparison.OrdinalIgnoreCase));
        }

        Assert.That(Link().Matches(Read(page)).Where(link => !Leads(link)).Select(link => link.Value), Is.Empty);
    }

    private static string Read(string page) => File.ReadAllText(Repository.PathOf(page));

    private static IEnumerable<string> PagesWith(string language) => Pages.Where(page => Blocks(page, language).Any());

    private static IEnumerable<string> Blocks(string page, string language) =>
        Read(page).Split($"```{language}\n").Skip(1).Select(rest => rest.Split("```")[0]);

    private static IEnumerable<string[]> Commands(string block) =>
        $"\n{block.Replace("\\\n", "")}".Split("\n$ ").Skip(1).Select(command => command.TrimEnd('\n').Split('\n'));

    private static string Unindented(string code) => string.Join('\n', code.Split('\n').Select(line => line.Trim()));

    [GeneratedRegex(@"\]\((?<file>[^)#]*)#?(?<heading>[^)]*)\)")]
    private static partial Regex Link();
}
