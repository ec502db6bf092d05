using Shortfall.Data;
using Shortfall.Statistics;
using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Specs;

namespace Shortfall.Analysis.Estimates;

/// <summary>All that <c>shortfall estimate</c> has to say, in the words that its formats share.</summary>
/// <param name="File">What messages call the file.</param>
public sealed record EstimateReport(string File, DataSet Data, bool AreMethodsNamed, Level Confidence)
{
    /// <summary>How many of a series' worst values are shown.</summary>
    internal const int WorstShown = 5;

    public bool HasHorizon => Series.Any(series => series.Horizon.Count > 0);

    /// <summary>Whether a method that the user named, or else every method, has no estimate of some series.</summary>
    public bool HasFailed => Series.Any(HasFailedOn);

    internal IReadOnlyList<SeriesEstimates> Series { get; init; } = [];

    internal IReadOnlyList<string> ScriptWarnings { get; init; } = [];

    /// <summary>Such as "90% interval".</summary>
    internal string IntervalName => $"{NumberText.Format(100 * Confidence.Value)}% interval";

    internal IEnumerable<string> Notes =>
        Data.Notes.Concat(Data.Assumptions).Concat(Series.SelectMany(series => series.Notes)).Distinct();

    /// <summary>The first warnings about the data, and then those about the estimates.</summary>
    public IEnumerable<string> FirstWarnings() =>
        DataWording
            .Shorten(DataWording.Warnings(Data), "warnings about the data")
            .Concat(DataWording.Shorten([.. EstimateWarnings(), .. ScriptWarnings], "warnings about the estimates"));

    // Among the defaults, some method may well not suit the data.
    private bool HasFailedOn(SeriesEstimates series)
    {
        var estimates = series
            .Estimates.Select(each => each.Estimate)
            .Concat(series.Horizon.Select(each => each.Forecast.Simulated));
        static bool IsFailure(Estimate estimate) => estimate.Failure != Failure.None;
        return AreMethodsNamed ? estimates.Any(IsFailure) : estimates.All(IsFailure);
    }

    // Each once, with the series that it concerns.
    private IEnumerable<string> EstimateWarnings() =>
        Series
            .SelectMany(series => series.Warnings.Select(text => (text, series.Series.Name)))
            .GroupBy(warning => warning.text, warning => warning.Name)
            .Select(group => group.Count() == Series.Count ? group.Key : $"{UserText.Quote([.. group])}: {group.Key}");
}
