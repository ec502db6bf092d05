namespace Shortfall.Graph.Store;

/// <summary>
/// Which stored artifacts hold the first <paramref name="Replications"/> rows of a node, and which rows none holds. A
/// series has many artifacts, its chunks. Any other node has one, or one gap.
/// </summary>
/// <param name="Artifacts">In order. They may overlap, and the last may hold more than is wanted.</param>
public sealed record ArtifactSet(
    int Replications,
    IReadOnlyList<Artifact> Artifacts,
    IReadOnlyList<ReplicationRange> Gaps
)
{
    public bool IsComplete => Gaps.Count == 0;

    /// <summary>Whether no row of the range is missing.</summary>
    public bool Holds(ReplicationRange range) => !Gaps.Any(gap => gap.Start < range.End && range.Start < gap.End);

    /// <summary>The chunks of a complete series that hold its first rows.</summary>
    public ArtifactSet First(int replications) => replications == Replications ? this : Of(Artifacts, replications);

    /// <summary>The chunks that reach into the range.</summary>
    public List<Artifact> Within(ReplicationRange range)
    {
        // Both the starts and the ends of the chunks ascend, so the first one is found by bisection.
        var first = 0;
        var beyond = Artifacts.Count;
        while (first < beyond)
        {
            var middle = (first + beyond) / 2;
            if (Artifacts[middle].Range.End > range.Start)
                beyond = middle;
            else
                first = middle + 1;
        }

        List<Artifact> within = [];
        for (var covered = range.Start; covered < range.End && first < Artifacts.Count; first++)
        {
            if (Artifacts[first].Range.Start >= range.End)
                break;
            within.Add(Artifacts[first]);
            covered = Artifacts[first].Range.End;
        }

        return within;
    }

    /// <param name="artifact">Null if it is missing.</param>
    public static ArtifactSet OfOne(Artifact? artifact, int replications) =>
        artifact is null
            ? new ArtifactSet(replications, Artifacts: [], Gaps: [new ReplicationRange(0, replications)])
            : new ArtifactSet(replications, [artifact], Gaps: []);

    /// <summary>
    /// Always takes the chunk that reaches furthest. The choice depends on the set of chunks, not on their order.
    /// </summary>
    public static ArtifactSet Of(IReadOnlyList<Artifact> chunks, int replications)
    {
        var sorted =
            chunks.Count < 2
                ? chunks
                : [.. chunks.OrderBy(chunk => chunk.Range.Start).ThenBy(chunk => chunk.Values, StringComparer.Ordinal)];
        List<Artifact> taken = new(chunks.Count);
        List<ReplicationRange> gaps = [];
        var covered = 0;
        var next = 0;
        while (covered < replications)
        {
            // Of the chunks that start within the covered rows, take the one that reaches furthest beyond them.
            Artifact? furthest = null;
            for (; next < sorted.Count && sorted[next].Range.Start <= covered; next++)
            {
                if (sorted[next].Range.End > (furthest?.Range.End ?? covered))
                    furthest = sorted[next];
            }

            if (furthest is not null)
            {
                taken.Add(furthest);
                covered = furthest.Range.End;
            }
            else
            {
                var nextStart = next < sorted.Count ? sorted[next].Range.Start : replications;
                var gap = new ReplicationRange(covered, Math.Min(nextStart, replications));
                gaps.Add(gap);
                covered = gap.End;
            }
        }

        return new ArtifactSet(replications, taken, gaps);
    }
}
