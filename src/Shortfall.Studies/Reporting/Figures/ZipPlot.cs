using Shortfall.Documents.Figures;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Reporting.Figures;

/// <summary>The parts of a zip plot, which stacks the intervals of single replications by their rank.</summary>
internal static class ZipPlot
{
    private static readonly Pen Covers = Pen.Series(0) with { Width = 1, Opacity = 0.6 };
    private static readonly Pen Misses = Pen.Series(1) with { Width = 1 };
    private static readonly Pen Nominal = Pen.Reference.Dashed(2);

    public static IEnumerable<LegendEntry> Legend(LegendEntry trueValue)
    {
        yield return new LegendEntry("Covers", Covers with { Width = 2 });
        yield return new LegendEntry("Misses", Misses with { Width = 2 });
        yield return trueValue;
        yield return new LegendEntry("Nominal", Nominal);
    }

    /// <param name="intervals">X is an interval's rank as a share. Y is positive if it covers the true value.</param>
    public static List<Layer> Intervals(List<CurvePoint> intervals)
    {
        // The widest 5% do not set the scale, or a few of them would squeeze all the rest.
        var widthLimit = intervals.Select(Width).Order().ElementAt(intervals.Count * 95 / 100);
        List<Layer> layers = [];
        foreach (
            var alike in intervals.GroupBy(interval => (Covers: interval.Y > 0, IsWide: Width(interval) > widthLimit))
        )
        {
            var pen = alike.Key.Covers ? Covers : Misses;
            layers.Add(new Layer(LayerStyle.Line, pen, [.. alike.Select(Stroke)]) { SetsRange = !alike.Key.IsWide });
        }

        // These points are not drawn; they make the ranks run from 0 to 100.
        layers.Add(Layer.Of(LayerStyle.Markers, Nominal, [new Point(double.NaN, 0), new Point(double.NaN, 100)]));
        return layers;
    }

    public static Layer NominalLine(double coverage) => Layer.Horizontal(100 * coverage, Nominal);

    private static double Width(CurvePoint interval) => interval.Upper - interval.Lower;

    private static Point[] Stroke(CurvePoint interval)
    {
        var percent = 100 * interval.X;
        return [new Point(interval.Lower, percent), new Point(interval.Upper, percent)];
    }
}
