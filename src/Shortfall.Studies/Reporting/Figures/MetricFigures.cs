using Shortfall.Documents.Figures;
using Shortfall.Documents.Text;
using Shortfall.Studies.Layout;
using Shortfall.Studies.Reporting.Labels;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Reporting.Figures;

/// <summary>
/// Figures of reported numbers: a metric against an axis, and densities. Each is null if it would be empty.
/// </summary>
internal sealed class MetricFigures(StudyResults study, Dimensions dimensions, Palette palette)
{
    private const int MostSeries = 14;

    public Sketch? Line(FigureLayout layout, Phrase? caption)
    {
        var metric = MetricOf(layout);
        var results = Select(metric);
        var abscissa = Abscissa.Choose(dimensions, layout, results.ConvertAll(result => result.At));
        var facets = GroupIntoFacets(layout, results, abscissa, metric);
        if (facets is null)
            return null;

        // Categories run down the side. The metric is then the horizontal axis, so log-x applies to it too.
        var along = facets.Items.Select(dot => dot.Along);
        var isNumeric = abscissa.IsNumeric(along);
        var askedForLog = isNumeric ? layout.LogY : layout.LogY ?? layout.LogX;
        var log = askedForLog ?? WantsLog(metric, facets);
        var metricAxis = new AxisPlan(dimensions.Wording.Title(metric), log) { Shared = metric.IsShare };
        var layers = new MetricLayers(metric, log);
        var legend = Legend(facets, hasLines: isNumeric);
        var readingKey = Phrase.Join(" ", ReadingKey(facets, hasLines: isNumeric));
        if (isNumeric)
        {
            var subject = caption ?? dimensions.Wording.Title(metric) + " against " + abscissa.Title.InSentence();
            return facets.ToSketch(
                subject,
                readingKey,
                x: NumericAxis(layout, abscissa, facets),
                y: metricAxis,
                legend,
                layers.Lines
            );
        }

        var (categories, categoryAxis) = abscissa.Categories(along, lanes: facets.SeriesCount);
        return facets.ToSketch(
            caption ?? dimensions.Wording.Title(metric),
            readingKey,
            x: metricAxis,
            y: categoryAxis,
            legend,
            draw: panel => layers.Dots(panel, categories, facets.Dodge)
        );
    }

    public Sketch? Density(FigureLayout layout, Phrase? caption)
    {
        var pointAxis = dimensions.AxisWith(AxisRole.Point);
        if (pointAxis is null)
            return null;

        var metric = MetricOf(layout);
        var abscissa = new Abscissa(dimensions, pointAxis);
        var facets = GroupIntoFacets(layout, Select(metric), abscissa, metric);
        if (facets is null)
            return null;

        // Methods that agree lie on top of each other, so the first is wide and pale, and the others are dashed.
        var comparesMethods = facets.Labels.Count > 1 && facets.Panels[0].Series[0].At[Dimension.Method] != "";
        Pen PenOf(int index)
        {
            var pen = Pen.Series(index);
            var isFirstMethod = comparesMethods && index == facets.Labels[0].Index;
            return isFirstMethod ? pen with { Width = 4.5, Opacity = 0.35 } : pen.Dashed(index);
        }

        // Rounding can make a density negative, which leaves a gap on a logarithmic scale.
        var logY = layout.LogY ?? false;
        Point PointOf(Dot dot) => logY && dot.Point.Y <= 0 ? dot.Point with { Y = double.NaN } : dot.Point;

        IEnumerable<Layer> Draw(Facet<Dot> panel)
        {
            foreach (var (position, series) in panel.Series.Where(series => series.Items.Count > 0).Index())
            {
                var line = Layer.Of(
                    LayerStyle.Line,
                    PenOf(series.Index),
                    MetricLayers.LeftToRight(series).Select(PointOf)
                );
                yield return line with
                {
                    SetsRange = !comparesMethods || position == 0,
                };
            }
        }

        const string Overlap = "Where methods agree, their dashed lines lie within the first one’s wide line.";
        return facets.ToSketch(
            subject: caption ?? dimensions.Wording.Title(metric),
            readingKey: comparesMethods ? Overlap : "",
            x: new AxisPlan(abscissa.Title, layout.LogX ?? false),
            y: new AxisPlan(dimensions.Wording.Title(metric), logY),
            legend: facets.Labels.Select(series => new LegendEntry(series.Label, PenOf(series.Index))),
            Draw
        );
    }

