using Shortfall.Studies.Layout;
using Shortfall.Studies.Reporting.Labels;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Reporting.Tables;

/// <summary>Which dimensions run down a table and which across. Together they are all that vary.</summary>
/// <param name="Panels">These run down too, but their values head the rows instead of standing beside them.</param>
internal sealed record TableShape(
    IReadOnlyList<string> Panels,
    IReadOnlyList<string> Stubs,
    IReadOnlyList<string> Columns
)
{
    /// <summary>All that runs down, outermost first.</summary>
    public IReadOnlyList<string> Rows { get; } = [.. Panels, .. Stubs];

    /// <param name="capacity">The columns that fit across a page.</param>
    public static TableShape Choose(TableLayout layout, Dimensions dimensions, IReadOnlyList<Cell> cells, int capacity)
    {
        var varying = dimensions.Varying(cells);
        var panels = layout.Panels.Where(varying.Contains).ToList();
        var rows = layout.Rows.Where(varying.Contains).ToList();
        var columns = layout.Columns.Where(varying.Contains).ToList();
        var free = varying.Except(panels).Except(rows).Except(columns).ToList();
        if (layout.Columns.Count > 0)
        {
            columns.InsertRange(0, free.Where(name => name == Dimension.Metric));
        }
        else if (layout.Rows.Count > 0)
        {
            columns = MetricFirst(free);
        }
        else
        {
            columns = Subsets(free)
                .Select(MetricFirst)
                .MaxBy(across => Score(dimensions, cells, down: [.. free.Except(across)], across, capacity))!;
        }

        // A family stands before its parameter.
        foreach (var name in free.Except(columns))
        {
            var parameter = rows.FindIndex(row => dimensions.StyleOf(row).Owner == name);
            rows.Insert(parameter < 0 ? rows.Count : parameter, name);
        }

        // A single row still needs a label.
        if (rows.Count == 0 && !columns.Concat(panels).Contains(Dimension.Method))
            rows.Add(Dimension.Method);
        return new TableShape(panels, rows, columns);
    }

    public Cell PanelOf(Cell cell) => Dimensions.Project(cell, Panels);

    public Cell RowOf(Cell cell) => Dimensions.Project(cell, Rows);

    public Cell ColumnOf(Cell cell) => Dimensions.Project(cell, Columns);

    /// <summary>Higher is better. A good table fills the page's width, but is no wider than it is tall.</summary>
    private static double Score(
        Dimensions dimensions,
        IReadOnlyList<Cell> cells,
        IReadOnlyList<string> down,
        IReadOnlyList<string> across,
        int capacity
    )
    {
        var width = Dimensions.Count(cells, across);
        var isSingleRow = down.Count == 0 && across.Count > 0;
        if (width > capacity || isSingleRow)
            return 0;

        var weight = 1.0;
        foreach (var name in across)
            weight *= WeightAcross(name, dimensions.StyleOf(name));
        return weight * Math.Min(width, Dimensions.Count(cells, down));
    }

    // Readers compare metrics and methods side by side. Generators have long labels, which are better down the side.
    private static double WeightAcross(string dimension, AxisStyle style) =>
        dimension switch
        {
            Dimension.Metric => 2.5,
            Dimension.Method => 1.6,
            _ when style.Role == AxisRole.Generator => 0.4,
            _ => 1,
        };

    private static List<string> MetricFirst(IEnumerable<string> names) =>
        [.. names.OrderBy(name => name != Dimension.Metric)];

    private static List<List<string>> Subsets(List<string> names)
    {
        List<List<string>> subsets =
        [
            [],
        ];
        foreach (var name in names)
            subsets.AddRange(subsets.ConvertAll(subset => subset.Append(name).ToList()));
        return subsets;
    }
}
