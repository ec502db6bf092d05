using Shortfall.Data;
using Shortfall.Statistics;
using Shortfall.Statistics.Estimators;

namespace Shortfall.Analysis.Estimates;

/// <summary>Which forecasts of the next period a series gets if the user names no method.</summary>
internal static class ForecastChoice
{
    /// <summary>Filtered historical simulation, which assumes no shape for the tail.</summary>
    public const string Preferred = "filtered";

    private const int FewestValues = 100;

    // Each filter keeps several copies of the series, so that ten million values would take gigabytes.
    private const int MostValues = 1_000_000;

    // The second lets losses move the volatility more than gains do. The third is what many desks know.
    private static readonly Estimator[] Defaults =
    [
        Catalog.Estimator(Preferred),
        Catalog.Estimator("gjr(innovation=student-t)"),
        Catalog.Estimator("ewma"),
    ];

    /// <param name="notes">Told of what is left out.</param>
    public static Estimator[] For(DataSeries series, NextPeriod next, List<string> notes)
    {
        var whyNone = WhyNone(series.Values.Length, next);
        if (whyNone is null)
            return Defaults;
        notes.Add(whyNone);
        return [];
    }

    private static string? WhyNone(int n, NextPeriod next)
    {
        if (next.WhyNotInTime is not null)
            return $"No forecast is made where {next.WhyNotInTime}. For a series in time, give --method {Preferred}.";
        if (n < FewestValues)
            return $"No forecast is made from fewer than {FewestValues} values. To have one, give --method ewma.";
        if (n > MostValues)
            return $"Forecasts are slow on so many values. To have one, give --method {Preferred} or --last N.";
        return null;
    }
}