    private static AxisPlan NumericAxis(FigureLayout layout, Abscissa abscissa, Facets<Dot> facets)
    {
        var grid = facets.Items.Select(dot => dot.Point.X).Distinct().Order().ToList();
        return new AxisPlan(abscissa.Title, layout.LogX ?? LooksGeometric(grid)) { PreferredTicks = grid };
    }

    /// <summary>Whether a sorted grid has ever wider steps, as 250, 500, 1000 has.</summary>
    private static bool LooksGeometric(List<double> grid)
    {
        if (grid.Count < 3 || grid[0] <= 0)
            return false;
        var firstStep = grid[1] - grid[0];
        var lastStep = grid[^1] - grid[^2];
        return grid[^1] >= 4 * grid[0] && lastStep >= 2 * firstStep;
    }

    /// <summary>Whether all values are positive, and those of some panel span more than a factor of 15.</summary>
    private static bool WantsLog(Metric metric, Facets<Dot> facets)
    {
        if (metric.IsShare || metric.Goal == Goal.NearZero)
            return false;
        var panels = facets
            .Panels.Select(panel => panel.Items.Select(dot => dot.Result.Value).Where(double.IsFinite).ToList())
            .Where(values => values.Count > 0)
            .ToList();
        var allPositive = panels.TrueForAll(values => values.Min() > 0);
        return allPositive && panels.Exists(values => values.Max() > 15 * values.Min());
    }

    private static IEnumerable<LegendEntry> Legend(Facets<Dot> facets, bool hasLines)
    {
        foreach (var series in facets.Labels)
            yield return new LegendEntry(series.Label, Pen.Series(series.Index), Line: hasLines, Marker: true);
        if (facets.Items.Any(dot => dot.Nominal is not null))
            yield return new LegendEntry("Nominal", Pen.Reference);
    }

    private IEnumerable<Phrase> ReadingKey(Facets<Dot> facets, bool hasLines)
    {
        if (facets.Items.Any(dot => dot.HasError))
            yield return $"{(hasLines ? "Bands" : "Bars")} span ±1.96 Monte Carlo standard errors.";
        if (facets.Items.Any(dot => dot.IsUnreliable))
            yield return "Hollow markers: heavy tails keep the value or its standard error from settling.";
        yield return Words.Replications(facets.Items.Select(dot => dot.Result), study.Outline.Seed);
    }

    /// <summary>The layout's metric, or else the study's first.</summary>
    private Metric MetricOf(FigureLayout layout) =>
        layout.Metric is null ? study.Outline.Metrics[0] : dimensions.MetricOf(layout.Metric);

    private List<Placed<Result>> Select(Metric metric) =>
        study
            .Results.Where(result => result.Metric == metric.Name)
            .Select(result => new Placed<Result>(Dimensions.Locate(result), result))
            .ToList();

    /// <summary>Null if no result has a finite value.</summary>
    private Facets<Dot>? GroupIntoFacets(
        FigureLayout layout,
        List<Placed<Result>> results,
        Abscissa abscissa,
        Metric metric
    )
    {
        List<Placed<Dot>> dots = [];
        foreach (var result in results)
        {
            var (along, others) = abscissa.Split(result.At);
            if (along != "")
                dots.Add(new Placed<Dot>(others, new Dot(along, result.Item, metric)));
        }

        // A series without any value would leave an empty panel or an idle legend entry.
        var withValue = dots.Where(dot => double.IsFinite(dot.Item.Result.Value)).Select(dot => dot.At).ToHashSet();
        dots.RemoveAll(dot => !withValue.Contains(dot.At));
        return dots.Count == 0 ? null : new Facets<Dot>(dimensions, palette, layout, dots, MostSeries);
    }
}
