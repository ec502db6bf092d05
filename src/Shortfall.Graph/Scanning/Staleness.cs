using Shortfall.Graph.Nodes;
using Shortfall.Graph.Store;

namespace Shortfall.Graph.Scanning;

/// <summary>A node that is not up to date.</summary>
/// <param name="Artifacts">How many it would write.</param>
public sealed record StaleNode(NodeState State, Reason Reason, int Artifacts)
{
    /// <summary>Its inputs have to run first. If they come out unchanged, it does not run.</summary>
    public bool AwaitsInputs => !State.IsReady;
}

/// <summary>Explains a scan: why each of its stale nodes is stale. It compares each study with its last run.</summary>
public sealed class Staleness(Scan scan, ArtifactStore store)
{
    private readonly Dictionary<StudyGraph, Changes> changesByStudy = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<NodeState, Reason> reasons = [];

    /// <summary>
    /// In the order of the scan. What several studies share is listed under the first that would run it.
    /// </summary>
    public List<StaleNode> Nodes()
    {
        var work = Enum.GetValues<Stage>().SelectMany(scan.WorkOf);
        var artifactCounts = work.SelectMany(each => each.Nodes).CountBy(state => state).ToDictionary();
        HashSet<(Recipe, int)> awaiting = [];
        List<StaleNode> stale = [];
        foreach (var state in scan.States.Where(state => !state.IsStored))
        {
            if (artifactCounts.TryGetValue(state, out var artifacts))
                stale.Add(new StaleNode(state, ReasonOf(state), artifacts));
            else if (!state.IsReady && IsFirstOfItsTwins(state.Node))
                stale.Add(new StaleNode(state, ReasonOf(state), Artifacts: 1));
        }
        return stale;

        // Without a key, only summaries can be told to be twins, because their recipes name their inputs.
        bool IsFirstOfItsTwins(Node node) => node is not Summary || awaiting.Add((node.Recipe, node.Replications));
    }

    /// <summary>Whether it is as it was at the last run, and so runs only if an input comes out otherwise.</summary>
    public bool MayBeSpared(StaleNode stale) =>
        stale.AwaitsInputs && stale.Reason != Reason.New && ChangesOf(stale.State.Study).Had(stale.State.Node);

    /// <summary>Names the dependencies and the files of a stale node that have changed.</summary>
    /// <param name="shorten">Words a full path.</param>
    public IEnumerable<string> CausesOf(StaleNode stale, Func<string, string> shorten)
    {
        var (node, study) = (stale.State.Node, stale.State.Study);
        var changed = study.Files.Where(file => node.Files.Contains(file.Path) && HasChanged(study, file));
        var edited = stale.Reason is Reason.Code or Reason.Data ? changed : [];
        return stale
            .State.ChangedDependencies(store)
            .Concat(edited.Select(file => $"{shorten(file.Path)} has changed"));
    }

    /// <summary>Whether the study has run before, and this file was different then, or was not used.</summary>
    public bool HasChanged(StudyGraph study, StudyFile file) => ChangesOf(study).HasChanged(file);

    private Reason ReasonOf(NodeState state)
    {
        if (!reasons.TryGetValue(state, out var reason))
        {
            reason = state.IsReady ? OwnReasonOf(state) : ReasonOf(state.Inputs.First(input => !input.IsStored));
            reasons[state] = reason;
        }
        return reason;
    }

    private Reason OwnReasonOf(NodeState state)
    {
        var node = state.Node;
        var changes = ChangesOf(state.Study);
        var damagedFiles = store.Damaged.Where(file => file.Stage == node.Stage).ToList();
        if (damagedFiles.Exists(file => file.Artifacts.Any(artifact => artifact.Key == state.Key)))
            return Reason.Damaged;

        // A pack whose footer is damaged cannot say what it held. What the last run had is taken to have been in it.
        if (damagedFiles.Exists(file => file.Artifacts.Count == 0) && changes.Had(node))
            return Reason.Damaged;

        if (state.ChangedDependencies(store).Any())
            return Reason.Code;
        if (state.After.Count > 0)
            return Reason.New;
        if (changes.Of(node) is { } change)
            return change;

        // A node that is as it was can still be stale, if it now reads other results that are stored already.
        if (changes.Had(node) && state.Inputs.Any(input => ChangesOf(input.Study).IsNewOrChanged(input.Node)))
            return Reason.Configuration;

        return node.IsSpoilt(store, state.Key!) ? Reason.Damaged : Reason.New;
    }

    private Changes ChangesOf(StudyGraph study)
    {
        if (!changesByStudy.TryGetValue(study, out var changes))
        {
            changes = new Changes(study, RunRecord.Find(store, study));
            changesByStudy[study] = changes;
        }
        return changes;
    }
}
