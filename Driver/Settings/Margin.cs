using System.Collections;
using Ddr2.Hal;

namespace Ddr2.Driver;

/// <summary>One timing field against its datasheet figure.</summary>
public sealed class Margin
{
    private Margin(Field field, string symbol, Duration limit, Duration given)
    {
        Field = field;
        Symbol = symbol;
        Limit = limit;
        Given = given;
    }

    /// <summary>The field.</summary>
    public Field Field { get; }

    /// <summary>The datasheet's name for the figure, such as tRCD.</summary>
    public string Symbol { get; }

    /// <summary>The datasheet's figure: the most for REFRESH_RATE, the least for every other field.</summary>
    public Duration Limit { get; }

    /// <summary>The time that the field gives.</summary>
    public Duration Given { get; }

    /// <summary>The time to spare. It is negative when the field breaks the limit.</summary>
    public Duration Slack => Field == RegisterMap.RefreshRate ? Limit - Given : Given - Limit;

    /// <summary>The margin of every timing field for which there is a word.</summary>
    public static Margin[] Of(RegisterValues words, BoardDescription board)
    {
        var margins = new ArrayList();
        if (words.Has(RegisterMap.Sdrfc))
        {
            Duration interval = board.Clock.TimeOf(new Cycles(words[RegisterMap.RefreshRate]));
            margins.Add(new Margin(RegisterMap.RefreshRate, "tREFI", Calculator.RefreshInterval(board), interval));
        }

        foreach (TimingNeed need in TimingNeed.Of(board))
        {
            if (words.Has(need.Field.Register))
            {
                margins.Add(new Margin(need.Field, need.Symbol, need.Time, need.TimeGivenBy(words[need.Field])));
            }
        }

        return (Margin[])margins.ToArray(typeof(Margin));
    }
}
