using Shortfall.Graph.Nodes;
using Shortfall.Graph.Store;

namespace Shortfall.Graph.Running;

/// <summary>Some rows that have been computed, as a frame for each node of their work.</summary>
internal sealed record Slice(ReplicationRange Range, IReadOnlyList<Frame> Frames);

/// <summary>
/// Work that threads compute in parts, and whose slices are joined when they are stored. Thread-safe.
/// </summary>
internal sealed class SharedWork(Work work, int parts)
{
    private readonly List<Slice> computed = [];
    private int finishedParts;
    private int failures;

    public Work Work => work;

    public int Parts => parts;

    public ReplicationRange RangeOf(int part) => new(StartOf(part), StartOf(part + 1));

    public void Compute(ReplicationRange range, ArtifactStore store, CancellationToken stop)
    {
        var slice = new Slice(range, work.Node.Run(work with { Range = range }, store, stop));
        lock (computed)
            computed.Add(slice);
    }

    /// <returns>Whether this was the last.</returns>
    public bool FinishPart() => Interlocked.Increment(ref finishedParts) == parts;

    /// <returns>Whether this is its first failure.</returns>
    public bool Fail() => Interlocked.Increment(ref failures) == 1;

    /// <summary>Hands over the slices so far, in groups that each follow one another without a gap.</summary>
    public List<List<Slice>> TakeComputed()
    {
        List<List<Slice>> groups = [];
        lock (computed)
        {
            foreach (var slice in computed.OrderBy(slice => slice.Range.Start))
            {
                if (groups.Count == 0 || groups[^1][^1].Range.End != slice.Range.Start)
                    groups.Add([]);
                groups[^1].Add(slice);
            }
            computed.Clear();
        }
        return groups;
    }

    /// <summary>Stores an artifact for each node and each group of slices.</summary>
    public void AddTo(PackWriter writer, List<List<Slice>> groups)
    {
        foreach (var slices in groups)
        {
            var range = new ReplicationRange(slices[0].Range.Start, slices[^1].Range.End);
            for (var i = 0; i < slices[0].Frames.Count; i++)
            {
                var frame = Frame.Join(range, slices.Select(slice => (slice.Range, slice.Frames[i])));
                writer.Add(MetadataOf(work.Nodes[i], range), frame);
            }
        }
    }

    private static ArtifactMetadata MetadataOf(NodeState state, ReplicationRange range)
    {
        var used = state.Node.UserCode.SelectMany(code => code.Used()).Distinct();
        return new ArtifactMetadata(state.Node.Stage, state.Key!, state.Node.Recipe, range)
        {
            Used = [.. used.OrderBy(dependency => dependency.ToString(), StringComparer.Ordinal)],
        };
    }

    private int StartOf(int part) => work.Range.Start + (int)((long)work.Range.Count * part / parts);
}
