using Shortfall.Data;
using Shortfall.Documents.Figures;
using Shortfall.Documents.Text;
using Shortfall.Statistics;
using Shortfall.Statistics.Specs;

namespace Shortfall.Analysis.Estimates.Output;

/// <summary>The figures of a report on a user's series.</summary>
internal static class EstimateFigures
{
    private const int LongestLabel = 36;
    private const int MostPanels = 12;

    private static readonly Pen WholePeriod = Pen.Series(0);
    private static readonly Pen Forecast = Pen.Series(1);
    private static readonly Pen Observed = Pen.Series(6) with { Marker = Marker.Circle };

    /// <summary>The values over time, with the worst marked and the first ES of the whole period as a line.</summary>
    public static Figure OverTime(string name, SeriesEstimates estimates, int worstCount)
    {
        var series = estimates.Series;
        var worst = series.Worst(worstCount).Select(each => (each.Value, each.Line)).ToHashSet();
        var marks = new double[series.Values.Length];
        for (var i = 0; i < marks.Length; i++)
            marks[i] = worst.Contains((series.Values[i], series.Lines[i])) ? series.Values[i] : double.NaN;

        List<Trace> traces = [new Trace(Short(series.Name), TimeFigure.Background, series.Values)];
        var first = estimates.Estimates.FirstOrDefault(each => !each.IsForecast && HasShortfall(each));
        if (first is not null)
        {
            var constant = Enumerable.Repeat(first.Estimate.ExpectedShortfall, marks.Length).ToArray();
            traces.Add(new Trace($"ES at {first.Level}, {Short($"{first.Method}")}", WholePeriod.Dashed(1), constant));
        }

        traces.Add(
            new Trace($"The worst {worst.Count}", Forecast with { Marker = Marker.Circle }, marks, LayerStyle.Markers)
        );
        var caption = $"The values of {series.InSentence} in order, with the worst marked.";
        return new TimeFigure(series.ValueDates).Draw(name, caption, ValueTitle(series), traces);
    }

    /// <summary>A panel for each series; null if all are too short.</summary>
    public static Figure? Tails(IReadOnlyList<SeriesEstimates> all)
    {
        static IEnumerable<Point> PathOf(IEnumerable<TailQuantile> quantiles) =>
            quantiles.Select(quantile => new Point(quantile.Probability, quantile.Value));

        OrderedDictionary<string, Pen> pens = [];
        List<(IReadOnlyList<Phrase>, List<Layer>)> panels = [];
        foreach (var estimates in all)
        {
            var profile = TailProfile.Of(estimates);
            if (profile is null)
                continue;
            List<Layer> layers = [Layer.Of(LayerStyle.HollowMarkers, Observed, PathOf(profile.Observed))];
            foreach (var (method, quantiles) in profile.Models)
            {
                pens.TryAdd($"{method}", Pen.Series(pens.Count).Dashed(pens.Count));

                // A model that goes astray leaves the panel, and does not flatten the data.
                layers.Add(Layer.Of(LayerStyle.Line, pens[$"{method}"], PathOf(quantiles)) with { SetsRange = false });
            }

            panels.Add(([Short(estimates.Series.Name)], layers));
        }

        if (panels.Count == 0)
            return null;
        var models =
            pens.Count == 0
                ? ""
                : " Lines are the VaR of the fitted models. One that is milder than the circles understates risk.";
        var sketch = new Sketch(
            Caption: $"The tail. Circles are the worst tenth of the values, each at the share that is as bad.{models}",
            X: new AxisPlan("Tail probability", Log: true),
            Y: new AxisPlan(ValueTitle(all[0].Series)),
            Legend: [.. pens.Select(pen => new LegendEntry(Short(pen.Key), pen.Value))],
            panels,
            Across: Math.Min(panels.Count, 2)
        );
        return sketch.Finish("tail");
    }

