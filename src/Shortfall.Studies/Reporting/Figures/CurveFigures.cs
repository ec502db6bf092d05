using Shortfall.Documents.Figures;
using Shortfall.Documents.Text;
using Shortfall.Studies.Layout;
using Shortfall.Studies.Reporting.Labels;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Reporting.Figures;

/// <summary>Figures of the replications themselves. Each is null if the study has no such curves.</summary>
internal sealed class CurveFigures(StudyResults study, Dimensions dimensions, Palette palette)
{
    private const int MostOverlaid = 3;

    private static readonly LegendEntry TrueValue = new("True value", Pen.Reference);

    private readonly ILookup<(Cell Cell, string Method), double> truths = study
        .Curves.Where(point => point.Curve == Curves.Truth)
        .ToLookup(point => (point.Cell, point.Method), point => point.X);

    public Sketch? Histogram(FigureLayout layout, Phrase? caption)
    {
        var facets = GroupIntoFacets(layout, Curves.Histogram, MostOverlaid);
        return facets?.ToSketch(
            subject: caption ?? "Histogram of the estimates",
            readingKey: Phrase.Empty,
            x: new AxisPlan("Estimate", layout.LogX ?? false),
            y: new AxisPlan("Density", layout.LogY ?? false),
            legend: SeriesLegend(facets).Append(TrueValue),
            draw: panel => panel.Series.SelectMany(Bins).Concat(TrueValueLines(panel.Items))
        );
    }

    /// <summary>The histogram of a test statistic under the null hypothesis, with its critical values.</summary>
    public Sketch? Null(FigureLayout layout, Phrase? caption)
    {
        var facets = GroupIntoFacets(layout, Curves.Histogram, mostSeries: 1);
        var axis = dimensions.AxisWith(AxisRole.Significance);
        if (facets is null || axis is null)
            return null;

        // At a significance level a test has its critical value, and rates of rejection, which are shares.
        var criticalValues = study
            .Results.Where(result => result.Cell[axis] != "" && !dimensions.MetricOf(result.Metric).IsShare)
            .ToLookup(result => (result.Cell.With(axis, value: ""), result.Method));
        var levels = criticalValues.SelectMany(group => group).Select(result => result.Cell[axis]).Distinct().ToList();
        Pen PenOf(string level) => Pen.Reference.Dashed(levels.IndexOf(level));

        IEnumerable<Layer> CriticalLines(PlotSeries<CurvePoint> series)
        {
            if (series.Items.Count == 0)
                yield break;
            var bin = series.Items[0];
            var colour = facets.SeriesCount > 1 ? Pen.Series(series.Index).Colour : Pen.Reference.Colour;
            foreach (var result in criticalValues[(bin.Cell.With(axis, value: ""), bin.Method)])
            {
                var pen = PenOf(result.Cell[axis]) with { Colour = colour };
                yield return Layer.Vertical(result.Value, pen);
            }
        }

        var levelLegend = levels.Select(level => new LegendEntry(dimensions.Wording.Named(axis, level), PenOf(level)));
        return facets.ToSketch(
            subject: caption ?? "The test statistic under the null hypothesis",
            readingKey: "Vertical lines are the critical values.",
            x: new AxisPlan("Test statistic", layout.LogX ?? false),
            y: new AxisPlan("Density", layout.LogY ?? false),
            legend: SeriesLegend(facets).Concat(levelLegend),
            draw: panel => panel.Series.SelectMany(Bins).Concat(panel.Series.SelectMany(CriticalLines))
        );
    }

    public Sketch? Box(FigureLayout layout, Phrase? caption)
    {
        var abscissa = new Abscissa(dimensions, layout.X ?? Dimension.Method);
        List<Placed<BoxQuantile>> quantiles = [];
        foreach (var point in Select(Curves.Quantiles))
        {
            var (category, others) = abscissa.Split(point.At);
            if (category != "")
                quantiles.Add(new Placed<BoxQuantile>(others, new BoxQuantile(category, point.Item)));
        }

        if (quantiles.Count == 0)
            return null;

        var facets = new Facets<BoxQuantile>(dimensions, palette, layout, quantiles, mostSeries: 4);
        var (categories, categoryAxis) = abscissa.Categories(
            facets.Items.Select(quantile => quantile.Category),
            lanes: 2 * facets.SeriesCount
        );

        IEnumerable<Layer> Draw(Facet<BoxQuantile> panel)
        {
            var halfHeight = 0.28 / facets.SeriesCount;
            List<Layer> layers = [];
            foreach (var (position, series) in panel.Series.Index())
            {
                var pen = Pen.Series(series.Index).Solid();
                layers.AddRange(BoxPlot.Layers(Boxes(series, categories), pen, facets.Dodge(position), halfHeight));
            }

            layers.Add(BoxPlot.Truths(panel.Series.SelectMany(series => Boxes(series, categories))));
            return layers;
        }

        return facets.ToSketch(
            subject: caption ?? "Spread of the estimates",
            readingKey: "Boxes show the median and quartiles, whiskers the central 95%.",
            x: new AxisPlan("Estimate", layout.LogX ?? false),
            y: categoryAxis,
            legend: SeriesLegend(facets).Append(TrueValue),
            Draw
        );
    }

