using Shortfall.Statistics.Specs;

namespace Shortfall.Statistics.Distributions;

internal static class DistributionCatalog
{
    public static Category Category { get; } = new(typeof(Distribution), "distribution", [
        Normal.Definition,
        StudentT.Definition,
        NoncentralT.Definition,
        Weibull.Definition,
        GeneralizedPareto.Definition,
    ]);
}