    /// <summary>Every method's ES, in a panel for each series and level, as far as they fit a page.</summary>
    public static Figure Methods(IReadOnlyList<SeriesEstimates> all, Level confidence)
    {
        var methods = all.SelectMany(series => series.All).Select(each => $"{each.Method}").Distinct().ToList();
        List<(IReadOnlyList<Phrase>, List<Layer>)> panels = [];
        foreach (var series in all)
        {
            foreach (var atLevel in series.All.GroupBy(each => each.Level).Take(MostPanels / all.Count))
            {
                var layers = atLevel.SelectMany(each => Dots(each, row: methods.IndexOf($"{each.Method}")));
                panels.Add(([Short(series.Series.Name), $"level {atLevel.Key}"], [.. layers]));
            }
        }

        var shown = all.SelectMany(series => series.All);
        return DotPlot("ES by each method.", methods, panels, [.. shown], confidence).Finish("estimates");
    }

    /// <summary>A row for each series, with its first estimate and its first forecast.</summary>
    public static Figure Ranking(IReadOnlyList<SeriesEstimates> ranked, Level confidence)
    {
        static IEnumerable<MethodEstimate> Firsts(SeriesEstimates series) =>
            series.OfWholePeriod.Take(1).Concat(series.Forecasts.Take(1));

        var layers = ranked.SelectMany((series, row) => Firsts(series).SelectMany(each => Dots(each, row)));
        var caption = $"The {ranked.Count} series with the most severe ES at level {ranked[0].Estimates[0].Level}.";
        List<string> names = [.. ranked.Select(series => series.Series.Name)];
        return DotPlot(caption, names, [([], [.. layers])], [.. ranked.SelectMany(Firsts)], confidence)
            .Finish("ranking");
    }

    private static Sketch DotPlot(
        string caption,
        List<string> rows,
        List<(IReadOnlyList<Phrase>, List<Layer>)> panels,
        List<MethodEstimate> shown,
        Level confidence
    )
    {
        List<LegendEntry> legend = [];
        if (shown.Exists(each => !each.IsForecast))
            legend.Add(new LegendEntry("Whole period", WholePeriod, Line: false, Marker: true));
        if (shown.Exists(each => each.Interval is not null))
            legend.Add(new LegendEntry($"{NumberText.Format(100 * confidence.Value)}% interval", WholePeriod));
        if (shown.Exists(each => each.IsForecast))
            legend.Add(new LegendEntry("Forecast", Forecast, Line: false, Marker: true));
        var vertical = new AxisPlan(Phrase.Empty) { Categories = [.. rows.Select(row => (Phrase)Short(row))] };
        return new Sketch(caption, new AxisPlan("ES"), vertical, legend, panels, Across: Math.Min(panels.Count, 2));
    }

    private static IEnumerable<Layer> Dots(MethodEstimate each, int row)
    {
        var pen = each.IsForecast ? Forecast : WholePeriod;
        if (each.Interval is not null)
            yield return Layer.Of(LayerStyle.Line, pen, [new Point(each.Lower, -row), new Point(each.Upper, -row)]);
        yield return Layer.Of(LayerStyle.Markers, pen, [new Point(each.Estimate.ExpectedShortfall, -row)]);
    }

    private static bool HasShortfall(MethodEstimate each) => double.IsFinite(each.Estimate.ExpectedShortfall);

    private static string ValueTitle(DataSeries series)
    {
        if (series.Kind == DataKind.Losses)
            return "Loss";
        return series.Holdings is null ? "Return" : "Sum of weight × return";
    }

    /// <summary>Cuts the middle out of a long label, since labels often differ only at their ends.</summary>
    private static string Short(string label)
    {
        var text = new System.Globalization.StringInfo(label);
        var length = text.LengthInTextElements;
        if (length <= LongestLabel)
            return label;
        const int Half = LongestLabel / 2;
        return $"{text.SubstringByTextElements(0, Half)}…{text.SubstringByTextElements(length - Half + 1)}";
    }
}
