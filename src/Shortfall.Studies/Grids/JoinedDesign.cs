using Shortfall.Studies.Kinds;
using Shortfall.Studies.Kinds.Planning;
using Shortfall.Studies.Layout;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Grids;

/// <summary>
/// A study of a list of grids, of any kind. It is described and concluded as the one grid that holds them all, and
/// planned block by block. So a kind only ever sees a grid that is fully crossed.
/// </summary>
/// <param name="whole">The design of that one grid.</param>
/// <param name="designOf">Reads the manifest with a block as its grid.</param>
internal sealed class JoinedDesign(
    string kind,
    IReadOnlyList<GridOutline> grids,
    StudyDesign whole,
    Func<GridOutline, StudyDesign> designOf
) : StudyDesign(kind, whole.Manifest)
{
    private const string UnequalCells =
        "The methods do not all have the same cells, so a count or a range for one method may cover other cells than "
        + "for another.";

    public override IReadOnlyList<GridOutline> Grids => grids;

    public override IReadOnlyList<Axis> Axes => whole.Axes;

    public override IReadOnlyList<Method> Methods => whole.Methods;

    public override IReadOnlyList<Metric> Metrics => whole.Metrics;

    public override IReadOnlyList<(string Key, string Value)> Settings => whole.Settings;

    public override IReadOnlyList<string> ValueNames => whole.ValueNames;

    public override ReportLayout DefaultLayout => whole.DefaultLayout;

    public override void AddTasks(GridPlanner planner, ReportLayout layout)
    {
        foreach (var block in Blocks.Of(grids))
            designOf(block).AddTasks(planner, layout);
    }

    public override Findings Conclude(IReadOnlyList<Result> results, IReadOnlyList<FailureCount> failures)
    {
        var findings = whole.Conclude(results, failures);
        var methods = Methods.Count;
        var isCrossed = Blocks.Of(grids).All(block => block.Labels.Count == methods);
        return isCrossed ? findings : findings with { Details = [.. findings.Details, UnequalCells] };
    }
}
