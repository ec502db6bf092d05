using System.Runtime.ExceptionServices;
using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Volatility;

namespace Shortfall.Statistics.Backtesting.Rolling;

/// <summary>
/// Forecasts each day of a series by applying an estimator to the window of days just before it. On a day of refitting,
/// a forecast has the same bits as <see cref="Estimator.Apply"/> on its window. It belongs to one thread, and serves
/// any number of series.
/// </summary>
/// <remarks>Day 0 is the first value after the first window. Refitting starts on that day.</remarks>
internal abstract class RollingForecaster(RollingMethod method)
{
    // Small enough to share a series evenly among threads, and large enough to fill a script's batch.
    private const int DaysPerChunk = 256;

    protected int Window => method.Window;

    protected int Refit => method.Refit;

    public static RollingForecaster Bind(RollingMethod method, IReadOnlyList<Level> levels, Tail tail)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(method.Window);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(method.Refit);
        return method.Estimator switch
        {
            NextDayEstimator estimator => new RollingFilter(method, estimator, levels, tail),
            TailEstimator estimator when method is { Refit: 1, IsExpanding: false } => new RollingTail(
                method,
                estimator,
                levels,
                tail
            ),
            _ => method.Estimator.BindRolling(method, levels, tail) ?? new RollingSample(method, levels, tail),
        };
    }

    /// <summary>Forecasts every day after the first window. The result does not depend on the threads.</summary>
    /// <exception cref="ArgumentException">A value is not finite.</exception>
    public static ForecastPath ForecastAll(
        RollingMethod method,
        double[] values,
        IReadOnlyList<Level> levels,
        Tail tail,
        int threads
    )
    {
        if (!Array.TrueForAll(values, double.IsFinite))
            throw new ArgumentException("Every value must be a finite number.", nameof(values));
        var path = new ForecastPath(Math.Max(values.Length - method.Window, 0), levels, tail, method.Inputs);

        // Each chunk starts with a refit, so it needs nothing from the one before.
        var chunkDays = (long)method.Refit * Math.Max(DaysPerChunk / method.Refit, 1);
        var chunks = (path.Days + chunkDays - 1) / chunkDays;
        try
        {
            var options = new ParallelOptions { MaxDegreeOfParallelism = threads };
            Parallel.For(0, chunks, options, () => Bind(method, levels, tail), RollChunk, _ => { });
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
        return path;

        RollingForecaster RollChunk(long chunk, ParallelLoopState loop, RollingForecaster forecaster)
        {
            var first = chunk * chunkDays;
            forecaster.Roll(values, path, (int)first, (int)Math.Min(first + chunkDays, path.Days));
            return forecaster;
        }
    }

    /// <summary>Fills the whole path on this thread.</summary>
    /// <param name="values">A window, and then a value for each of the path's days. All are finite.</param>
    public void Forecast(ReadOnlySpan<double> values, ForecastPath path)
    {
        if (path.Days > 0)
            Roll(values, path, firstDay: 0, endDay: path.Days);
    }

    /// <summary>Fills at least one day of the path. The first is a day of refitting, and the end is left out.</summary>
    protected abstract void Roll(ReadOnlySpan<double> values, ForecastPath path, int firstDay, int endDay);

    /// <summary>The values from which a day's forecast is made. They end just before that day.</summary>
    protected ReadOnlySpan<double> WindowOf(ReadOnlySpan<double> values, int day) =>
        values[(method.IsExpanding ? 0 : day)..(Window + day)];

    /// <summary>The last day of refitting up to this one.</summary>
    protected int RefitDayOf(int day) => day - day % Refit;
}
