using Shortfall.Graph;
using Shortfall.Graph.Nodes;
using Shortfall.Graph.Store;

namespace Shortfall.Studies.Doubling;

/// <summary>
/// The summary of one cell under <c>precision</c>. Its inputs are a summary and its check, then the same two for twice
/// the replications, and so on, until a check is met or the limit is reached. Its artifact is a copy of the last
/// summary. Each doubling follows from the check before, so what else the store holds plays no part.
/// </summary>
public sealed class PreciseSummary : Node
{
    private readonly Func<int, Node[]> afterDoubling;
    private readonly int max;

    /// <param name="afterDoubling">Gives the summary and the check after so many doublings.</param>
    internal PreciseSummary(Recipe recipe, Func<int, Node[]> afterDoubling, int max)
        : base(PreciseKind, afterDoubling(0)[0].Name, recipe, afterDoubling(0))
    {
        this.afterDoubling = afterDoubling;
        this.max = max;
    }

    private static NodeKind PreciseKind { get; } =
        new(Stage.Summarize, noun: "precise-summary", verb: "choose the replications of")
        {
            Describe = cells => $"the choice of replications for {English.Count(cells.Count, "summary", "summaries")}",
            LabelOfMany = _ => "choose the replications",
            IsCounted = false,
        };

    public override IReadOnlyList<Node> FurtherInputs(IReadOnlyList<NodeState> inputs)
    {
        var isDone = PrecisionCheck.IsMet(inputs[^1]) || ((Summary)inputs[^2].Node).Rows.Count >= max;
        return isDone ? [] : afterDoubling(Doublings(inputs) + 1);
    }

    public override IReadOnlyList<Frame> Run(Work work, ArtifactStore store, CancellationToken cancellation) =>
        [work.Inputs[^2].Read(store)];

    /// <summary>How often the replications have been doubled for the last of these inputs.</summary>
    internal static int Doublings(IReadOnlyList<NodeState> inputs) => (inputs.Count / 2) - 1;
}
