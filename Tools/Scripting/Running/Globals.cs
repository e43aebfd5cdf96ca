using Ddr2.Scripting.Values;

namespace Ddr2.Scripting.Running;

/// <summary>A function of the host's. <paramref name="Accesses"/> is about how many bus accesses a call makes.</summary>
internal sealed record HostFunction(int Parameters, Func<uint[], uint> Body, int Accesses);

/// <summary>
/// What a name means outside every function. Code holds this slot and not its contents, because a file that is loaded later,
/// or a later line in the shell, may still fill it.
/// </summary>
internal sealed class Global(string name, int number)
{
    public string Name { get; } = name;

    /// <summary>Tells it from every other global.</summary>
    public int Number { get; } = number;

    public Location? Variable { get; set; }

    public Value? Constant { get; set; }

    public Function? Function { get; set; }

    public HostFunction? Host { get; set; }

    public bool IsDefined => Variable != null || Constant != null || Function != null || Host != null;
}

/// <summary>The slots of all names that scripts have mentioned.</summary>
internal sealed class Globals
{
    private readonly OrderedDictionary<string, Global> slots = [];

    public IEnumerable<Global> Defined => slots.Values.Where(global => global.IsDefined);

    public Global this[string name] => Find(name) ?? (slots[name] = new Global(name, slots.Count));

    public Global? Find(string name) => slots.GetValueOrDefault(name);

    /// <summary>Returns an action that undoes every definition made after now.</summary>
    public Action Checkpoint()
    {
        var saved = slots.Values.Select(global => (global.Variable, global.Constant, global.Function)).ToList();
        return () =>
        {
            foreach (Global global in slots.Values)
            {
                (global.Variable, global.Constant, global.Function) = saved.ElementAtOrDefault(global.Number);
            }
        };
    }
}
