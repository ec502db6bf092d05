namespace Shortfall.Graph;

/// <summary>Replications <paramref name="Start"/> up to, not including, <paramref name="End"/>.</summary>
public readonly record struct ReplicationRange(int Start, int End)
{
    public int Count => End - Start;

    /// <summary>Whether a replication lies in it. An empty range holds its own start.</summary>
    public bool Holds(int replication) => replication == Start || (Start < replication && replication < End);

    /// <summary>Cuts it at every multiple of <paramref name="size"/>.</summary>
    public IEnumerable<ReplicationRange> CutEvery(int size)
    {
        var start = Start;
        while (start < End)
        {
            var nextMultiple = ((start / size) + 1L) * size;
            var end = (int)Math.Min(nextMultiple, End);
            yield return new ReplicationRange(start, end);
            start = end;
        }
    }
}
