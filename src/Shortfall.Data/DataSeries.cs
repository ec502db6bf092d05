using Shortfall.Data.Portfolios;
using Shortfall.Statistics;

namespace Shortfall.Data;

/// <summary>
/// One series of returns or losses from a user's file, oldest first and without gaps: a column, or in long format the
/// rows of a column that belong to one ticker. Each value keeps the date and the line that it came from.
/// </summary>
public sealed record DataSeries
{
    public required string Name { get; init; }

    /// <summary>The name as a sentence uses it.</summary>
    public string InSentence => Holdings is null ? Name : $"the {Name}";

    /// <summary>What the file holds.</summary>
    public required DataKind Kind { get; init; }

    /// <summary>Why it was taken for that kind; null if the user said so.</summary>
    public string? Reason { get; init; }

    /// <summary>Returns or losses. Prices have become simple returns.</summary>
    public required double[] Values { get; init; }

    /// <summary>The date of each value; null without dates. A return has the date of the later of its prices.</summary>
    public IReadOnlyList<DateTime>? ValueDates { get; init; }

    /// <summary>The line of each value. A return has the line of the later of its prices.</summary>
    public required IReadOnlyList<int> Lines { get; init; }

    /// <summary>
    /// The prices behind the returns, so one more than <see cref="Values"/>; null for other kinds, and for a portfolio.
    /// </summary>
    public DatedValues? Prices { get; init; }

    /// <summary>The positions of a portfolio; null for any other series.</summary>
    public Holdings? Holdings { get; init; }

    /// <summary>
    /// The columns that <see cref="DataOptions.ExtraColumns"/> names, by those names. Each has the number on the line
    /// of each value, as it is written, and NaN where the field is empty.
    /// </summary>
    public IReadOnlyDictionary<string, double[]> Extras { get; init; } = new Dictionary<string, double[]>();

    /// <summary>What may make this series other than the user intends. Each names the series.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Rows of the series' group and period that have no value of their own in its column.</summary>
    public int RowsSkipped { get; init; }

    public int RowsUsed => Kind == DataKind.Prices ? Values.Length + 1 : Values.Length;

    /// <summary>The dates of the first and the last row used.</summary>
    public (DateTime First, DateTime Last)? Dates =>
        ValueDates is null ? null : (Holdings?.Start ?? (Prices?.Dates ?? ValueDates)[0], ValueDates[^1]);

    public Tail Tail => Kind == DataKind.Losses ? Tail.Upper : Tail.Lower;

    /// <summary>The values furthest into the tail, the worst first.</summary>
    public IReadOnlyList<DatedValue> Worst(int count)
    {
        var sign = Tail == Tail.Upper ? 1 : -1;

        // The mildest of those kept is at the front, ready to give way.
        var kept = new PriorityQueue<int, double>();
        for (var i = 0; i < Values.Length; i++)
        {
            if (kept.Count < count)
                kept.Enqueue(i, sign * Values[i]);
            else if (sign * Values[i] > sign * Values[kept.Peek()])
                kept.EnqueueDequeue(i, sign * Values[i]);
        }

        return
        [
            .. kept
                .UnorderedItems.OrderByDescending(item => item.Priority)
                .ThenBy(item => item.Element)
                .Select(item => new DatedValue(Values[item.Element], ValueDates?[item.Element], Lines[item.Element])),
        ];
    }
}

/// <summary>A value of a series, and where it stands in its file.</summary>
public readonly record struct DatedValue(double Value, DateTime? Date, int Line);

/// <summary>
/// A column's numbers as the file has them, oldest first, each with its line and, if there is one, its date.
/// </summary>
public sealed record DatedValues(double[] Values, DateTime[]? Dates, int[] Lines);
