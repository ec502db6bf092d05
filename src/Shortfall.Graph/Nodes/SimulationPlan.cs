namespace Shortfall.Graph.Nodes;

/// <summary>Cuts the missing rows of series into chunks. It does not say where or when they run.</summary>
internal static class SimulationPlan
{
    public static IEnumerable<Work> ChunksOf(IReadOnlyList<NodeState> ready)
    {
        // A replication of a series belongs to the first simulation that names it.
        Dictionary<string, int> plannedUpTo = [];
        List<Work> chunks = [];
        foreach (var together in ready.GroupBy(state => ((Series)state.Node).Simulation))
        {
            List<NodeState> series = [.. together];
            List<(int Series, ReplicationRange Range)> gaps = [];
            foreach (var (index, state) in series.Index())
            {
                var start = plannedUpTo.GetValueOrDefault(state.Key!);
                plannedUpTo[state.Key!] = Math.Max(start, state.Node.Replications);
                foreach (var gap in state.Stored.Gaps.Where(gap => gap.End > start))
                    gaps.Add((index, gap with { Start = Math.Max(gap.Start, start) }));
            }
            chunks.AddRange(Cut(together.Key, series, gaps));
        }
        return chunks;
    }

    // Cuts wherever a gap starts or ends, so that each sample is drawn once for all the series that lack it.
    private static IEnumerable<Work> Cut(
        Simulation simulation,
        List<NodeState> series,
        List<(int Series, ReplicationRange Range)> gaps
    )
    {
        var chunkSize = simulation.ChunkSize;
        var edges = gaps.SelectMany(gap =>
            new[] { (At: gap.Range.Start, gap.Series), (At: gap.Range.End, gap.Series) }
        );
        SortedSet<int> lacking = [];
        var start = 0;
        foreach (var edge in edges.GroupBy(edge => edge.At, edge => edge.Series).OrderBy(edge => edge.Key))
        {
            if (lacking.Count > 0)
            {
                NodeState[] wanted = [.. lacking.Select(index => series[index])];
                var seconds = simulation.SecondsPerReplicationOf(wanted.Select(state => (Series)state.Node));
                foreach (var range in new ReplicationRange(start, edge.Key).CutEvery(chunkSize))
                    yield return new Work(wanted, range, range.Count * seconds);
            }

            // At an edge, a series' gap ends if it was open, and starts otherwise.
            start = edge.Key;
            lacking.SymmetricExceptWith(edge);
        }
    }
}
