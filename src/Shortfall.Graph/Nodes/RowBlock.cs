using System.Collections;

namespace Shortfall.Graph.Nodes;

/// <summary>
/// A fixed range of replications, as a frame for each input of a summary. A frame is read when it is first asked for.
/// Blocks start at multiples of <see cref="Size"/> however the rows were cut into chunks, so sums always round alike.
/// </summary>
/// <param name="read">Gives this range of the input with an index.</param>
public sealed class RowBlock(ReplicationRange range, int inputs, Func<int, Frame> read) : IReadOnlyList<Frame>
{
    /// <summary>Changing it changes how large summaries round.</summary>
    public const int Size = 1 << 16;

    private readonly Frame?[] frames = new Frame?[inputs];

    public ReplicationRange Range => range;

    public int Rows => range.Count;

    public int Count => frames.Length;

    public Frame this[int index] => frames[index] ??= read(index);

    public IEnumerator<Frame> GetEnumerator() => Enumerable.Range(0, Count).Select(i => this[i]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
