using System.Globalization;

namespace Shortfall.Graph.Running;

/// <summary>
/// One of <paramref name="Count"/> shares of the work, for machines that do not talk to each other.
/// <paramref name="Index"/> counts from 1.
/// </summary>
public sealed record Shard(int Index, int Count)
{
    /// <summary>Null unless the text is <c>I/N</c> with 1 ≤ I ≤ N.</summary>
    public static Shard? Parse(string text)
    {
        var parts = text.Split('/');
        if (parts.Length != 2)
            return null;
        if (!int.TryParse(parts[0], NumberStyles.None, CultureInfo.InvariantCulture, out var index))
            return null;
        if (!int.TryParse(parts[1], NumberStyles.None, CultureInfo.InvariantCulture, out var count))
            return null;
        return index >= 1 && index <= count ? new Shard(index, count) : null;
    }

    /// <summary>
    /// Splits items into at most <paramref name="count"/> groups of similar cost. The most costly item is placed first,
    /// and each goes to the group that has the lowest cost so far.
    /// </summary>
    internal static List<List<T>> Assign<T>(IReadOnlyCollection<T> items, int count, Func<T, double> cost)
    {
        List<List<T>> groups = [];
        var byLoad = new PriorityQueue<int, (double Cost, int Items, int Group)>();
        for (var group = 0; group < Math.Min(count, items.Count); group++)
        {
            groups.Add([]);
            byLoad.Enqueue(group, (Cost: 0, Items: 0, group));
        }

        foreach (var item in items.OrderByDescending(cost))
        {
            byLoad.TryDequeue(out var lightest, out var load);
            groups[lightest].Add(item);
            byLoad.Enqueue(lightest, (load.Cost + cost(item), load.Items + 1, lightest));
        }

        return groups;
    }

    public override string ToString() => $"{Index}/{Count}";
}
