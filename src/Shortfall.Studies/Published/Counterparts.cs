using Shortfall.Studies.Results;

namespace Shortfall.Studies.Published;

/// <summary>Finds where a published value belongs among a study's results, or why it belongs nowhere.</summary>
internal sealed class Counterparts(StudyOutline outline, IReadOnlyList<Result> results)
{
    private readonly HashSet<(Cell, string, string)> keys =
    [
        .. results.Select(result => (result.Cell, result.Method, result.Metric)),
    ];

    private readonly Dictionary<string, HashSet<string>> axesByMetric = results
        .GroupBy(result => result.Metric, result => result.Cell)
        .ToDictionary(cells => cells.Key, cells => AxesOf(cells));

    private readonly Dictionary<string, HashSet<string>> valuesByAxis = outline.Axes.ToDictionary(
        axis => axis.Name,
        axis => axis.Values.ToHashSet()
    );

    /// <summary>Without the axes that do not apply to its metric, as a test does not to an exception rate.</summary>
    public Cell CellOf(PublishedValue value) => new(value.Cell.Coordinates.Where(at => Applies(at.Axis, value)));

    public bool HasOne(PublishedValue value) => keys.Contains((CellOf(value), value.Method, value.Metric));

    /// <summary>For a value that has one: whether it is found without dropping an axis or adding a metric.</summary>
    public bool HasLiteralOne(PublishedValue value) =>
        value.IsLiteral
        && CellOf(value).Equals(value.Cell)
        && !outline.Metrics.Any(metric => metric.Name == value.Metric && metric.IsOnRequest);

    /// <summary>For a value that has no counterpart.</summary>
    public string WhyNone(PublishedValue value)
    {
        if (!outline.Metrics.Any(metric => metric.Name == value.Metric))
            return Lacks(Dimension.Metric, value.Metric);
        if (!outline.Methods.Any(method => method.Label == value.Method))
            return Lacks(Dimension.Method, value.Method);

        var axes = outline.Axes.Select(axis => axis.Name).Where(axis => Applies(axis, value));
        var offGrid = axes.FirstOrDefault(axis => !valuesByAxis[axis].Contains(value.Cell[axis]));
        if (offGrid is not null)
            return Lacks(offGrid, value.Cell[offGrid]);
        return $"the study has no {value.Metric} of “{value.Method}” for this combination of the axes";
    }

    private static HashSet<string> AxesOf(IEnumerable<Cell> cells) =>
        [.. cells.SelectMany(cell => cell.Coordinates).Select(at => at.Axis)];

    private static string Lacks(string column, string value) =>
        value == "" ? $"the row names no {column}" : $"the study has no {column} “{value}”";

    private bool Applies(string axis, PublishedValue value) =>
        axesByMetric.TryGetValue(value.Metric, out var axes) && axes.Contains(axis);
}
