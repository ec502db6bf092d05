using Shortfall.Data;
using Shortfall.Statistics;
using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Intervals;
using Shortfall.Statistics.Volatility;

namespace Shortfall.Analysis.Estimates;

/// <summary>All that was estimated from one series.</summary>
/// <param name="Estimates">By the methods that the user named, or else by the defaults for the whole period.</param>
/// <param name="Notes">Defaults that were changed or left out.</param>
internal sealed record SeriesEstimates(
    DataSeries Series,
    IReadOnlyList<MethodEstimate> Estimates,
    IReadOnlyList<string> Notes
)
{
    public required NextPeriod Next { get; init; }

    /// <summary>The default forecasts. There are none if the user named methods.</summary>
    public IReadOnlyList<MethodEstimate> NextDay { get; init; } = [];

    public IReadOnlyList<HorizonEstimate> Horizon { get; init; } = [];

    public IEnumerable<MethodEstimate> All => Estimates.Concat(NextDay);

    public IReadOnlyList<MethodEstimate> OfWholePeriod => [.. Estimates.Where(each => !each.IsForecast)];

    /// <summary>Of the next period, whether named or default.</summary>
    public IReadOnlyList<MethodEstimate> Forecasts => [.. All.Where(each => each.IsForecast)];

    public IEnumerable<string> Warnings =>
        All.SelectMany(each => each.Warnings).Concat(Horizon.SelectMany(each => each.Warnings)).Distinct();
}

/// <param name="Lower">NaN without an interval, as is <paramref name="Upper"/>.</param>
/// <param name="Warnings">All that bear on this estimate, those about its series and level included.</param>
internal sealed record MethodEstimate(
    Level Level,
    Estimator Method,
    Estimate Estimate,
    Interval? Interval,
    double Lower,
    double Upper,
    IReadOnlyList<string> Warnings
)
{
    /// <summary>Each position's part of a portfolio's ES; null for other series, and for most methods.</summary>
    public IReadOnlyList<double>? Contributions { get; init; }

    /// <summary>Whether it is of the next period, and not of the whole period of the data.</summary>
    public bool IsForecast => Method is NextDayEstimator;

    public bool HasOwnWarning => Estimate.Failure != Failure.None || Estimate.Warning is not null;
}
