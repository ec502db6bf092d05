using Shortfall.Data;
using Shortfall.Statistics;
using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Intervals;
using Shortfall.Statistics.Intervals.BlockResampling;
using Shortfall.Statistics.Specs;
using Shortfall.Statistics.TimeSeries;
using Shortfall.Statistics.Volatility;

namespace Shortfall.Analysis.Estimates;

/// <summary>What the size and the order of one series mean for the estimates made from it.</summary>
internal sealed class SeriesWarnings(DataSeries series, NextPeriod next)
{
    private const int FewestForEstimates = 10;

    // From here on the coverage studies find the default interval within a few points of its confidence.
    private const int FewestForIntervals = 25;
    private const double Significance = 0.01;

    // The study dependent-intervals finds both: block covers more often than bca, and less often than it should.
    private const string IntervalAdvice = "--interval block allows for clusters in part.";
    private const string BlockCaveat = "Where clusters last long, even block intervals are too narrow.";

    private readonly double? clusteringP = VolatilityClustering.Test(series.Values)?.PValue;

    /// <param name="intervals">All that the series gets at this level.</param>
    /// <param name="hasForecast">Whether the output has a forecast of the series.</param>
    public List<string> For(Estimator method, Level level, IReadOnlyList<Interval> intervals, bool hasForecast)
    {
        string?[] warnings =
        [
            ThinTail(level, hasInterval: intervals.Count > 0),
            method is NextDayEstimator ? Order() : Clustering(intervals, hasForecast),
        ];
        return [.. warnings.OfType<string>()];
    }

    private string? ThinTail(Level level, bool hasInterval)
    {
        var n = series.Values.Length;
        var count = level.TailCount(n);
        List<string> effects = [];
        if (count < FewestForEstimates)
            effects.Add("the estimates are rough");
        if (count < FewestForIntervals && hasInterval)
            effects.Add("intervals cover less often than stated, mostly by being too mild");
        if (effects.Count == 0)
            return null;
        return $"At level {level} the tail holds only {NumberText.Format(count)} "
            + $"of the {NumberText.Grouped(n)} values, so {string.Join(" and ", effects)}.";
    }

    private string? Order() =>
        next.WhyNotInTime is null
            ? null
            : $"A forecast takes the values for a series in time, oldest first, but {next.WhyNotInTime}.";

    private string? Clustering(IReadOnlyList<Interval> intervals, bool hasForecast)
    {
        if (clusteringP is not < Significance)
            return null;

        // With only two wordings, many series can share one warning.
        var p = clusteringP < 0.001 ? "p < 0.001" : $"p < {Significance}";
        List<string> sentences = [$"Volatility clusters (Ljung-Box test, {p})."];
        if (next.WhyNotInTime is null)
        {
            var remedy = hasForecast ? "see the forecast" : $"give --method {ForecastChoice.Preferred}";
            sentences.Add($"The ES of the whole period is not that of the next {next.Unit}: for that, {remedy}.");
        }

        // What a user's own interval assumes is not known.
        if (intervals.Any(interval => interval is not BlockInterval && interval.UserCode is null))
            sentences.AddRange("The intervals assume independent values, so they are too narrow.", IntervalAdvice);
        if (intervals.Any(interval => interval is BlockInterval))
            sentences.Add(BlockCaveat);
        return string.Join(' ', sentences);
    }
}
