using Shortfall.Statistics.Distributions;
using Shortfall.Statistics.Numerics;
using Shortfall.Statistics.Random;

namespace Shortfall.Statistics.Backtesting.Simulation;

/// <summary>
/// Simulates every day of one series after another from a record's forecasts, for a test that may read them all. The
/// exceptions are those that the built-in tests get, and the quiet days between them have a stream of their own.
/// </summary>
/// <param name="exceptions">Those of all the series, in order and without end.</param>
internal sealed class WholeSeriesSampler(
    BacktestRecord record,
    ExcessLaw law,
    IEnumerable<SimulatedException> exceptions,
    RandomStream quietDays
)
{
    private readonly IEnumerator<SimulatedException> next = AtFirst(exceptions);
    private readonly LaneBuffer work = new(record.Count);
    private RandomStream random = quietDays;
    private int series;

    /// <param name="pits">Empty if they are not wanted.</param>
    public void Draw(Span<double> values, Span<double> pits)
    {
        DrawQuietDays(values, pits);
        for (; next.Current.Series == series; next.MoveNext())
        {
            var (_, index, excess) = next.Current;
            var day = record.Days[index];
            values[index] = day.ValueAtRisk - Math.Max(excess, 0) * day.ExpectedExcess;
            if (!pits.IsEmpty)
                pits[index] = law.TailOn(record.Positions[index]).ProbabilityBeyond(excess);
        }
        series++;
    }

    private static IEnumerator<SimulatedException> AtFirst(IEnumerable<SimulatedException> exceptions)
    {
        var enumerator = exceptions.GetEnumerator();
        enumerator.MoveNext();
        return enumerator;
    }

    /// <summary>Draws each day on the condition that it is no exception.</summary>
    private void DrawQuietDays(Span<double> values, Span<double> pits)
    {
        var probability = record.Level.TailProbability;
        Variates.Uniform(ref random, work.Vectors);
        Variates.Rescale(work.Vectors, factor: 1 - probability, shift: probability);
        work.Values[..pits.Length].CopyTo(pits);
        law.ToExcesses(record.Positions, work);

        // Rounding may have put a value just beyond the VaR.
        var days = record.Days;
        var excesses = work.Values;
        for (var index = 0; index < days.Length; index++)
            values[index] = days[index].ValueAtRisk - Math.Min(excesses[index], 0) * days[index].ExpectedExcess;
    }
}

/// <param name="Series">
/// Counted from 0. A double, because a very high level skips more series than a long holds.
/// </param>
/// <param name="Day">Its index among the record's days.</param>
/// <param name="Excess">As an <see cref="ExcessLaw"/> draws it.</param>
internal readonly record struct SimulatedException(double Series, int Day, double Excess);
