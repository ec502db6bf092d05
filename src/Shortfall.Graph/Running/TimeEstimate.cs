using Shortfall.Graph.Nodes;

namespace Shortfall.Graph.Running;

/// <summary>How long some work takes at its nominal costs. It is only ever shown, and decides nothing.</summary>
/// <param name="Cores">How many cores share the work.</param>
public sealed record TimeEstimate(double Seconds, int Cores)
{
    /// <summary>
    /// Whether the work runs on a cluster, whose size is not known. The time is then that of one core.
    /// </summary>
    public bool IsForCluster { get; init; }

    public static TimeEstimate Of(IReadOnlyList<Work> work, int cores)
    {
        var evenShare = work.Sum(each => each.Seconds) / cores;
        var longestUnshared = work.Select(UnsharedSecondsOf).DefaultIfEmpty().Max();
        return new TimeEstimate(Math.Max(evenShare, longestUnshared), cores);
    }

    // Threads can share a chunk, but not a replication.
    private static double UnsharedSecondsOf(Work work) =>
        work.Node.Kind.IsDivisible ? work.Seconds / work.Range.Count : work.Seconds;
}
