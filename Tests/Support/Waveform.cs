namespace Ddr2.Tests.Support;

/// <summary>A VCD file, read back: for each signal, its changes in time order.</summary>
internal sealed class Waveform
{
    public Waveform(string text)
    {
        var names = new Dictionary<string, (string Name, int Width)>();
        string[] parts = text.Split("$enddefinitions $end");
        foreach (string[] words in parts[0].Split('\n')
            .Where(line => line.StartsWith("$var", StringComparison.Ordinal)).Select(line => line.Split(' ')))
        {
            names[words[3]] = (words[4], words[1] == "string" ? 0 : int.Parse(words[2], null));
            Changes[words[4]] = [];
        }

        long time = 0;
        foreach (string line in parts[1].Split('\n', StringSplitOptions.RemoveEmptyEntries).Where(line => line[0] != '$'))
        {
            if (line[0] == '#')
            {
                time = long.Parse(line[1..], null);
                continue;
            }

            (string value, string code) = line[0] is 'b' or 's' ? (line.Split(' ')[0][1..], line.Split(' ')[1]) : (line[..1], line[1..]);
            Changes[names[code].Name].Add((time, value.PadLeft(names[code].Width, value[0] == '1' ? '0' : value[0])));
        }
    }

    public Dictionary<string, List<(long Time, string Value)>> Changes { get; } = [];

    public IEnumerable<long> RisingEdges => Changes["DDR2CLKOUT"].Where(change => change.Value == "1").Select(change => change.Time);

    /// <summary>A signal's value at a clock edge. It fails when the signal changes right there.</summary>
    public string Sample(string signal, long time)
    {
        int index = Changes[signal].BinarySearch(
            (time, ""), Comparer<(long Time, string)>.Create((left, right) => left.Time.CompareTo(right.Time)));
        Assert.That(index, Is.Negative, $"{signal} changes on the edge at {time}");
        return Changes[signal][~index - 1].Value;
    }

    public uint Number(string signal, long time) => Convert.ToUInt32(Sample(signal, time).Replace('z', '0'), 2);
}
