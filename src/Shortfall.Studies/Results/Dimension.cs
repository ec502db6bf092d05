namespace Shortfall.Studies.Results;

/// <summary>What a layout can name besides the grid's axes.</summary>
internal static class Dimension
{
    public const string Method = "method";
    public const string Metric = "metric";

    /// <summary>One minus the level.</summary>
    public const string TailProbability = "tail-probability";
}
