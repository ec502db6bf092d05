namespace Shortfall.Graph.Nodes;

/// <summary>What all nodes of one class have in common: their stage, their words, and how they become work.</summary>
/// <param name="noun">Such as <c>summary</c>. It enters their keys.</param>
/// <param name="verb">Such as <c>summarize</c>.</param>
public sealed class NodeKind(Stage stage, string noun, string verb)
{
    public Stage Stage => stage;

    public string Noun => noun;

    public string Verb => verb;

    /// <summary>Words some nodes of one study, for <c>status</c>.</summary>
    public Func<IReadOnlyList<Node>, string> Describe { get; init; } = _ => $"the {noun}";

    /// <summary>Labels one box for so many nodes, for <c>graph</c>. Null if each node gets a box of its own.</summary>
    public Func<int, string>? LabelOfMany { get; init; }

    /// <summary>False for nodes that no manifest names, which the counts of a stage leave out.</summary>
    public bool IsCounted { get; init; } = true;

    /// <summary>False if a node runs on what is there when one of its inputs has failed.</summary>
    public bool NeedsAllInputs { get; init; } = true;

    /// <summary>Whether each replication can be computed alone, so that threads can share one piece of work.</summary>
    public bool IsDivisible { get; init; }

    /// <summary>
    /// Turns all the nodes of this kind that are ready to run into work, which stores each artifact once.
    /// </summary>
    public Func<IReadOnlyList<NodeState>, IEnumerable<Work>> Plan { get; init; } = EachWhole;

    private static IEnumerable<Work> EachWhole(IReadOnlyList<NodeState> ready) =>
        ready
            .DistinctBy(state => state.Key)
            .Select(state => new Work([state], state.Stored.Gaps[0], state.Node.Seconds));
}
