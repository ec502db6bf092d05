namespace Shortfall.Statistics.Intervals;

/// <summary>A confidence interval for ES. Create one with <see cref="Catalog.Interval"/>.</summary>
public abstract class Interval : Component
{
    private protected Interval()
    {
    }
}
