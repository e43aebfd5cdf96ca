using Ddr2.Hal;
using Ddr2.Scripting;

namespace Ddr2.Tests.Tools.Scripting;

internal sealed class ShellInputTests
{
    [Test]
    public void Definitions_persist_and_may_come_after_their_users()
    {
        Interpreter shell = new Bench().Interpreter;
        foreach (string line in new[] { "f() { return g() + n + E; }", "#define K 100", "g() { return K; }", "int n = 20;" })
        {
            Assert.That(shell.Evaluate(line).HasValue, Is.False);
        }

        Assert.That(shell.Evaluate("enum { E = 3 }; f()").Number, Is.EqualTo(123));
        Assert.That(shell.Names, Is.SupersetOf(new[] { "f", "n", "K", "assert" }));
    }

    [TestCase("1 +")]
    [TestCase("break;")]
    public void Input_that_is_refused_runs_nothing_and_defines_nothing(string mistake)
    {
        var bench = new Bench();
        string[] names = [.. bench.Interpreter.Names];

        Assert.Throws<InputException>(
            () => bench.Interpreter.Evaluate($"#define M 1\ntypedef int T; int n; f() {{}} BPRIO = 1; {mistake}"));

        Assert.That(bench.Accesses, Is.Empty);
        Assert.That(bench.Interpreter.Names, Is.EqualTo(names));
        Assert.That(bench.Interpreter.Evaluate("int T = 2; T").Number, Is.EqualTo(2));
    }

    [Test]
    public void Lines_run_on_and_the_shell_outlives_its_errors()
    {
        Interpreter shell = new Bench().Interpreter;
        shell.Evaluate("f(n) {\n  return n ? f(n) : 5;\n}");

        Assert.That(() => shell.Evaluate("f(1)"), Throws.Exception.Message.StartsWith("shell:2: the call depth"));
        Assert.That(() => shell.Evaluate("1 2"), Throws.Exception.Message.StartsWith("shell:5:3: expected ';'"));
        Assert.That(shell.Evaluate("while (1) puts(\"\");").HasValue, Is.False);
        Assert.That(shell.Findings.Single().Source!.ToString(), Is.EqualTo("shell:6"));
        Assert.That(shell.Evaluate("f(0)").Number, Is.EqualTo(5));
    }

    [TestCase("SDCFG", "SDCFG", null, 1)]
    [TestCase("SDTIM1 = SDCFG;", "SDTIM1", null, 2)]
    [TestCase("((int *)0x78000000)[1]", "DMCSTAT", null, 1)]
    [TestCase("SDCFG.CL = 4", "SDCFG", "CL", 2)]
    [TestCase("SDCFG + 1", null, null, 1)]
    [TestCase("&SDCFG", null, null, 0)]
    [TestCase("*(char *)0x78000008", null, null, 1)]
    [TestCase("int n; n = SDCFG", null, null, 1)]
    [TestCase("SDCFG; true", null, null, 1)]
    public void A_register_is_named_with_no_further_access(string input, string? register, string? field, int accesses)
    {
        var bench = new Bench();

        Evaluation result = bench.Interpreter.Evaluate(input);

        Assert.That((result.Register?.Name, result.Field?.Name, bench.Accesses.Count), Is.EqualTo((register, field, accesses)));
    }

    [TestCase("1.5 * 3", true, "4.5", true)]
    [TestCase("0.1f", true, "0.1", true)]
    [TestCase("\"a\" \"b\"", true, "ab", false)]
    [TestCase("-1;", true, null, true)]
    [TestCase("1u", true, null, false)]
    [TestCase("f() { return 1; } f();", false, null, false)]
    [TestCase("puts(\"\")", false, null, false)]
    [TestCase("", false, null, false)]
    [SetCulture("fr-FR")]
    public void A_result_tells_its_kind(string input, bool hasValue, string? text, bool isSigned)
    {
        Evaluation result = new Bench().Interpreter.Evaluate(input);

        Assert.That((result.HasValue, result.Text, result.IsSigned), Is.EqualTo((hasValue, text, isSigned)));
    }

    [TestCase("f() {", false)]
    [TestCase("f(1,", false)]
    [TestCase("1 /* a", false)]
    [TestCase("#define A \\", false)]
    [TestCase("#if 1", false)]
    [TestCase("f() { }", true)]
    [TestCase("puts(\"{\") // (", true)]
    [TestCase("#define OPEN {", true)]
    [TestCase("puts(\"a);", true)]
    [TestCase(") (", true)]
    public void Input_is_complete_when_no_more_lines_could_help(string input, bool expected) =>
        Assert.That(Interpreter.IsComplete(input), Is.EqualTo(expected));
}
