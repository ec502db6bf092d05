using System.Globalization;
using System.Text.RegularExpressions;
using Shortfall.Graph;

namespace Shortfall.Studies.Kinds.Simulating;

/// <summary>
/// The further named numbers that a user's estimator has returned. Their names may differ from call to call, and all
/// chunks of a series must have the same columns. So they share one column of texts, such as <c>shape=0.2;k=25</c>.
/// </summary>
internal sealed partial class ExtrasColumn
{
    public const string Name = "extras";

    /// <summary>A function may make up new names in every call, and each would be a column.</summary>
    public const int MostNames = 100;

    // The other columns of an export, and the other arguments of a metric.
    private static readonly string[] TakenNames =
    [
        .. "distribution n level measure replication method estimate truth failure warning outcome tail rng".Split(' '),
        .. "window significance test days exceptions fz0 quantile_score statistic p_value".Split(' '),
    ];

    private readonly string[] texts;

    public ExtrasColumn(Frame series) =>
        texts = series.Columns.FirstOrDefault(column => column.Name == Name).Values as string[] ?? [];

    public static ExtrasColumn None { get; } = new(new Frame([]));

    /// <summary>In the order in which they first come up.</summary>
    public IEnumerable<string> Names => All().Select(extra => extra.Name).Distinct().Take(MostNames);

    [GeneratedRegex(@"[^\w.]")]
    private static partial Regex Punctuation { get; }

    /// <summary>What the column holds for one replication.</summary>
    public static string TextOf(IEnumerable<(string Name, double Value)> extras) =>
        string.Join(';', extras.Select(extra => FormattableString.Invariant($"{ColumnFor(extra.Name)}={extra.Value}")));

    /// <summary>A column for each name, with NaN where a replication lacks it.</summary>
    public IEnumerable<(string Name, double[] Values)> Read(IReadOnlyList<string> names, int rows)
    {
        if (names.Count == 0)
            return [];
        var columns = names.ToDictionary(name => name, _ => Enumerable.Repeat(double.NaN, rows).ToArray());
        foreach (var (row, name, value) in All())
        {
            if (columns.TryGetValue(name, out var column))
                column[row] = double.Parse(value, CultureInfo.InvariantCulture);
        }

        return names.Select(name => (name, columns[name]));
    }

    private static string ColumnFor(string name)
    {
        var plain = Punctuation.Replace(name, "_");
        return TakenNames.Contains(plain) ? $"extra_{plain}" : plain;
    }

    private IEnumerable<(int Row, string Name, string Value)> All() =>
        from row in texts.Index()
        where row.Item.Length > 0
        from extra in row.Item.Split(';')
        let parts = extra.Split('=')
        select (row.Index, parts[0], parts[1]);
}
