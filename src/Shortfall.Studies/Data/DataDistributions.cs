using Shortfall.Statistics;
using Shortfall.Statistics.Distributions;
using Shortfall.Statistics.Specs;

namespace Shortfall.Studies.Data;

/// <summary>The distributions that read a user's file.</summary>
internal static class DataDistributions
{
    /// <summary>The standard catalogue and these distributions, with paths relative to <paramref name="folder"/>.</summary>
    public static Resolver CatalogFor(string folder) => Catalog.Standard.With<Distribution>();
}
