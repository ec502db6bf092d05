using Shortfall.Graph.Nodes;
using Shortfall.Graph.Scanning;
using Shortfall.Graph.Store;

namespace Shortfall.Graph.Running;

/// <summary>
/// Passes on the work that falls to one shard. The shares are assigned from all the work, missing or not: otherwise a
/// shard that starts after another has finished would assign differently, and some work would fall to nobody.
/// </summary>
/// <remarks>
/// A node with inputs falls to the shard that has the start of its first input, and runs there if all its inputs are at
/// hand. So what one summary reads stays together, unless it is so costly that the shares would come out uneven.
/// </remarks>
public sealed class ShardExecutor : IExecutor
{
    private const double LargestGroupOfShare = 0.25;

    private readonly IExecutor inner;

    // For each key, the replications that this shard would compute from an empty store.
    private readonly ILookup<string, ReplicationRange> ownRanges;

    /// <param name="inner">Runs the shard's work.</param>
    public ShardExecutor(Shard shard, IReadOnlyList<StudyGraph> studies, IExecutor inner)
    {
        this.inner = inner;
        var scan = Scan.OfEmptyStore(studies);
        var work = Enum.GetValues<Stage>().SelectMany(scan.WorkOf).ToList();
        var largestSeconds = LargestGroupOfShare * SecondsOf(work) / shard.Count;

        // Ties go by key, so that no regular pattern in what is missing lines up with the assignment.
        var groups = GroupsOf(work, scan)
            .SelectMany(group => SecondsOf(group) <= largestSeconds ? [group] : group.Chunk(1))
            .OrderBy(group => group[0].Nodes[0].Key, StringComparer.Ordinal)
            .ToList();
        var share = Shard.Assign(groups, shard.Count, SecondsOf).ElementAtOrDefault(shard.Index - 1) ?? [];
        ownRanges = share
            .SelectMany(group => group)
            .SelectMany(each => each.Keys.Select(key => (Key: key, each.Range)))
            .ToLookup(artifact => artifact.Key, artifact => artifact.Range);
    }

    public bool Takes(Work work)
    {
        var first = work.Nodes[0];
        while (first.Inputs.Count > 0)
            first = first.Inputs[0];

        // Replications that turn out to be needed were in nobody's share. They follow the start of their series.
        var start = first.After.Count > 0 ? 0 : work.Range.Start;
        return ownRanges[first.Key!].Any(own => own.Holds(start));
    }

    public TimeEstimate Estimate(IReadOnlyList<Work> work) => inner.Estimate(work);

    public void Run(
        IReadOnlyList<Work> work,
        ArtifactStore store,
        Action<Work, Exception?> finished,
        CancellationToken cancellation
    ) => inner.Run(work, store, finished, cancellation);

    private static double SecondsOf(IEnumerable<Work> work) => work.Sum(each => each.Seconds);

    /// <summary>Groups the work whose artifacts are computed together, or are read by one summary.</summary>
    private static IEnumerable<Work[]> GroupsOf(List<Work> work, Scan scan)
    {
        // Following these from any key of a group leads to one and the same key.
        Dictionary<string, string> joinedTo = [];
        var summaries = scan.States.Where(state => state.Node is Summary);
        foreach (var together in work.Select(each => each.Nodes).Concat(summaries.Select(state => state.Inputs)))
        {
            var leaders = together.Select(state => LeaderOf(state.Key!)).Distinct().ToList();
            foreach (var other in leaders.Skip(1))
                joinedTo[other] = leaders[0];
        }
        return work.GroupBy(each => LeaderOf(each.Nodes[0].Key!)).Select(group => group.ToArray());

        string LeaderOf(string key)
        {
            while (joinedTo.TryGetValue(key, out var next))
                key = next;
            return key;
        }
    }
}
