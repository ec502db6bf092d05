using Shortfall.Graph.Nodes;
using Shortfall.Graph.Store;

namespace Shortfall.Graph.Scanning;

/// <summary>
/// One look at some studies and a store. It says what is stored, what is stale, and what can run now. Every command
/// that asks such a question reads a scan, so they cannot disagree. Scanning writes nothing, and a scan does not change
/// when the store does.
/// </summary>
public sealed class Scan
{
    private readonly Dictionary<Node, NodeState> stateByNode;
    private readonly List<NodeState> states;
    private readonly Dictionary<Stage, List<Work>> workByStage = [];
    private readonly ArtifactStore? store;
    private readonly Func<Node, bool> hasFailed;

    // Null until a node has an input in another study.
    private Dictionary<Node, StudyGraph>? studyByNode;

    private Scan(IReadOnlyList<StudyGraph> studies, ArtifactStore? store, Func<Node, bool> hasFailed)
    {
        this.store = store;
        this.hasFailed = hasFailed;
        Studies = studies;
        var count = studies.Sum(study => study.Nodes.Count);
        stateByNode = new Dictionary<Node, NodeState>(count);
        states = new List<NodeState>(count);
        foreach (var study in studies)
        {
            foreach (var node in study.Nodes)
                StateOf(node, study);
        }
    }

    public IReadOnlyList<StudyGraph> Studies { get; }

    /// <summary>Each after its inputs, and otherwise in the order of the studies and their nodes.</summary>
    public IReadOnlyList<NodeState> States => states;

    public NodeState this[Node node] => stateByNode[node];

    /// <param name="studies">With a study, every study whose nodes it reads.</param>
    /// <param name="hasFailed">Whether a node has failed in this run. By default none has.</param>
    public static Scan Of(IReadOnlyList<StudyGraph> studies, ArtifactStore store, Func<Node, bool>? hasFailed = null) =>
        new(studies, store, hasFailed ?? (_ => false));

    /// <summary>The scan as it would be if nothing were stored.</summary>
    public static Scan OfEmptyStore(IReadOnlyList<StudyGraph> studies) => new(studies, store: null, _ => false);

    /// <summary>What can run now in a stage, and is still of use to a study that has not failed.</summary>
    public IReadOnlyList<Work> WorkOf(Stage stage)
    {
        if (workByStage.TryGetValue(stage, out var work))
            return work;

        var ready = states.FindAll(state => state.IsReady && state.Node.Stage == stage);
        if (states.Exists(state => state.IsBlocked))
            ready = ready.FindAll(Wanted().Contains);
        work = [.. ready.GroupBy(state => state.Node.Kind).SelectMany(kind => kind.Key.Plan([.. kind]))];
        workByStage[stage] = work;
        return work;
    }

    /// <summary>The stored artifacts that a stage's counted nodes use, each once.</summary>
    public IReadOnlyCollection<Artifact> ArtifactsOf(Stage stage)
    {
        HashSet<Artifact> artifacts = new(ReferenceEqualityComparer.Instance);
        foreach (var state in states)
        {
            if (state.Node.Stage != stage || !state.Node.Kind.IsCounted)
                continue;
            for (var i = 0; i < state.Stored.Artifacts.Count; i++)
                artifacts.Add(state.Stored.Artifacts[i]);
        }
        return artifacts;
    }

    /// <summary>What the stored artifacts of each node turned out to use.</summary>
    public IEnumerable<(NodeState State, Dependency Dependency)> Dependencies() =>
        states
            .Where(state => state.Node.UserCode.Count > 0)
            .SelectMany(
                state => state.Stored.Artifacts.SelectMany(store!.UsedBy).Distinct(),
                (state, used) => (state, used)
            );

    /// <param name="after">See <see cref="NodeState.After"/>. Null for a node that a study lists.</param>
    private NodeState StateOf(Node node, StudyGraph study, NodeState[]? after = null)
    {
        if (stateByNode.TryGetValue(node, out var state))
            return state;

        var inputs = node.Inputs.Count == 0 ? [] : new NodeState[node.Inputs.Count];
        for (var i = 0; i < inputs.Length; i++)
            inputs[i] = after is null ? StateOfListed(node.Inputs[i]) : StateOf(node.Inputs[i], study, after);
        state = Look(node, study, WithFurtherInputs(node, study, inputs), after ?? []);
        stateByNode[node] = state;
        states.Add(state);
        return state;
    }

    private NodeState[] WithFurtherInputs(Node node, StudyGraph study, NodeState[] inputs)
    {
        while (Array.TrueForAll(inputs, input => input.IsStored) && node.FurtherInputs(inputs) is [_, ..] further)
            inputs = [.. inputs, .. StatesOf(further, study, after: inputs)];
        return inputs;
    }

    private List<NodeState> StatesOf(IReadOnlyList<Node> nodes, StudyGraph study, NodeState[] after) =>
        [.. nodes.Select(node => StateOf(node, study, after))];

    private NodeState StateOfListed(Node node)
    {
        if (stateByNode.TryGetValue(node, out var state))
            return state;

        // It belongs to a study whose turn has not come yet.
        studyByNode ??= Studies.SelectMany(study => study.Nodes, (study, each) => (each, study)).ToDictionary();
        return StateOf(node, studyByNode[node]);
    }

    private NodeState Look(Node node, StudyGraph study, NodeState[] inputs, NodeState[] after)
    {
        var hasBlockedInput = false;
        var awaitsInput = false;
        var values = inputs.Length == 0 ? [] : new ArtifactSet[inputs.Length];
        for (var i = 0; i < inputs.Length; i++)
        {
            var isSpared = inputs[i].IsBlocked && !node.Kind.NeedsAllInputs;
            hasBlockedInput |= inputs[i].IsBlocked && !isSpared;
            awaitsInput |= !inputs[i].IsStored && !isSpared;
            values[i] = inputs[i].Stored;
        }

        var key = awaitsInput ? null : node.KeyOf(values);
        var stored =
            key is null || store is null ? ArtifactSet.OfOne(artifact: null, node.Replications) : node.Find(store, key);
        return new NodeState(node, study, inputs, key, stored)
        {
            After = after,
            IsBlocked = !stored.IsComplete && (hasBlockedInput || hasFailed(node)),
        };
    }

    /// <summary>The nodes that lead to the goal of a study without passing one that is blocked.</summary>
    private HashSet<NodeState> Wanted()
    {
        HashSet<NodeState> wanted = [];
        Stack<NodeState> unvisited = new(Studies.Select(study => this[study.Goal]));
        while (unvisited.TryPop(out var state))
        {
            if (state.IsBlocked || !wanted.Add(state))
                continue;
            foreach (var input in state.Inputs)
                unvisited.Push(input);
        }
        return wanted;
    }
}
