using Ddr2.Cli;

return CommandLine.Run(args, Terminal.OfProcess());
