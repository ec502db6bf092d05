using Shortfall.Documents.Figures;
using Shortfall.Documents.Text;
using Shortfall.Studies.Layout;
using Shortfall.Studies.Reporting.Labels;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Reporting.Figures;

/// <summary>The data that one pen draws in one panel.</summary>
/// <param name="Index">Picks the pen.</param>
internal sealed record PlotSeries<T>(int Index, Cell At, IReadOnlyList<T> Items);

/// <summary>The data of one panel.</summary>
internal sealed record Facet<T>(Cell At, IReadOnlyList<Phrase> Title, IReadOnlyList<PlotSeries<T>> Series)
{
    public IEnumerable<T> Items => Series.SelectMany(series => series.Items);
}

/// <summary>A figure's data, grouped into panels and series. What the layout leaves open is chosen here.</summary>
internal sealed class Facets<T>
{
    private const int MostPanels = 16;

    private readonly Dimensions dimensions;

    /// <param name="items">Their cells leave out the dimension along the figure's own axis.</param>
    /// <param name="mostSeries">How many series this type of figure can overlay, unless the layout names them.</param>
    public Facets(Dimensions dimensions, Palette palette, FigureLayout layout, List<Placed<T>> items, int mostSeries)
    {
        this.dimensions = dimensions;
        var cells = items.Select(item => item.At).Distinct().ToList();
        var varying = dimensions.Varying(cells);
        var panelDimensions = layout.Panels.Where(varying.Contains).ToList();
        var seriesDimensions =
            layout.Series.Count > 0
                ? [.. layout.Series.Where(varying.Contains)]
                : ChooseSeries([.. varying.Except(panelDimensions)], cells, mostSeries);

        // Each remaining dimension gets panels, the method first. One that would make too many keeps its first value.
        var remaining = varying.Except(panelDimensions).Except(seriesDimensions);
        foreach (var name in remaining.OrderBy(name => name != Dimension.Method).ToList())
        {
            if (panelDimensions.Count == 0 || Dimensions.Count(cells, [.. panelDimensions, name]) <= MostPanels)
            {
                panelDimensions.Add(name);
            }
            else
            {
                var firstValue = dimensions.Combinations(cells, [name])[0][name];
                cells.RemoveAll(cell => cell[name] != firstValue);
            }
        }

        if (layout.Panels.Count == 0)
            panelDimensions = PreferWideGrid([.. varying.Intersect(panelDimensions)], cells);

        var seriesCells = dimensions.Combinations(cells, seriesDimensions);
        var allSeries = seriesCells.Zip(palette.Assign(seriesCells), (at, pen) => (At: at, Pen: pen)).ToList();
        var kept = cells.ToHashSet();
        var itemsAt = items
            .Where(item => kept.Contains(item.At))
            .ToLookup(
                item => (Dimensions.Project(item.At, panelDimensions), Dimensions.Project(item.At, seriesDimensions)),
                item => item.Item
            );

        Phrase LabelOf(Cell series) => Phrase.Join(", ", dimensions.Wording.Named(series, seriesDimensions));

        Facet<T> FacetOf(Cell panel)
        {
            var series = allSeries.ConvertAll(one => new PlotSeries<T>(one.Pen, one.At, [.. itemsAt[(panel, one.At)]]));
            return new Facet<T>(panel, dimensions.Wording.Named(panel, panelDimensions), series);
        }

        Cells = cells;
        SeriesCount = allSeries.Count;
        Labels = seriesDimensions.Count == 0 ? [] : allSeries.ConvertAll(one => (one.Pen, LabelOf(one.At)));
        Panels = dimensions.Combinations(cells, panelDimensions).ConvertAll(FacetOf);
        Across = panelDimensions.Count > 1 ? Dimensions.Count(cells, [panelDimensions[^1]]) : 0;
    }

    /// <summary>Each has every series, though it may be empty there.</summary>
    public IReadOnlyList<Facet<T>> Panels { get; }

    public IReadOnlyList<(int Index, Phrase Label)> Labels { get; }

    public int SeriesCount { get; }

    /// <summary>
    /// The panels per row that would make a grid with meaningful columns; 0 if there is no such number.
    /// </summary>
    public int Across { get; }

    public IReadOnlyList<Cell> Cells { get; }

    public IEnumerable<T> Items => Panels.SelectMany(panel => panel.Items);

    /// <summary>The figure that has these panels.</summary>
    /// <param name="readingKey">Sentences on how to read the figure, which end its caption.</param>
    /// <param name="draw">Gives the layers of one panel.</param>
    public Sketch ToSketch(
        Phrase subject,
        Phrase readingKey,
        AxisPlan x,
        AxisPlan y,
        IEnumerable<LegendEntry> legend,
        Func<Facet<T>, IEnumerable<Layer>> draw
    )
    {
        var caption = Phrase.Join(" ", [dimensions.Wording.Caption(subject, Cells), readingKey]);
        var panels = Panels.Select(panel => (panel.Title, draw(panel).ToList()));
        return new Sketch(caption, x, y, [.. legend], [.. panels], Across);
    }

    /// <summary>The offset that keeps a series clear of the others within a category.</summary>
    public double Dodge(int position) => (((SeriesCount - 1) / 2.0) - position) * 0.7 / SeriesCount;

    /// <summary>At most one dimension: the method if it is free, or else any that has few enough values.</summary>
    private static List<string> ChooseSeries(List<string> free, List<Cell> cells, int mostSeries)
    {
        bool Fits(string name) => Dimensions.Count(cells, [name]) <= mostSeries;

        if (free.Contains(Dimension.Method))
            return Fits(Dimension.Method) ? [Dimension.Method] : [];

        // Figures that can overlay only a few series, such as histograms, overlay nothing but methods.
        return mostSeries > 4 ? [.. free.Where(Fits).Take(1)] : [];
    }

    /// <summary>Turns three or four rows of two panels into two rows, which suit a page better.</summary>
    private static List<string> PreferWideGrid(List<string> panelDimensions, List<Cell> cells)
    {
        if (panelDimensions.Count != 2)
            return panelDimensions;
        var down = panelDimensions[0];
        var across = panelDimensions[1];
        var isTall = Dimensions.Count(cells, [across]) == 2 && Dimensions.Count(cells, [down]) is 3 or 4;
        return isTall ? [across, down] : panelDimensions;
    }
}
