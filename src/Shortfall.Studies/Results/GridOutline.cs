namespace Shortfall.Studies.Results;

/// <summary>One grid of a list: every combination of its axes' values, under each of its methods.</summary>
/// <param name="Axes">The grids of a list have the same axes in the same order, with their own values.</param>
/// <param name="Labels">Those of its methods.</param>
internal sealed record GridOutline(IReadOnlyList<Axis> Axes, IReadOnlyList<string> Labels)
{
    private readonly Dictionary<string, HashSet<string>> cellValues = Axes.Where(axis => axis.Style.DividesCells)
        .ToDictionary(axis => axis.Name, axis => axis.Values.ToHashSet());

    /// <summary>The smallest grid that holds all of these. Values keep the order in which they first appear.</summary>
    public static GridOutline Union(IReadOnlyList<GridOutline> grids)
    {
        var axes = grids[0].Axes.Select((axis, i) => axis with { Values = Distinct(grid => grid.Axes[i].Values) });
        return new GridOutline([.. axes], Distinct(grid => grid.Labels));

        List<string> Distinct(Func<GridOutline, IEnumerable<string>> texts) => [.. grids.SelectMany(texts).Distinct()];
    }

    public bool Has(string axis, string value) => cellValues[axis].Contains(value);

    public bool Has(Cell cell) => cellValues.All(axis => axis.Value.Contains(cell[axis.Key]));

    public bool SharesCellsWith(GridOutline other) =>
        cellValues.All(axis => axis.Value.Overlaps(other.cellValues[axis.Key]));

    /// <summary>Such as "distribution: normal; n: 250, 500; methods: plain".</summary>
    public override string ToString()
    {
        var axes = Axes.Select(axis => $"{axis.Name}: {string.Join(", ", axis.Values)}");
        return $"{string.Join("; ", axes)}; methods: {string.Join(", ", Labels)}";
    }
}
