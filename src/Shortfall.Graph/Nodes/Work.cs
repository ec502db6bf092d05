namespace Shortfall.Graph.Nodes;

/// <summary>
/// What an executor runs at one go. It stores one artifact for each of its nodes. Usually that is one whole node. The
/// work of a simulation is a <em>chunk</em>: a range of replications, for all the series that lack it.
/// </summary>
/// <param name="Nodes">All of one kind and one study, and ready to run.</param>
/// <param name="Range">The replications of its artifacts.</param>
/// <param name="Seconds">The nominal time on one core, which is the same on every machine.</param>
public sealed record Work(IReadOnlyList<NodeState> Nodes, ReplicationRange Range, double Seconds)
{
    /// <summary>The node that runs it.</summary>
    public Node Node => Nodes[0].Node;

    public StudyGraph Study => Nodes[0].Study;

    /// <summary>The states of <see cref="Node"/>'s inputs.</summary>
    public IReadOnlyList<NodeState> Inputs => Nodes[0].Inputs;

    /// <summary>The keys of its artifacts.</summary>
    public IEnumerable<string> Keys => Nodes.Select(state => state.Key!);
}
