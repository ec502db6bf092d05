using System.Runtime.ExceptionServices;
using Shortfall.Data;
using Shortfall.Scripts;
using Shortfall.Statistics;
using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Intervals;
using Shortfall.Statistics.Samples;
using Shortfall.Statistics.Specs;

namespace Shortfall.Analysis.Estimates;

/// <summary>Applies estimators and intervals to a user's series, and says where they should not be trusted.</summary>
public sealed class SeriesEstimator
{
    private readonly MethodChoice choice;
    private readonly IReadOnlyList<Level> levels;
    private readonly Level confidence;
    private readonly HorizonEstimator? horizon;

    /// <param name="periods">The horizon, if one is wanted besides the next period.</param>
    /// <exception cref="InputException">The horizon cannot be used.</exception>
    public SeriesEstimator(MethodChoice choice, IReadOnlyList<Level> levels, Level confidence, int? periods = null)
    {
        this.choice = choice;
        this.levels = levels;
        this.confidence = confidence;
        if (periods is null)
            return;
        horizon = new HorizonEstimator(periods.Value);
        if (choice.AreNamed && !choice.HasForecast)
        {
            throw new InputException(
                $"--horizon needs a method that forecasts, such as --method {ForecastChoice.Preferred}."
            );
        }
    }

    /// <param name="file">What messages call the file that the data come from.</param>
    /// <exception cref="InputException">A user's script cannot be run.</exception>
    public EstimateReport Run(string file, DataSet data)
    {
        var series = data.Series;
        var estimates = new SeriesEstimates[series.Count];
        try
        {
            var options = new ParallelOptions() { MaxDegreeOfParallelism = Environment.ProcessorCount };
            Parallel.For(0, series.Count, options, i => estimates[i] = Apply(series[i]));
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
        finally
        {
            ScriptWorkers.StopIdle();
        }

        return new EstimateReport(file, data, choice.AreNamed, confidence)
        {
            Series = estimates,
            ScriptWarnings = ScriptWarnings.TakeFrom(choice.Components),
        };
    }

    private SeriesEstimates Apply(DataSeries series)
    {
        var sample = Sample.Of(series.Values, series.Tail);
        var next = NextPeriod.Of(series);
        var warnings = new SeriesWarnings(series, next);
        var notes = new List<string>();
        var defaultForecasts = choice.AreNamed ? [] : ForecastChoice.For(series, next, notes);
        var hasForecast = choice.HasForecast || defaultForecasts.Length > 0;
        if (hasForecast && series.ValueDates is null)
            notes.Add("Without dates, a forecast takes the last row for the newest.");

        var estimates = new List<MethodEstimate>();
        var nextDay = new List<MethodEstimate>();
        foreach (var level in levels)
        {
            var methods = choice.For(sample.Count, level, notes).ToArray();
            Interval[] intervals = [.. methods.Select(each => each.Interval).OfType<Interval>()];
            MethodEstimate EstimateBy(Estimator method, Interval? interval) =>
                Apply(sample, level, method, interval, warnings.For(method, level, intervals, hasForecast)) with
                {
                    Contributions = series.Holdings?.Contributions(method, level, series.Tail),
                };

            estimates.AddRange(methods.Select(each => EstimateBy(each.Method, each.Interval)));
            nextDay.AddRange(defaultForecasts.Select(method => EstimateBy(method, interval: null)));
        }

        var result = new SeriesEstimates(series, estimates, [.. notes.Distinct()]) { Next = next, NextDay = nextDay };
        return horizon is null ? result : result with { Horizon = horizon.Apply(series, result.Forecasts) };
    }

    private MethodEstimate Apply(
        Sample sample,
        Level level,
        Estimator method,
        Interval? interval,
        List<string> warnings
    )
    {
        var estimate = default(Estimate);
        method.Bind(sample, [level])(new Span<Estimate>(ref estimate));
        var bare = new MethodEstimate(level, method, estimate, Interval: null, double.NaN, double.NaN, warnings);
        if (estimate.Failure != Failure.None)
        {
            var reason = estimate.Message ?? estimate.Failure.Reason();
            warnings.Add($"{method} has no estimate at level {level}: {reason.TrimEnd('.')}.");
            return bare;
        }

        if (estimate.Warning is not null)
            warnings.Add($"{method} at level {level}: {estimate.Warning.TrimEnd('.')}.");
        return interval is null ? bare : WithInterval(bare, interval, sample, warnings);
    }

    private MethodEstimate WithInterval(MethodEstimate bare, Interval interval, Sample sample, List<string> warnings)
    {
        var method = bare.Method;
        var level = bare.Level;
        MethodEstimate Without(string reason)
        {
            warnings.Add($"{method} has no interval at level {level}: {reason.TrimEnd('.')}.");
            return bare;
        }

        if (interval.ValidationError(level) is { } validationError)
            return Without(validationError);
        var coverage = (double)confidence.Value;
        var ends = interval.Apply(sample.Values, level, sample.Tail, coverage, MethodChoice.Resamples);
        if (ends.Failure != Failure.None)
            return Without(ends.Message ?? ends.Failure.Reason());

        if (ends.Warning is not null && ends.Warning != bare.Estimate.Warning)
            warnings.Add($"The interval of {method} at level {level}: {ends.Warning.TrimEnd('.')}.");
        if (ends.FailedResamples > 0)
        {
            var failed = NumberText.Grouped(ends.FailedResamples);
            warnings.Add($"The interval of {method} at level {level} leaves out {failed} failed resamples.");
        }

        return bare with
        {
            Interval = interval,
            Lower = ends.Lower,
            Upper = ends.Upper,
        };
    }
}
