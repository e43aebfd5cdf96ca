using Ddr2.Hal;

namespace Ddr2.Tests.Tools.Scripting;

internal sealed class HardwareAccessTests
{
    [TestCase("*(char *)1 = 0x1FF; *(short *)2; *(long *)4;", "W8 00000001=FF,R16 00000002,R32 00000004")]
    [TestCase("*(uint64_t *)8 = -1; *(float *)4 = 1;", "W64 00000008=FFFFFFFFFFFFFFFF,W32 00000004=3F800000")]
    [TestCase("short *p = (short *)16; *p++ |= 1; p[1] = 2;", "R16 00000010,W16 00000010=1,W16 00000014=2")]
    [TestCase("*(int *)0 = *(int *)4 = 3;", "W32 00000004=3,W32 00000000=3")]
    [TestCase("PERCFG1 = 2; *(&SDTIM1 + 1) = 1;", "W32 02AC002C=2,W32 78000014=1")]
    [TestCase("SDCFG = 0x00530A20; SDCFG.CL = 4;", "W32 78000008=530A20,R32 78000008,W32 78000008=530820")]
    [TestCase("DMCCTL.RL += 5;", "R32 780000E4,W32 780000E4=5")]
    [TestCase("(*(int *)0x78000008).NM = 1;", "R32 78000008,W32 78000008=4000")]
    [TestCase("int SDCFG = 1, a[2]; SDCFG++; a[1] = sizeof SDRFC; BPRIO = SDCFG;", "W32 78000020=2")]
    public void The_bus_sees_each_access_once_at_its_width(string statements, string accesses) =>
        Assert.That(Bench.After($"main() {{ {statements} }}").Accesses, Is.EqualTo(accesses.Split(',')));

    [Test]
    public void Each_statement_takes_a_clock_which_has_passed_by_the_next_access()
    {
        var bench = new Bench();
        var times = new List<long>();
        bench.OnWrite = () => times.Add(bench.Now.InPicoseconds);

        bench.Run("main() { BPRIO = 1; ; ; BPRIO = 2; int n = 0; }");

        Assert.That(times.Append(bench.Now.InPicoseconds), Is.EqualTo(new[] { 4_000, 16_000, 20_000 }));
    }

    [Test]
    public void An_access_belongs_to_the_line_that_uses_the_macro_or_makes_the_call()
    {
        var bench = new Bench();
        var lines = new List<long>();
        bench.OnWrite = () => lines.Add(bench.Interpreter.CurrentLine!.Line);

        bench.Run("""
            #define SET(x) do { BPRIO = x; } while (0)
            word() { return SDRFC = 1; }
            main() {
                SET(1);
                SDCFG = word();
                for (int i = 0; i < 1; BPRIO = ++i)
                    ;
            }
            """);

        Assert.That(lines, Is.EqualTo(new[] { 4, 2, 5, 6 }));
    }

    [Test]
    public void A_host_function_gets_words_and_the_time_unless_the_script_has_its_own()
    {
        var bench = new Bench();
        bench.Interpreter.Define("sum", 3, words => words[0] + words[1] + words[2] + (uint)bench.Now.InPicoseconds);

        Assert.That(bench.Interpreter.Evaluate("sum(-1, 2.5)").Number, Is.EqualTo(4_001));
        Assert.That(() => bench.Interpreter.Evaluate("sum(1, 2, 3, 4)"), Throws.TypeOf<InputException>());
        Assert.That(bench.Interpreter.Evaluate("sum() { return 7; } sum()").Number, Is.EqualTo(7));
    }

    [Test]
    public void A_refusal_by_the_host_gets_the_line_and_any_other_exception_passes_through()
    {
        var bench = new Bench();
        var bug = new InvalidOperationException();
        bench.Interpreter.Define("refuse", 0, _ => throw new Ddr2Exception("no"));
        bench.Interpreter.Define("crash", 0, _ => throw bug);

        Assert.That(
            () => bench.Run("main() {\nrefuse(); }"),
            Throws.TypeOf<InputException>().With.Message.EqualTo("test.c:2: no"));
        Assert.That(() => bench.Run("main() { crash(); }"), Throws.Exception.SameAs(bug));
    }

    [Test]
    public void A_failed_assertion_is_counted_on_its_line_and_the_run_goes_on()
    {
        Bench bench = Bench.After("main() {\nfor (int i = 0; i < 3; i++) assert(i == 1, \"one\");\nassert(0); puts(\"end\"); }");

        Assert.That(bench.Interpreter.Findings.Select(finding => $"{finding} {finding.Subject} {finding.Count}"), Is.EqualTo(new[]
        {
            "test.c:2: error: An assertion in main does not hold: one [assertion-failed] main 2",
            "test.c:3: error: An assertion in main does not hold [assertion-failed] main 1",
        }));
        Assert.That(bench.Output, Is.EqualTo("end\n"));
    }
}
