using Shortfall.Graph.Store;

namespace Shortfall.Graph.Nodes;

/// <summary>What the store had for a node when it was scanned.</summary>
/// <param name="study">The study whose manifest asks for it.</param>
/// <param name="key">Null while an input is missing, because it depends on the inputs' values.</param>
public sealed class NodeState(
    Node node,
    StudyGraph study,
    IReadOnlyList<NodeState> inputs,
    string? key,
    ArtifactSet stored
)
{
    public Node Node => node;

    public StudyGraph Study => study;

    /// <summary>With the node's <see cref="Node.FurtherInputs"/>, as far as they are known.</summary>
    public IReadOnlyList<NodeState> Inputs => inputs;

    /// <summary>For a node that no study lists: the stored nodes that have shown it to be needed.</summary>
    public IReadOnlyList<NodeState> After { get; init; } = [];

    public string? Key => key;

    public ArtifactSet Stored => stored;

    public bool IsStored => stored.IsComplete;

    /// <summary>Whether it is missing, and all its inputs are there.</summary>
    public bool IsReady => key is not null && !IsStored;

    /// <summary>
    /// Whether it is missing, and this run cannot make it: it has failed, or something that it needs has.
    /// </summary>
    public bool IsBlocked { get; init; }

    /// <summary>Reads all that it has stored.</summary>
    /// <exception cref="LostArtifactException">An artifact is damaged or gone.</exception>
    public Frame Read(ArtifactStore store) =>
        node.Kind.IsDivisible ? store.Read(stored) : store.Read(stored.Artifacts[0]);

    /// <summary>How the dependencies have changed of artifacts that would otherwise fill some of its gaps.</summary>
    public IEnumerable<string> ChangedDependencies(ArtifactStore store)
    {
        if (!IsReady || node.UserCode.Count == 0)
            return [];
        var useful = store
            .Find(node.Stage, key!)
            .Where(artifact => !node.Kind.IsDivisible || !stored.Holds(artifact.Range));
        return useful.SelectMany(artifact => node.ChangesSince(artifact, store)).Distinct();
    }

    /// <summary>Its inputs and what it comes after, theirs, and so on. Each comes once.</summary>
    public IReadOnlyCollection<NodeState> Upstream()
    {
        HashSet<NodeState> found = [];
        Stack<NodeState> unvisited = new(inputs.Concat(After));
        while (unvisited.TryPop(out var next))
        {
            if (!found.Add(next))
                continue;
            foreach (var input in next.Inputs.Concat(next.After))
                unvisited.Push(input);
        }
        return found;
    }
}
