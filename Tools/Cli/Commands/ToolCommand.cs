using System.CommandLine;

namespace Ddr2.Cli;

/// <summary>One of the tool's commands.</summary>
internal abstract class ToolCommand : Command
{
    protected ToolCommand(string name, string description, Option[] options)
        : base(name, description) => Array.ForEach(options, Options.Add);

    public abstract IReadOnlyList<string> Examples { get; }

    public int Run(Call call)
    {
        using (call)
        {
            return Execute(call);
        }
    }

    /// <summary>Does the job, and gives the exit status.</summary>
    protected abstract int Execute(Call call);
}
