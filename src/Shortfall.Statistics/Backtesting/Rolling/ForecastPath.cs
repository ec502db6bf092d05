using Shortfall.Statistics.Distributions;
using Shortfall.Statistics.Estimators;

namespace Shortfall.Statistics.Backtesting.Rolling;

/// <summary>
/// One method's forecasts for a run of days, at several levels, in the data's own sign. A forecaster fills it, and a
/// <see cref="BacktestRecord"/> is read from it. Threads may fill different days at once.
/// </summary>
/// <param name="inputs">What the forecasts give besides the VaR.</param>
internal sealed class ForecastPath(int days, IReadOnlyList<Level> levels, Tail tail, BacktestInputs inputs)
{
    private readonly Estimate[] estimates = new Estimate[days * levels.Count];
    private readonly double[] pitsByLevel = [.. Enumerable.Repeat(double.NaN, days * levels.Count)];

    public int Days => days;

    public IReadOnlyList<Level> Levels => levels;

    public Tail Tail => tail;

    public BacktestInputs Inputs => inputs;

    /// <summary>NaN where the method has none.</summary>
    public double[] Volatilities { get; } = [.. Enumerable.Repeat(double.NaN, days)];

    /// <summary>The forecast's probability of a value worse than the realised one; NaN if it has none.</summary>
    public double[] Pits { get; } = [.. Enumerable.Repeat(double.NaN, days)];

    /// <summary>Each day's forecast distribution, but for its location and scale; null if it has none.</summary>
    public Distribution?[] Shapes { get; } = new Distribution?[days];

    /// <summary>Whether some forecast comes from a user's function that returns only the ES.</summary>
    public bool LacksValueAtRisk => Array.Exists(estimates, estimate => estimate.LacksValueAtRisk);

    /// <summary>A day's estimate at each level.</summary>
    public Span<Estimate> On(int day) => estimates.AsSpan(day * levels.Count, levels.Count);

    /// <summary>In place of <see cref="Pits"/>, a day's pit at each level: a user's cdf is told the level.</summary>
    public Span<double> PitsOn(int day) => pitsByLevel.AsSpan(day * levels.Count, levels.Count);

    /// <summary>The first forecast that failed at the level with this index, or null.</summary>
    public Estimate? FirstFailure(int level)
    {
        for (var day = 0; day < days; day++)
        {
            if (On(day)[level].Failure != Failure.None)
                return On(day)[level];
        }
        return null;
    }

    /// <summary>The mean of each of a user's extras over the days that have it, at the level with this index.</summary>
    public IEnumerable<(string Name, double Value)> MeanExtras(int level) =>
        Enumerable
            .Range(0, days)
            .SelectMany(day => On(day)[level].Extras ?? [])
            .GroupBy(extra => extra.Name, (name, ofDays) => (name, ofDays.Average(extra => extra.Value)));

    /// <summary>Refills a record, whose level is one of the path's. A failed forecast becomes a gap.</summary>
    /// <param name="realised">What happened on each day.</param>
    public void Fill(BacktestRecord record, ReadOnlySpan<double> realised)
    {
        var level = IndexOf(record.Level);
        var mirror = -tail.Sign();
        record.Clear();
        for (var day = 0; day < days; day++)
        {
            var estimate = On(day)[level];
            record.Add(
                new BacktestDay(
                    Realised: mirror * realised[day],
                    ValueAtRisk: mirror * estimate.ValueAtRisk,
                    ExpectedShortfall: mirror * estimate.ExpectedShortfall,
                    Volatilities[day],
                    Pit: double.IsNaN(Pits[day]) ? PitsOn(day)[level] : Pits[day]
                )
            );
        }
    }

    public int IndexOf(Level level)
    {
        for (var index = 0; index < levels.Count; index++)
        {
            if (levels[index] == level)
                return index;
        }
        throw new ArgumentException("The path has no forecasts at this level.", nameof(level));
    }
}