    public Sketch? Zip(FigureLayout layout, Phrase? caption)
    {
        var facets = GroupIntoFacets(layout with { Series = [] }, Curves.Zip, mostSeries: 1);
        var nominalAxis = study
            .Outline.Metrics.Select(metric => metric.NominalAxis)
            .FirstOrDefault(axis => axis is not null);

        IEnumerable<Layer> Draw(Facet<CurvePoint> panel)
        {
            var intervals = panel.Items.ToList();
            var layers = ZipPlot.Intervals(intervals);
            layers.AddRange(TrueValueLines(intervals));
            if (nominalAxis is not null && Numeral.TryParse(intervals[0].Cell[nominalAxis], out var coverage))
                layers.Add(ZipPlot.NominalLine(coverage));
            return layers;
        }

        return facets?.ToSketch(
            subject: caption ?? "Intervals of single replications, the best centred at the bottom",
            readingKey: "With nominal coverage, the misses would be those above the dotted line.",
            x: new AxisPlan("Interval", layout.LogX ?? false),
            y: new AxisPlan("Rank (%)") { Shared = true },
            legend: ZipPlot.Legend(TrueValue),
            Draw
        );
    }

    private static IEnumerable<LegendEntry> SeriesLegend<T>(Facets<T> facets) =>
        facets.Labels.Select(series => new LegendEntry(series.Label, Pen.Series(series.Index)));

    /// <summary>A histogram as one outline, filled and stroked.</summary>
    private static IEnumerable<Layer> Bins(PlotSeries<CurvePoint> series)
    {
        var outline = new List<Point>();
        var bins = series.Items.OrderBy(bin => bin.X).ToList();
        foreach (var (index, bin) in bins.Index())
        {
            // Empty bins may have been left out. The outline drops to zero there.
            var halfWidth = (bin.Upper - bin.Lower) / 2;
            var gapBefore = index == 0 || bin.Lower - bins[index - 1].Upper > halfWidth;
            var gapAfter = index == bins.Count - 1 || bins[index + 1].Lower - bin.Upper > halfWidth;
            if (gapBefore)
                outline.Add(new Point(bin.Lower, 0));
            outline.AddRange(new Point(bin.Lower, bin.Y), new Point(bin.Upper, bin.Y));
            if (gapAfter)
                outline.Add(new Point(bin.Upper, 0));
        }

        var pen = Pen.Series(series.Index);
        var stroke = pen with { Width = 1.2 };
        return [Layer.Of(LayerStyle.Area, pen.Faint(), outline), Layer.Of(LayerStyle.Line, stroke, outline)];
    }

    private IEnumerable<Box> Boxes(PlotSeries<BoxQuantile> series, List<string> categories)
    {
        foreach (var points in series.Items.GroupBy(quantile => quantile.Category, quantile => quantile.Point))
        {
            yield return new Box(
                Row: -categories.IndexOf(points.Key),
                Quantiles: [.. points.OrderBy(point => point.X).Select(point => point.Y)],
                Truths: TrueValuesAt(points.First())
            );
        }
    }

    private IEnumerable<double> TrueValuesAt(CurvePoint point) => truths[(point.Cell, point.Method)];

    private IEnumerable<Layer> TrueValueLines(IEnumerable<CurvePoint> points) =>
        points.SelectMany(TrueValuesAt).Distinct().Select(truth => Layer.Vertical(truth, Pen.Reference));

    private List<Placed<CurvePoint>> Select(string curve)
    {
        List<Placed<CurvePoint>> selected = [];
        var points = study.Curves.Where(point => point.Curve == curve);
        foreach (var group in points.GroupBy(point => (point.Cell, point.Method)))
        {
            var at = group.Key.Cell.With(Dimension.Method, group.Key.Method);
            selected.AddRange(group.Select(point => new Placed<CurvePoint>(at, point)));
        }

        return selected;
    }

    private Facets<CurvePoint>? GroupIntoFacets(FigureLayout layout, string curve, int mostSeries)
    {
        var points = Select(curve);
        return points.Count == 0 ? null : new Facets<CurvePoint>(dimensions, palette, layout, points, mostSeries);
    }

    /// <summary>One of the five quantiles of the box in a category.</summary>
    private sealed record BoxQuantile(string Category, CurvePoint Point);
}
