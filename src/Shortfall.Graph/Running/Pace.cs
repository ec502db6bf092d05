using System.Collections.Concurrent;
using Shortfall.Graph.Nodes;

namespace Shortfall.Graph.Running;

/// <summary>
/// Cuts a chunk that runs users' code into slices of a few seconds, because its nominal cost is only a guess. The pace
/// is
/// measured as the slices run. How rows are cut changes none of them. Thread-safe.
/// </summary>
internal sealed class Pace(TimeProvider clock)
{
    private const double SecondsOfSlice = 2;

    // The first slices include starting an interpreter, and may also happen to be quick.
    private const int MostGrowth = 16;

    private readonly ConcurrentDictionary<Node, int> rowsOfSlice = [];

    /// <summary>The caller computes each slice before it asks for the next.</summary>
    public IEnumerable<ReplicationRange> SlicesOf(Work work, ReplicationRange range)
    {
        if (!work.Node.Kind.IsDivisible || work.Nodes.All(state => state.Node.UserCode.Count == 0))
        {
            yield return range;
            yield break;
        }

        var start = range.Start;
        while (start < range.End)
        {
            var wanted = rowsOfSlice.GetValueOrDefault(work.Node, defaultValue: 1);
            var rows = Math.Min(wanted, range.End - start);
            var startedAt = clock.GetTimestamp();
            yield return new ReplicationRange(start, start + rows);

            var rowsThatFit = rows * SecondsOfSlice / clock.GetElapsedTime(startedAt).TotalSeconds;
            var most = Math.Max(wanted, rows * MostGrowth);
            rowsOfSlice[work.Node] = (int)Math.Clamp(rowsThatFit, 1, most);
            start += rows;
        }
    }
}
