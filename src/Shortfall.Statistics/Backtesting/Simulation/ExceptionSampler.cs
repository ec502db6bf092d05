using Shortfall.Statistics.Distributions;
using Shortfall.Statistics.Numerics;
using Shortfall.Statistics.Random;
using static Shortfall.Statistics.Numerics.LaneMath;

namespace Shortfall.Statistics.Backtesting.Simulation;

/// <summary>
/// Simulates series from a record's forecasts, drawing only their exceptions. It belongs to one thread.
/// </summary>
/// <remarks>
/// The series are laid end to end, and the number of quiet days before the next exception is geometric. So the cost
/// grows with the number of exceptions, not of days.
/// </remarks>
internal sealed class ExceptionSampler(BacktestRecord record)
{
    // It decides the order of the draws, so changing it changes the p-values.
    private const int Batch = 256;

    // A discrete forecast may allow no exception at all. Then the search for series that have one must end.
    private const long MostSeriesPerSimulation = 100;

    private readonly LaneBuffer quietDays = new(Batch);
    private readonly LaneBuffer excesses = new(Batch);
    private readonly int[] dayIndices = new int[Batch];
    private readonly int[] positions = new int[Batch];

    // For each exception in the batch, how many series ended since the one before it.
    private readonly double[] seriesEnded = new double[Batch];

    public SeriesComparison Compare(ExcessLaw law, int simulations, RandomStream random)
    {
        var days = record.Days;
        var comparison = new SeriesComparison(ObservedSums(), simulations);
        var series = default(ExceptionSums);
        var seriesLeft = MostSeriesPerSimulation * simulations;
        var lastDay = -1;
        while (true)
        {
            lastDay = DrawDays(ref random, lastDay);
            law.Draw(positions, ref random, excesses.Vectors);
            var drawn = excesses.Values;
            for (var i = 0; i < Batch; i++)
            {
                if (seriesEnded[i] > 0)
                {
                    comparison.Add(series);
                    comparison.AddEmpty(seriesEnded[i] - 1);
                    seriesLeft--;
                    if (comparison.IsComplete || seriesLeft == 0)
                        return comparison;
                    series = default;
                }

                ref readonly var day = ref days[dayIndices[i]];
                if (drawn[i] > 0)
                    series.Add(day, drawn[i] * day.ExpectedExcess);
            }
        }
    }

    /// <summary>The exceptions that <see cref="Compare"/> sums, one by one and without end.</summary>
    public IEnumerable<SimulatedException> Draw(ExcessLaw law, RandomStream random)
    {
        var series = 0.0;
        var lastDay = -1;
        while (true)
        {
            lastDay = DrawDays(ref random, lastDay);
            law.Draw(positions, ref random, excesses.Vectors);
            for (var i = 0; i < Batch; i++)
            {
                series += seriesEnded[i];
                yield return new SimulatedException(series, dayIndices[i], excesses.Values[i]);
            }
        }
    }

    private ExceptionSums ObservedSums()
    {
        var sums = default(ExceptionSums);
        foreach (ref readonly var day in record.Days)
        {
            if (day.IsException)
                sums.Add(day, day.Excess);
        }

        return sums;
    }

    /// <summary>
    /// Draws the days of a batch of exceptions that follow the one on this day, and returns the last.
    /// </summary>
    private int DrawDays(ref RandomStream random, int day)
    {
        Variates.LogUniform(ref random, quietDays.Vectors);
        var perLog2 = All(Math.Log(2) / ScalarMath.Log1P(-record.Level.TailProbability));
        foreach (ref var vector in quietDays.Vectors)
            vector = Vector512.Floor(vector * perLog2);

        var count = record.Count;
        var recordPositions = record.Positions;
        var quiet = quietDays.Values;
        double next = day;
        for (var i = 0; i < Batch; i++)
        {
            next += quiet[i] + 1;
            var ended = 0.0;
            if (next >= count)
            {
                ended = Math.Floor(next / count);

                // The clamp matters only at levels so high that the skips are no longer exact in doubles.
                next = Math.Clamp(next - ended * count, 0, count - 1);
            }

            day = double.ConvertToIntegerNative<int>(next);
            seriesEnded[i] = ended;
            dayIndices[i] = day;
            positions[i] = recordPositions[day];
        }

        return day;
    }
}
