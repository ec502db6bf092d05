namespace Shortfall.Statistics.Densities;

/// <summary>A way to compute a distribution's density.</summary>
internal abstract class DensityMethod : Component
{
    private protected DensityMethod()
    {
    }
}
