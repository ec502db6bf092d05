using Shortfall.Statistics.Specs;

namespace Shortfall.Statistics.Estimators;

internal static class EstimatorCatalog
{
    public static Category Category { get; } = new(typeof(Estimator), "estimator", [
        Historical.Definition,
    ]);
}
