using Shortfall.Statistics.TimeSeries;

namespace Shortfall.Studies.FileDistributions;

/// <summary>
/// What a report must say when its independent samples come from a file whose days are not independent.
/// </summary>
internal static class ClusteringCaveat
{
    private const double Significance = 0.01;

    /// <summary>One sentence, or none if volatility clusters in none of the files.</summary>
    public static IEnumerable<string> For(IEnumerable<FileDistribution> distributions)
    {
        var files = distributions
            .Select(distribution => distribution.InTimeOrder)
            .Distinct()
            .Where(data => VolatilityClustering.Test(data.Values)?.PValue < Significance)
            .Select(data => Path.GetFileName(data.Source.Path))
            .Distinct()
            .ToList();
        if (files.Count > 0)
        {
            yield return $"Volatility clusters in {English.List(files)} (Ljung–Box test, p < {Significance}), "
                + "but this study draws independent values. On real stretches of those data, "
                + "errors are larger and intervals cover less often than shown here.";
        }
    }
}
