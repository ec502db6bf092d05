using Shortfall.Documents.Tables;

namespace Shortfall.Studies.Results;

/// <summary>A method's label in the manifest and its canonical spec.</summary>
internal sealed record Method(string Label, string Spec);

/// <summary>What a manifest says about its results before any exist.</summary>
/// <param name="Name">The manifest's file name without its extension.</param>
/// <param name="Description">Markdown.</param>
/// <param name="Replications">
/// The default count, which some sample sizes may not have; 0 if the kind simulates nothing.
/// </param>
/// <param name="Axes">In the order of results.csv.</param>
/// <param name="Settings">Further keys that a reader needs, such as tail, baseline, screen and model.</param>
internal sealed record StudyOutline(
    string Name,
    string Title,
    string Description,
    string Kind,
    ulong Seed,
    int Replications,
    IReadOnlyList<Axis> Axes,
    IReadOnlyList<Method> Methods,
    IReadOnlyList<Metric> Metrics,
    IReadOnlyList<(string Key, string Value)> Settings
)
{
    /// <summary>Empty if the study covers every combination of its axes and methods.</summary>
    public IReadOnlyList<GridOutline> Grids { get; init; } = [];

    /// <summary>
    /// Whether a stored row belongs under this label. Two labels of one spec share their rows, but may be in different
    /// grids. The empty label is that of a row which concerns no method in particular.
    /// </summary>
    public bool Has(Cell cell, string label) =>
        Grids.Count == 0 || label.Length == 0 || Grids.Any(grid => grid.Labels.Contains(label) && grid.Has(cell));
}

/// <summary>Everything that a report shows.</summary>
/// <param name="Comparisons">Null if the manifest names no published file.</param>
internal sealed record StudyResults(
    StudyOutline Outline,
    IReadOnlyList<Result> Results,
    IReadOnlyList<FailureCount> Failures,
    IReadOnlyList<CurvePoint> Curves,
    IReadOnlyList<Comparison>? Comparisons,
    Findings Findings
)
{
    /// <summary>What users' code warned of. These are not among the <see cref="Failures"/>.</summary>
    public IReadOnlyList<FailureCount> Warnings { get; init; } = [];

    public IReadOnlyList<UnmatchedRow> Unmatched { get; init; } = [];

    /// <summary>Those of the findings' details that the end of a run repeats.</summary>
    public IReadOnlyList<string> Caveats { get; init; } = [];

    /// <summary>The replications of each cell. Null unless the manifest asks for a precision.</summary>
    public Table? Precision { get; init; }
}
