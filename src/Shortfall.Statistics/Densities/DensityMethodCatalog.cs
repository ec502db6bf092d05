using Shortfall.Statistics.Specs;

namespace Shortfall.Statistics.Densities;

internal static class DensityMethodCatalog
{
    public static Category Category { get; } = new(typeof(DensityMethod), "density method", [

    ]);
}
