using Shortfall.Data;
using Shortfall.Statistics;
using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Specs;

namespace Shortfall.Analysis.Estimates;

/// <summary>All that <c>shortfall estimate</c> has to say, in the words that its formats share.</summary>
public sealed class EstimateReport
{
    /// <summary>How many of a series' worst values are shown.</summary>
    internal const int WorstShown = 5;

    internal EstimateReport(
        string file,
        DataSet data,
        IReadOnlyList<SeriesEstimates> series,
        MethodChoice choice,
        Level confidence
    )
    {
        File = file;
        Data = data;
        Series = series;
        Choice = choice;
        Confidence = confidence;
    }

    public bool HasHorizon => Series.Any(series => series.Horizon.Count > 0);

    /// <summary>Whether a method that the user named, or else every method, has no estimate of some series.</summary>
    public bool HasFailed => Series.Any(HasFailedOn);

    /// <summary>What messages call the file.</summary>
    internal string File { get; }

    internal DataSet Data { get; }

    internal IReadOnlyList<SeriesEstimates> Series { get; }

    internal MethodChoice Choice { get; }

    internal Level Confidence { get; }

    /// <summary>Such as "90% interval".</summary>
    internal string IntervalName => $"{NumberText.Format(100 * Confidence.Value)}% interval";

    internal IEnumerable<string> Notes =>
        Data.Notes.Concat(Data.Assumptions).Concat(Series.SelectMany(series => series.Notes)).Distinct();

    /// <summary>The first warnings about the data, and then those about the estimates.</summary>
    public IEnumerable<string> FirstWarnings() =>
        DataWording
            .Shorten(DataWording.Warnings(Data), "warnings about the data")
            .Concat(DataWording.Shorten([.. EstimateWarnings()], "warnings about the estimates"));

    // Among the defaults, some method may well not suit the data.
    private bool HasFailedOn(SeriesEstimates series)
    {
        var estimates = series
            .Estimates.Select(each => each.Estimate)
            .Concat(series.Horizon.Select(each => each.Forecast.Simulated));
        static bool IsFailure(Estimate estimate) => estimate.Failure != Failure.None;
        return Choice.AreNamed ? estimates.Any(IsFailure) : estimates.All(IsFailure);
    }

    // Each once, with the series that it concerns.
    private IEnumerable<string> EstimateWarnings() =>
        Series
            .SelectMany(series => series.Warnings.Select(text => (text, series.Series.Name)))
            .GroupBy(warning => warning.text, warning => warning.Name)
            .Select(group => group.Count() == Series.Count ? group.Key : $"{UserText.Quote([.. group])}: {group.Key}");
}
