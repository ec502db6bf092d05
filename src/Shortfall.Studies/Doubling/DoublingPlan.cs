using Shortfall.Graph;
using Shortfall.Graph.Nodes;
using Shortfall.Studies.Kinds.Planning;
using Shortfall.Studies.Manifests;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Doubling;

/// <summary>
/// The nodes of a study under <c>precision</c>. The study is planned once more for each doubling that some cell needs,
/// so no kind of study has to know of this. All those plans have their summaries in the same order.
/// </summary>
internal sealed class DoublingPlan
{
    private readonly Precision precision;
    private readonly StoredNames names;
    private readonly Func<int, StudyPlan> planAfterDoubling;
    private readonly Dictionary<int, StudyPlan> plans = [];
    private readonly Dictionary<(int Cell, int Doublings), Node[]> nodes = [];

    public DoublingPlan(Precision precision, StoredNames names, Func<int, StudyPlan> planAfterDoubling)
    {
        this.precision = precision;
        this.names = names;
        this.planAfterDoubling = planAfterDoubling;
        Summaries = [.. PlanAfter(doublings: 0).Summaries.Select(PreciseSummaryOf)];
    }

    /// <summary>One for each summary of the study's own plan.</summary>
    public IReadOnlyList<PreciseSummary> Summaries { get; }

    public StudyPlan PlanAfter(int doublings)
    {
        if (!plans.TryGetValue(doublings, out var plan))
            plans[doublings] = plan = planAfterDoubling(doublings);
        return plan;
    }

    private PreciseSummary PreciseSummaryOf(Summary first, int cell)
    {
        var recipe = RecipeOf(first, typeof(PreciseSummary), $";start={first.Rows.Count};max={precision.Max}");
        return new PreciseSummary(recipe, doublings => NodesOf(cell, doublings), precision.Max);
    }

    private Node[] NodesOf(int cell, int doublings)
    {
        if (!nodes.TryGetValue((cell, doublings), out var known))
        {
            var summary = PlanAfter(doublings).Summaries[cell];
            var check = new PrecisionCheck(summary, RecipeOf(summary, typeof(PrecisionCheck)), precision, names);
            nodes[(cell, doublings)] = known = [summary, check];
        }
        return known;
    }

    // An archive finds a result by its recipe, so this says all that the summary's does.
    private Recipe RecipeOf(Summary summary, Type computation, string further = "")
    {
        var ofSummary = summary.Recipe;
        var userCode = ofSummary.UserCode.Length == 0 ? "" : Recipe.UserCodeMark + ofSummary.UserCode;
        return ofSummary with
        {
            Configuration =
                $"{ofSummary.Configuration};metric={precision.Metric};mcse={Cell.TextOf(precision.Mcse)}{further}",
            Code = RecipeBuilder.CodeOf(computation) + userCode,
        };
    }
}
