using Shortfall.Documents.Text;
using Shortfall.Studies.Layout;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Reporting.Labels;

/// <summary>
/// A dimension is anything that tells two results apart: an axis of the grid, the method or the metric. This class
/// knows a study's dimensions, their styles and the order of their values. <see cref="Wording"/> has the words for
/// them.
/// </summary>
internal sealed class Dimensions
{
    private readonly StudyOutline outline;
    private readonly IReadOnlyDictionary<LabelTarget, Phrase> labels;
    private readonly Dictionary<(string Dimension, string Value), int> ranks = [];

    /// <param name="labels">The manifest's, if any.</param>
    public Dimensions(StudyOutline outline, IReadOnlyDictionary<LabelTarget, Phrase>? labels = null)
    {
        this.outline = outline;
        this.labels = labels ?? new Dictionary<LabelTarget, Phrase>();
        Axis[] all = [.. outline.Axes, Axis.OfMethods(outline.Methods), Axis.OfMetrics(outline.Metrics)];
        Names = [.. all.Select(axis => axis.Name)];
        foreach (var axis in all)
        {
            // The empty value, where an axis does not apply, sorts first.
            foreach (var value in axis.Values.Prepend(""))
                ranks.TryAdd((axis.Name, value), ranks.Count);
        }
    }

    /// <summary>The grid's axes, then method and metric.</summary>
    public IReadOnlyList<string> Names { get; }

    public AxisWording Wording => field ??= new AxisWording(outline, this, labels);

    /// <summary>A result's cell, with its method and metric as further axes.</summary>
    public static Cell Locate(Result result) =>
        new Cell([.. result.Cell.Coordinates, (Dimension.Method, result.Method), (Dimension.Metric, result.Metric)]);

    /// <summary>The cell with these dimensions only.</summary>
    public static Cell Project(Cell cell, IEnumerable<string> dimensions) =>
        new Cell(dimensions.Select(name => (name, cell[name])));

    public static bool Passes(Cell cell, IEnumerable<Filter> filters) => filters.All(filter => Passes(cell, filter));

    /// <summary>How many combinations of these dimensions occur among the cells.</summary>
    public static int Count(IEnumerable<Cell> cells, IEnumerable<string> dimensions) =>
        cells.Select(cell => Project(cell, dimensions)).Distinct().Count();

    public static bool IsNumeric(IEnumerable<Cell> cells, string dimension) =>
        dimension != Dimension.Method && cells.All(cell => Numeral.TryParse(cell[dimension], out _));

    /// <summary>Whatever is no axis of the grid has the plain style.</summary>
    public AxisStyle StyleOf(string dimension) =>
        outline.Axes.FirstOrDefault(axis => axis.Name == dimension)?.Style ?? AxisStyle.Plain;

    /// <summary>The name of the first axis with this role; null if the study has none.</summary>
    public string? AxisWith(AxisRole role) => outline.Axes.FirstOrDefault(axis => axis.Style.Role == role)?.Name;

    public Metric MetricOf(string name) =>
        outline.Metrics.FirstOrDefault(metric => metric.Name == name) ?? new Metric(name, Title: name);

    /// <summary>The same dimensions with the metrics in another order.</summary>
    public Dimensions WithMetrics(IReadOnlyList<Metric> metrics) =>
        new Dimensions(outline with { Metrics = metrics }, labels);

    /// <summary>Sorts a dimension's values in the manifest's order. A value that it does not list comes last.</summary>
    public int Rank(string dimension, string value) => ranks.GetValueOrDefault((dimension, value), int.MaxValue);

    /// <summary>The dimensions on which the cells are not all alike.</summary>
    public List<string> Varying(IReadOnlyList<Cell> cells) =>
        [.. Names.Where(name => cells.Any(cell => cell[name] != cells[0][name]))];

    /// <summary>
    /// The combinations of these dimensions that occur, in the manifest's order. The first dimension is outermost.
    /// </summary>
    public List<Cell> Combinations(IEnumerable<Cell> cells, IReadOnlyList<string> dimensions)
    {
        var combinations = cells.Select(cell => Project(cell, dimensions)).Distinct().ToList();
        var sorted = combinations.OrderBy(_ => 0);
        foreach (var name in dimensions)
        {
            // Values that the manifest does not list, such as a spec with a free parameter, go by first occurrence.
            var values = combinations.Select(cell => cell[name]).Distinct();
            var occurrence = values.Index().ToDictionary(value => value.Item, value => value.Index);
            sorted = sorted.ThenBy(cell => Rank(name, cell[name])).ThenBy(cell => occurrence[cell[name]]);
        }

        return [.. sorted];
    }

    private static bool Passes(Cell cell, Filter filter)
    {
        var value = cell[filter.Dimension];
        return value == "" || filter.Values.Contains(value);
    }
}
