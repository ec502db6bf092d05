using Shortfall.Documents.Text;

namespace Shortfall.Documents.Figures;

/// <summary>A labelled mark on an axis.</summary>
internal sealed record Tick(double Value, Phrase Label);

/// <summary>The range of a panel's axis, and its ticks.</summary>
internal sealed record Scale(double Min, double Max, bool Log)
{
    public IReadOnlyList<Tick> Ticks { get; init; } = [];

    /// <summary>Reaches a little beyond the values, but not below a zero that they start at.</summary>
    public static Scale Over(IEnumerable<double> values, bool log)
    {
        var shown = values.Where(value => double.IsFinite(value) && (!log || value > 0)).DefaultIfEmpty(1).ToList();

        var min = Limited(shown.Min(), log);
        var max = Limited(shown.Max(), log);
        if (log)
        {
            var factor = Math.Max(Math.Pow(max / min, 0.05), 1.02);
            return new Scale(min / factor, max * factor, Log: true);
        }

        var margin = Margin(min, max);
        var startsAtZero = min == 0 && max > 0;
        return new Scale(startsAtZero ? 0 : min - margin, max + margin, Log: false);
    }

    /// <summary>Ticks at 0, -1, -2 and so on, so that the first category is at the top.</summary>
    public static Scale OfCategories(IReadOnlyList<Phrase> labels) =>
        new Scale(0.4 - labels.Count, 0.6, Log: false)
        {
            Ticks = [.. labels.Select((label, index) => new Tick(-index, label))],
        };

    /// <summary>0 at the lower end and 1 at the upper.</summary>
    public double Position(double value)
    {
        if (!Log)
            return (value - Min) / (Max - Min);
        return value <= 0 ? double.NegativeInfinity : Math.Log(value / Min) / Math.Log(Max / Min);
    }

    /// <summary>The inverse of <see cref="Position"/>.</summary>
    public double ValueAt(double position) =>
        Log ? Min * Math.Pow(Max / Min, position) : Min + (position * (Max - Min));

    /// <summary>With as many round ticks as leave room for their labels.</summary>
    /// <param name="room">The share of the axis that a label takes.</param>
    /// <param name="preferred">The grid's own values, which are the best ticks if they fit.</param>
    public Scale WithTicks(Func<Phrase, double> room, IReadOnlyList<double> preferred)
    {
        var candidates = RoundTicks
            .Candidates(this)
            .Prepend([.. preferred.Order()])
            .Where(values => values.Count is >= 2 and <= 9)
            .Select(values => RoundTicks.Label(values, Log));
        return WithFirstThatFits([.. candidates], room);
    }

    /// <summary>As <see cref="WithTicks"/>, for a scale of days since the origin.</summary>
    public Scale WithDateTicks(Func<Phrase, double> room, DateTime origin) =>
        WithFirstThatFits([.. DateTicks.Candidates(this, origin).Where(ticks => ticks.Count >= 2)], room);

    private Scale WithFirstThatFits(List<List<Tick>> candidates, Func<Phrase, double> room)
    {
        bool AreApart(Tick lower, Tick upper) =>
            Position(upper.Value) - Position(lower.Value) >= (room(lower.Label) + room(upper.Label)) / 2;
        bool Fit(List<Tick> ticks) => ticks.Zip(ticks.Skip(1), AreApart).All(apart => apart);

        return this with
        {
            Ticks = candidates.Find(Fit) ?? candidates.LastOrDefault() ?? [],
        };
    }

    /// <summary>Keeps an end of a scale where the ratio of the two ends cannot overflow.</summary>
    private static double Limited(double value, bool log)
    {
        const double Largest = 1e130;
        const double Smallest = 1 / Largest;
        if (Math.Abs(value) < Smallest)
            return log ? Smallest : 0;
        return Math.Clamp(value, -Largest, Largest);
    }

    private static double Margin(double min, double max)
    {
        // The floor keeps the ends apart within the digits that TeX computes with.
        if (max > min)
            return Math.Max((max - min) * 0.06, Math.Abs(max) * 0.001);
        return min == 0 ? 1 : Math.Abs(min) * 0.1;
    }
}
