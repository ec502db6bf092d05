using Shortfall.Studies.Kinds.Planning;
using Shortfall.Studies.Layout;
using Shortfall.Studies.Manifests;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Kinds;

/// <summary>What a manifest's <c>kind</c> stands for.</summary>
/// <param name="Summary">A sentence, which editors show.</param>
/// <param name="Axes">The keys of its grid.</param>
/// <param name="Keys">The top-level keys that only this kind has.</param>
/// <param name="MethodType">The base class of its methods.</param>
/// <param name="Simulates">Whether it needs <c>replications</c>.</param>
/// <param name="Read">
/// Checks everything that could be wrong, and computes nothing: it runs for each preset, on every command.
/// </param>
internal sealed record StudyKind(
    string Name,
    string Summary,
    IReadOnlyList<ManifestKey> Axes,
    IReadOnlyList<ManifestKey> Keys,
    Type MethodType,
    bool Simulates,
    Func<Manifest, StudyDesign> Read
)
{
    /// <summary>The types of figure, besides lines, for which its summaries keep curves.</summary>
    public IReadOnlyList<FigureType> FigureTypes { get; init; } = [];
}

/// <summary>A checked manifest of some kind: what it covers, how to compute it, and what to conclude.</summary>
internal abstract class StudyDesign(string kind, Manifest manifest)
{
    public Manifest Manifest => manifest;

    /// <summary>Empty unless it joins a list of grids.</summary>
    public virtual IReadOnlyList<GridOutline> Grids => [];

    /// <summary>In the order of results.csv.</summary>
    public abstract IReadOnlyList<Axis> Axes { get; }

    public abstract IReadOnlyList<Method> Methods { get; }

    public abstract IReadOnlyList<Metric> Metrics { get; }

    /// <summary>What a reader needs to know besides the grid and the methods, such as the tail.</summary>
    public abstract IReadOnlyList<(string Key, string Value)> Settings { get; }

    /// <summary>The keys that <see cref="Findings.Values"/> will have.</summary>
    public abstract IReadOnlyList<string> ValueNames { get; }

    public abstract ReportLayout DefaultLayout { get; }

    public StudyPlan Plan(ReportLayout layout)
    {
        var planner = new GridPlanner(kind, manifest);
        AddTasks(planner, layout);
        return planner.Finish();
    }

    /// <summary>
    /// Describes the tasks, and leaves all work to them. The layout may decide which curves a summary holds, but no
    /// series.
    /// </summary>
    public abstract void AddTasks(GridPlanner planner, ReportLayout layout);

    /// <param name="results">Under their labels, in the order of results.csv.</param>
    public abstract Findings Conclude(IReadOnlyList<Result> results, IReadOnlyList<FailureCount> failures);
}
