using Shortfall.Documents.Figures;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Reporting.Figures;

/// <summary>Draws one panel of a metric's results, with their errors and the values that they should have.</summary>
/// <param name="log">
/// Whether the metric's scale is logarithmic. Errors, which may reach zero, then do not stretch it.
/// </param>
internal sealed class MetricLayers(Metric metric, bool log)
{
    private const int MostMarkers = 12;

    /// <summary>Along a numeric abscissa: a line and an error band for each series.</summary>
    public List<Layer> Lines(Facet<Dot> panel)
    {
        var layers = IsPlottedAgainstNominal(panel) ? [Diagonal(panel)] : ReferenceLines(panel);
        layers.AddRange(panel.Series.Select(ErrorBand));
        foreach (var series in panel.Series)
        {
            var pen = Pen.Series(series.Index);
            var dots = LeftToRight(series);
            layers.Add(Layer.Of(LayerStyle.Line, pen, dots.Select(dot => dot.Point)));

            var stride = 1 + (dots.Count / MostMarkers);
            var marked = dots.Where((_, index) => index % stride == 0);
            layers.AddRange(Markers(marked, pen, dot => dot.Point));
        }

        return layers;
    }

    /// <summary>Along categories, which run down the side: a marker and an error bar for each result.</summary>
    /// <param name="dodge">The offset within a category of the series at a given position.</param>
    public List<Layer> Dots(Facet<Dot> panel, List<string> categories, Func<int, double> dodge)
    {
        var layers = ReferenceLines(panel);
        foreach (var (position, series) in panel.Series.Index())
        {
            Point InLane(Dot dot, Point point) => new Point(dodge(position) - categories.IndexOf(dot.Along), point.Y);
            Point[] ErrorBar(Dot dot) => [InLane(dot, dot.Lower), InLane(dot, dot.Upper)];

            var pen = Pen.Series(series.Index);
            var bars = series.Items.Where(dot => dot.HasError).Select(ErrorBar);
            layers.Add(new Layer(LayerStyle.Line, pen.Solid(), [.. bars]) { SetsRange = !log });
            layers.AddRange(Markers(series.Items, pen, dot => InLane(dot, dot.Point)));
        }

        return layers.ConvertAll(layer => layer.Transposed());
    }

    public static List<Dot> LeftToRight(PlotSeries<Dot> series) => [.. series.Items.OrderBy(dot => dot.Point.X)];

    // As when coverage is plotted against confidence.
    private static bool IsPlottedAgainstNominal(Facet<Dot> panel) =>
        panel.Items.DistinctBy(dot => dot.Along).Count() > 1 && panel.Items.All(dot => dot.Nominal == dot.Point.X);

    private static Layer Diagonal(Facet<Dot> panel)
    {
        var grid = panel.Items.Select(dot => dot.Point.X).Distinct().Order();
        return Layer.Of(LayerStyle.Line, Pen.Reference, grid.Select(x => new Point(x, x)));
    }

    private static IEnumerable<Layer> Markers(IEnumerable<Dot> dots, Pen pen, Func<Dot, Point> place) =>
        dots.GroupBy(dot => dot.IsUnreliable ? LayerStyle.HollowMarkers : LayerStyle.Markers)
            .Select(alike => Layer.Of(alike.Key, pen, alike.Select(place)));

    private Layer ErrorBand(PlotSeries<Dot> series)
    {
        var dots = LeftToRight(series).FindAll(dot => dot.HasError);
        var lowerEdge = dots.Select(dot => dot.Lower);
        var upperEdge = dots.Select(dot => dot.Upper).Reverse();
        var band = Layer.Of(LayerStyle.Area, Pen.Series(series.Index).Faint(), lowerEdge.Concat(upperEdge));
        return band with { SetsRange = !log };
    }

    /// <summary>A line where a difference or a ratio is neutral, or else one at each nominal value.</summary>
    private List<Layer> ReferenceLines(Facet<Dot> panel)
    {
        var neutral = metric.Goal == Goal.NearZero ? 0 : metric.Neutral;
        var values = neutral is null ? panel.Items.Select(dot => dot.Nominal).OfType<double>() : [neutral.Value];
        return [.. values.Distinct().Select(value => Layer.Horizontal(value, Pen.Reference))];
    }
}
