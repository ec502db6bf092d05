using System.Globalization;
using Shortfall.Documents.Figures;
using Shortfall.Documents.Text;
using Shortfall.Statistics.Specs;
using Shortfall.Studies.Layout;
using Shortfall.Studies.Reporting.Labels;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Reporting.Figures;

/// <summary>What a figure's data are plotted against: a dimension, or the tail probability.</summary>
internal sealed class Abscissa(Dimensions dimensions, string name)
{
    public Phrase Title => dimensions.Wording.LongTitle(name);

    /// <summary>
    /// Takes the layout's <c>x</c> if it has one. Otherwise it takes, of the dimensions that are neither series nor
    /// panels, the numeric one with most values; failing that, one with labels.
    /// </summary>
    public static Abscissa Choose(Dimensions dimensions, FigureLayout layout, IReadOnlyList<Cell> cells)
    {
        const int MostLanes = 4;
        if (layout.X is not null)
            return new Abscissa(dimensions, layout.X);

        int ValueCount(string dimension) => Dimensions.Count(cells, [dimension]);

        var free = dimensions.Varying(cells).Except(layout.Series).Except(layout.Panels).ToList();
        var numeric = free.Where(axis => Dimensions.IsNumeric(cells, axis) && ValueCount(axis) > 2).MaxBy(ValueCount);
        if (numeric is not null)
            return new Abscissa(dimensions, numeric);

        // Many methods would crowd each other within a category, so they become the categories.
        var hasManyMethods = free.Contains(Dimension.Method) && ValueCount(Dimension.Method) > MostLanes;
        return new Abscissa(dimensions, hasManyMethods || free.Count == 0 ? Dimension.Method : free[0]);
    }

    /// <summary>
    /// A cell's value along this axis, and the rest of the cell. The value is empty where the axis does not apply.
    /// </summary>
    public (string Value, Cell Others) Split(Cell cell) =>
        name == Dimension.TailProbability ? SplitTailProbability(cell) : (cell[name], cell.With(name, value: ""));

    public bool IsNumeric(IEnumerable<string> values) =>
        name != Dimension.Method && values.All(value => Numeral.TryParse(value, out _));

    /// <summary>The values in the manifest's order, as the categories of an axis.</summary>
    public (List<string> Values, AxisPlan Axis) Categories(IEnumerable<string> values, int lanes)
    {
        var ordered = values.Distinct().OrderBy(value => dimensions.Rank(name, value)).ToList();
        var labels = ordered.ConvertAll(value => dimensions.Wording.Named(name, value));
        return (ordered, new AxisPlan(Title: Phrase.Empty) { Categories = labels, Lanes = lanes });
    }

    private (string Value, Cell Others) SplitTailProbability(Cell cell)
    {
        var axis = dimensions.AxisWith(AxisRole.Level);
        if (axis is null)
            return ("", cell);

        var level = decimal.Parse(cell[axis], NumberStyles.Float, CultureInfo.InvariantCulture);
        return (NumberText.Format(1 - level), cell.With(axis, value: ""));
    }
}
