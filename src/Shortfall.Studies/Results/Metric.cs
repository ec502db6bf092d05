namespace Shortfall.Studies.Results;

/// <summary>Which values of a metric are good.</summary>
internal enum Goal
{
    None,
    Low,
    High,
    NearZero,
}

/// <summary>A quantity that a study reports for each cell and method, such as the bias or the coverage.</summary>
/// <param name="Name">As in manifests and results.csv.</param>
/// <param name="Title">For headings and captions, such as "Mean squared error".</param>
/// <param name="IsShare">A proportion between 0 and 1.</param>
/// <param name="NominalAxis">
/// The axis that holds the value which the metric should have, such as the confidence of a coverage.
/// </param>
internal sealed record Metric(
    string Name,
    string Title,
    Goal Goal = Goal.None,
    bool IsShare = false,
    string? NominalAxis = null
)
{
    /// <summary>The value at which a comparison favours neither side: 0 for a difference, 1 for a ratio.</summary>
    public double? Neutral { get; init; }

    /// <summary>A sentence on how to read it, which stands under every table that shows it.</summary>
    public string? Note { get; init; }

    /// <summary>Whether a study's results have it only if the manifest names it.</summary>
    public bool IsOnRequest { get; init; }

    /// <summary>Whether every method of a cell has the same value, so that a table shows it once.</summary>
    public bool IsSameForAllMethods { get; init; }
}
