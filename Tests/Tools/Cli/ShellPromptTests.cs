using Ddr2.Cli;
using Ddr2.Emulator;
using Ddr2.Scripting;

namespace Ddr2.Tests.Tools.Cli;

public class ShellPromptTests
{
    private const string CtrlC = "\u0003";
    private const string CtrlD = "\u0004";

    [TestCase("SDC\t.PA\t\r", "SDCFG.PAGESIZE", TestName = "Tab_finishes_a_register_and_a_field")]
    [TestCase("x = wai\t(1)\r", "x = wait_us(1)", TestName = "Tab_finishes_a_function")]
    [TestCase("sdt\t↓\t\r", "SDTIM2", TestName = "Tab_lists_several_names_in_any_case")]
    [TestCase("DMCCTL.\t\t\r", "DMCCTL.IFRESET", TestName = "Tab_after_a_dot_lists_the_fields")]
    [TestCase("zzz\t\r", "zzz", TestName = "Tab_with_no_name_changes_nothing")]
    [TestCase("SD\r", "SD", TestName = "Enter_takes_the_line_as_typed")]
    [TestCase("1\r2\r↑↑\r", "1|2|1", TestName = "The_up_arrow_recalls_earlier_lines")]
    [TestCase("if (1) { // one\r}\r", "if (1) { // one\n}", TestName = "An_open_brace_asks_for_another_line")]
    [TestCase($"junk{CtrlC}1\r", "1", TestName = "Ctrl_C_drops_the_line")]
    public void Keys_give_pieces_of_input(string keys, string pieces)
    {
        EmulatedBoard board = Boards.Running();
        var interpreter = new Interpreter(board.AddressSpace, board.Delay, board.Description.Clock);
        interpreter.Define("wait_us", parameters: 1, _ => 0);

        IEnumerable<string> read = new ShellPrompt(interpreter, new Keyboard(keys + CtrlD)).Read().TakeWhile(piece => piece != "exit");

        Assert.That(string.Join('|', read).ReplaceLineEndings("\n"), Is.EqualTo(pieces));
    }
}
