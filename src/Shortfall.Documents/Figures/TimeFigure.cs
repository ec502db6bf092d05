using Shortfall.Documents.Text;

namespace Shortfall.Documents.Figures;

/// <summary>Values over time that are drawn alike: joined to a line, or marked one by one.</summary>
/// <param name="Label">For the legend.</param>
/// <param name="Values">One for each time of the figure; NaN where there is nothing to draw.</param>
public sealed record Trace(Phrase Label, Pen Pen, IReadOnlyList<double> Values, LayerStyle Style = LayerStyle.Line);

/// <summary>
/// A wide figure of values over time. A long series is thinned to the least and the greatest value of each narrow strip
/// of the plot, which looks the same, loses no extreme, and fits in TeX's memory.
/// </summary>
/// <param name="dates">In ascending order. Null numbers the values from 1.</param>
public sealed class TimeFigure(IReadOnlyList<DateTime>? dates)
{
    private const int MostStrips = 500;
    private const int MostPoints = 8000;

    /// <summary>For the values themselves, behind forecasts or marks.</summary>
    public static Pen Background { get; } = new(Colour: "7A8794", Width: 0.7, Dash: []);

    /// <summary>A figure of one panel.</summary>
    public Figure Draw(string name, Phrase caption, Phrase verticalTitle, IReadOnlyList<Trace> traces) =>
        Draw(name, caption, verticalTitle, panels: [(Phrase.Empty, traces)]);

    /// <summary>A figure of panels, one under the other.</summary>
    public Figure Draw(
        string name,
        Phrase caption,
        Phrase verticalTitle,
        IReadOnlyList<(Phrase Title, IReadOnlyList<Trace> Traces)> panels
    )
    {
        var traces = panels.SelectMany(panel => panel.Traces).ToList();
        var strips = Math.Clamp(MostPoints / (2 * traces.Count), 1, MostStrips);
        var legend = traces
            .DistinctBy(trace => trace.Label.ToString())
            .Select(trace => new LegendEntry(
                trace.Label,
                trace.Pen,
                Line: trace.Style == LayerStyle.Line,
                Marker: trace.Style != LayerStyle.Line
            ));

        (IReadOnlyList<Phrase>, List<Layer>) PanelOf((Phrase Title, IReadOnlyList<Trace> Traces) panel) =>
            (
                panel.Title.IsEmpty ? [] : [panel.Title],
                [.. panel.Traces.Select(trace => Layer.Of(trace.Style, trace.Pen, Thin(trace, strips)))]
            );

        var time = new AxisPlan(dates is null ? "Number in the series" : "Date") { Shared = true, Origin = dates?[0] };
        var sketch = new Sketch(
            caption,
            time,
            new AxisPlan(verticalTitle),
            [.. legend],
            [.. panels.Select(PanelOf)],
            Across: 0
        );
        return (sketch with { IsWide = true }).Finish(name);
    }

    private double TimeOf(int index) => dates is null ? index + 1 : (dates[index] - dates[0]).TotalDays;

    private List<Point> Thin(Trace trace, int strips)
    {
        var values = trace.Values;
        var isLine = trace.Style == LayerStyle.Line;
        var drawn = isLine ? values.Count : values.Count(value => !double.IsNaN(value));
        Point PointAt(int index) => new Point(TimeOf(index), values[index]);
        if (drawn <= 2 * strips)
        {
            return
            [
                .. Enumerable.Range(0, values.Count).Where(i => isLine || !double.IsNaN(values[i])).Select(PointAt),
            ];
        }

        var width = (TimeOf(values.Count - 1) - TimeOf(0)) / strips;
        List<Point> points = [];
        var start = 0;
        while (start < values.Count)
        {
            var end = start + 1;
            var limit = TimeOf(start) + width;
            while (end < values.Count && TimeOf(end) <= limit)
                end++;
            points.AddRange(Extremes(values, start, end).Select(PointAt));
            start = end;
        }

        return points;
    }

    /// <summary>
    /// Where the least and the greatest value of a stretch are, in order. A stretch without a number gives one place,
    /// whose NaN breaks the line.
    /// </summary>
    private static int[] Extremes(IReadOnlyList<double> values, int start, int end)
    {
        var least = start;
        var greatest = start;
        for (var i = start + 1; i < end; i++)
        {
            if (values[i] < values[least] || double.IsNaN(values[least]))
                least = i;
            if (values[i] > values[greatest] || double.IsNaN(values[greatest]))
                greatest = i;
        }

        return least == greatest ? [least] : [Math.Min(least, greatest), Math.Max(least, greatest)];
    }
}
