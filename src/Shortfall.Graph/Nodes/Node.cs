using Shortfall.Graph.Store;

namespace Shortfall.Graph.Nodes;

/// <summary>
/// One thing that can be computed and stored: a series, a summary, a report. It has a recipe, input nodes and a way to
/// run. A node knows nothing of what is stored; a <see cref="NodeState"/> does. Nodes are compared by reference, and
/// two that come to the same key share their artifacts. Thread-safe.
/// </summary>
/// <param name="name">For people, such as <c>student-t(df=4) n=500</c>.</param>
public abstract class Node(NodeKind kind, string name, Recipe recipe, IReadOnlyList<Node> inputs)
{
    public NodeKind Kind => kind;

    public Stage Stage => kind.Stage;

    public string Name => name;

    public Recipe Recipe => recipe;

    public IReadOnlyList<Node> Inputs => inputs;

    /// <summary>
    /// The full paths of the users' files that its recipe covers. They are shown, and decide nothing.
    /// </summary>
    public IReadOnlyList<string> Files { get; init; } = [];

    /// <summary>
    /// The users' code that it runs. What that turns out to use is stored with the node's artifacts, and checked like a
    /// key.
    /// </summary>
    public IReadOnlyList<IUserCode> UserCode { get; init; } = [];

    /// <summary>How many replications its artifacts hold or summarize, if any.</summary>
    public virtual int Replications => 0;

    /// <summary>The nominal time that one core takes for all of it. That is the same on every machine.</summary>
    public virtual double Seconds => 0;

    /// <summary>The memory that it needs while it runs, where that is known beforehand.</summary>
    public virtual long Bytes => 0;

    /// <summary>What running it is called, such as <c>simulate normal n=250</c>.</summary>
    public virtual string Action => $"{kind.Verb} {name}";

    /// <summary>
    /// Inputs that it turns out to need, once those so far are stored. It is asked until it needs no more. The answer
    /// must follow from those inputs' artifacts alone. The new nodes need not be among a study's own.
    /// </summary>
    public virtual IReadOnlyList<Node> FurtherInputs(IReadOnlyList<NodeState> inputs) => [];

    /// <summary>The key of its artifacts: a hash of its recipe, and of the values of its inputs.</summary>
    /// <param name="inputs">What the store has for each input.</param>
    public virtual string KeyOf(IReadOnlyList<ArtifactSet> inputs) => Keys.Of(kind.Noun, recipe, inputs);

    /// <summary>What the store has for it, and what is missing. Most nodes have one artifact.</summary>
    public virtual ArtifactSet Find(ArtifactStore store, string key)
    {
        // If machines that disagree have written several, it is always the same one that is picked.
        var found = Current(store, key);
        var picked = found.Count == 1 ? found[0] : found.MinBy(artifact => artifact.Values, StringComparer.Ordinal);
        return ArtifactSet.OfOne(picked, Replications);
    }

    /// <summary>The intact artifacts with its key, apart from those of which a dependency has changed.</summary>
    public IReadOnlyList<Artifact> Current(ArtifactStore store, string key)
    {
        var found = store.Find(Stage, key);
        return UserCode.Count == 0 ? found : [.. found.Where(artifact => !ChangesSince(artifact, store).Any())];
    }

    /// <summary>A phrase for each dependency of one of its artifacts that has changed.</summary>
    public IEnumerable<string> ChangesSince(Artifact artifact, ArtifactStore store) =>
        UserCode.Count == 0 ? [] : store.UsedBy(artifact).Select(ChangeOf).OfType<string>();

    /// <summary>Its code among the <see cref="UserCode"/>, if it has used this.</summary>
    public IUserCode? OwnerOf(Dependency dependency) => UserCode.FirstOrDefault(code => code.Owns(dependency));

    /// <summary>Whether an artifact that has its key is of use to it.</summary>
    public virtual bool Needs(Artifact artifact) => true;

    /// <summary>Whether it was computed with this key, and what it left outside the store has changed since.</summary>
    public virtual bool IsSpoilt(ArtifactStore store, string key) => false;

    /// <summary>Does work whose first node it is.</summary>
    /// <returns>A frame to store for each node of the work, or none if it has stored its own artifact.</returns>
    public abstract IReadOnlyList<Frame> Run(Work work, ArtifactStore store, CancellationToken cancellation);

    private string? ChangeOf(Dependency dependency) =>
        OwnerOf(dependency) is { } owner ? owner.ChangeOf(dependency) : $"{dependency.Name} cannot be checked";
}
