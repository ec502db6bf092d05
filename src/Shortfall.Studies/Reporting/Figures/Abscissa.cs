using System.Globalization;
using Shortfall.Documents.Figures;
using Shortfall.Documents.Text;
using Shortfall.Statistics.Specs;
using Shortfall.Studies.Layout;
using Shortfall.Studies.Reporting.Labels;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Reporting.Figures;

/// <summary>
/// What a figure's data are plotted against: a dimension, the tail probability, or a parameter of the distribution.
/// </summary>
internal sealed class Abscissa(Dimensions dimensions, string name)
{
    public Phrase Title
    {
        get
        {
            var title = Symbols.ParameterTitle(name) ?? dimensions.Wording.Title(name);
            var longName = dimensions.StyleOf(name).LongName;
            return longName is null ? title : longName + " " + title;
        }
    }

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
    public (string Value, Cell Others) Split(Cell cell)
    {
        if (dimensions.Names.Contains(name))
            return (cell[name], cell.With(name, value: ""));
        return name == Dimension.TailProbability ? SplitTailProbability(cell) : SplitParameter(cell);
    }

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

    /// <summary>
    /// Along df, <c>student-t(df=4)</c> splits into 4 and <c>student-t(df=df)</c>, which its whole line shares.
    /// </summary>
    private (string Value, Cell Others) SplitParameter(Cell cell)
    {
        var axis = dimensions.AxisWith(AxisRole.Generator);
        if (axis is null)
            return ("", cell);

        var spec = Spec.Parse(cell[axis]);
        var value = spec.Arguments.FirstOrDefault(argument => argument.Key == name)?.Value.ToString() ?? "";

        var free = new Spec(name, Arguments: []);
        var arguments = spec.Arguments.Select(argument =>
            argument.Key == name ? argument with { Value = free } : argument
        );
        var shared = spec with { Arguments = [.. arguments] };
        return (value, cell.With(axis, shared.ToString()));
    }
}
