namespace Shortfall.Graph;

/// <summary>A table in memory, as named columns of equal length. Every series and summary is one.</summary>
/// <param name="Columns">
/// Each is an array of <see cref="double"/>, <see cref="int"/>, <see cref="byte"/>, <see cref="string"/>, or arrays of
/// bytes.
/// </param>
public sealed record Frame(IReadOnlyList<(string Name, Array Values)> Columns)
{
    public int Rows => Columns[0].Values.Length;

    public T[] Column<T>(string name) => (T[])Columns.First(column => column.Name == name).Values;

    /// <summary>
    /// Joins the frames of consecutive parts of <paramref name="range"/>. Each may reach beyond what is still wanted.
    /// </summary>
    public static Frame Join(ReplicationRange range, IEnumerable<(ReplicationRange Range, Frame Frame)> parts)
    {
        Frame? whole = null;
        var next = range.Start;
        foreach (var (partRange, part) in parts)
        {
            if (partRange == range)
                return part;
            whole ??= new Frame([
                .. part.Columns.Select(column => (column.Name, Allocate(column.Values, range.Count))),
            ]);
            var count = Math.Min(partRange.End, range.End) - next;
            for (var i = 0; i < whole.Columns.Count; i++)
            {
                Array.Copy(
                    sourceArray: part.Columns[i].Values,
                    sourceIndex: next - partRange.Start,
                    destinationArray: whole.Columns[i].Values,
                    destinationIndex: next - range.Start,
                    length: count
                );
            }
            next += count;
        }

        if (whole is null || next != range.End)
            throw new ArgumentException("The parts leave a gap.", nameof(parts));
        return whole;
    }

    private static Array Allocate(Array like, int length) => Array.CreateInstanceFromArrayType(like.GetType(), length);
}
