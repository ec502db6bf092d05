namespace Shortfall.Statistics.Fitting;

/// <summary>A family of distributions that can be fitted to a sample.</summary>
internal abstract class Model : Component
{
    private protected Model()
    {
    }
}
