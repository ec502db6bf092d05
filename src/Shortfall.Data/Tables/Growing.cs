namespace Shortfall.Data.Tables;

/// <summary>
/// A list that grows by adding segments. A <see cref="List{T}"/> grows by copying itself, and so peaks at three times
/// its content.
/// </summary>
internal sealed class Growing<T>
{
    private const int Shift = 12;
    private const int SegmentLength = 1 << Shift;

    // The first segment starts small, since a wide table has thousands of short columns.
    private readonly List<T[]> segments = [new T[16]];

    public int Count { get; private set; }

    public ref T this[int index] => ref segments[index >> Shift][index & (SegmentLength - 1)];

    public void Add(T item)
    {
        if (Count == segments.Count * SegmentLength)
        {
            segments.Add(new T[SegmentLength]);
        }
        else if (Count < SegmentLength && Count == segments[0].Length)
        {
            var longer = new T[4 * Count];
            segments[0].CopyTo(longer, 0);
            segments[0] = longer;
        }

        this[Count++] = item;
    }
}
