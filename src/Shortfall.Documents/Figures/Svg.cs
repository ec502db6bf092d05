using System.Globalization;
using System.Text;
using Shortfall.Documents.Text;
using static System.FormattableString;

namespace Shortfall.Documents.Figures;

/// <summary>Draws a figure as one picture, or piece by piece for a page that reflows.</summary>
/// <remarks>
/// OxyPlot 2.2 was tried. It sets the label x^{2} as a formula, so users' text would not stay text, and it numbers its
/// clip paths from 1 in each plot, so panels would clash within a page. It also cannot write the same figure for
/// pgfplots.
/// </remarks>
internal static class Svg
{
    private const string Style = "font-family=\"Helvetica,Arial,sans-serif\" font-size=\"12\" fill=\"#222\"";
    private const double SwatchWidth = 28;
    private const double KeyHeight = 20;
    private const double TitleBand = 22;

    public static string Whole(Drawing figure)
    {
        var geometry = figure.Geometry;
        var left = figure.YTitle.IsEmpty ? 4 : TitleBand;
        var panelsWidth = left + (geometry.Columns * geometry.Width);
        var width = figure.Legend.Select(WidthOf).Append(panelsWidth).Max();
        var body = new StringBuilder();
        var top = AppendLegend(body, figure.Legend, width);
        foreach (var (index, panel) in figure.Panels.Index())
        {
            var (row, column) = Math.DivRem(index, geometry.Columns);
            var x = left + (column * geometry.Width);
            var y = top + (row * geometry.Height);
            body.Append(CultureInfo.InvariantCulture, $"<g transform=\"translate({x} {y})\">\n");
            body.Append(PanelBody(panel, geometry)).Append("</g>\n");
        }

        var bottom = top + (Math.Ceiling((double)figure.Panels.Count / geometry.Columns) * geometry.Height);
        var centre = left + ((geometry.Columns * geometry.Width) + geometry.Left - Geometry.Right) / 2;
        body.Append(Title(figure.XTitle, centre, bottom + 10, room: 2 * (width - centre)));
        body.Append("<g transform=\"rotate(-90)\">")
            .Append(Title(figure.YTitle, -(top + bottom) / 2, 15, room: bottom - top))
            .Append("</g>\n");
        var height = bottom + TitleBand;
        var size = Invariant($"width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\"");
        return $"<svg xmlns=\"http://www.w3.org/2000/svg\" {size} {Style}>\n"
            + $"<title>{Markup.EscapeXml(figure.Caption.ToString())}</title>\n"
            + $"<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{body}</svg>\n";
    }

    public static string Panel(Panel panel, Geometry geometry) =>
        Invariant(
            $"<svg viewBox=\"0 0 {geometry.Width} {geometry.Height}\" {Style}>\n{PanelBody(panel, geometry)}</svg>"
        );

    /// <summary>A sample of an entry's line and marker.</summary>
    public static string Swatch(LegendEntry key)
    {
        var body = SwatchBody(key, x: 0, y: 6).Replace("\n", "");
        return Invariant($"<svg width=\"{SwatchWidth}\" height=\"12\">{body}</svg>");
    }

    private static double WidthOf(LegendEntry key) =>
        Math.Ceiling(SwatchWidth + 20 + (key.Label.Width * Geometry.TitleFont * Geometry.Slack));

    /// <summary>Sets the legend in centred rows, and returns their height.</summary>
    private static double AppendLegend(StringBuilder svg, IReadOnlyList<LegendEntry> keys, double width)
    {
        var rows = new List<List<LegendEntry>>();
        foreach (var key in keys)
        {
            if (rows.Count == 0 || rows[^1].Sum(WidthOf) + WidthOf(key) > width)
                rows.Add([]);
            rows[^1].Add(key);
        }

        foreach (var (index, row) in rows.Index())
        {
            var x = 8 + ((width - row.Sum(WidthOf)) / 2);
            var y = 14 + (index * KeyHeight);
            foreach (var key in row)
            {
                svg.Append(SwatchBody(key, x, y))
                    .Append(Label(key.Label, x + SwatchWidth + 5, y + 4, "start", Geometry.TitleFont));
                x += WidthOf(key);
            }
        }

        return 6 + (rows.Count * KeyHeight);
    }

    private static string SwatchBody(LegendEntry key, double x, double y)
    {
        var svg = "";
        if (key.Line)
            svg += Draw(Layer.Of(LayerStyle.Line, key.Pen, [new Point(x, y), new Point(x + SwatchWidth, y)]));
        if (key.Marker)
            svg += Draw(Layer.Of(LayerStyle.Markers, key.Pen, [new Point(x + (SwatchWidth / 2), y)]));
        return svg;
    }

    private static string PanelBody(Panel panel, Geometry geometry)
    {
        var left = geometry.Left;
        var top = geometry.Top;
        var width = geometry.PlotWidth;
        var height = geometry.PlotHeight;
        double X(double value) => panel.X.Position(value) * width;
        double Y(double value) => (1 - panel.Y.Position(value)) * height;
        List<Point> InPixels(IEnumerable<Point> path) => [.. path.Select(point => new Point(X(point.X), Y(point.Y)))];

        var svg = new StringBuilder();
        foreach (var (index, line) in panel.Title.Index())
        {
            var linesBelow = panel.Title.Count - 1 - index;
            var baseline = top - 7 - (linesBelow * Geometry.LineHeight);
            svg.Append(Title(line, left + (width / 2), baseline, room: geometry.TitleWidth));
        }

        foreach (var tick in panel.X.Ticks)
        {
            // A label at the very end moves in, or it would be cut off.
            var half = tick.Label.Width * Geometry.TickFont * Geometry.Slack / 2;
            var centre = Math.Min(left + X(tick.Value), geometry.Width - half);
            svg.Append(Label(tick.Label, centre, top + height + 16, anchor: "middle"));
        }

        foreach (var tick in panel.Y.Ticks)
            svg.Append(Label(tick.Label, left - 6, top + Y(tick.Value) + 4, "end"));

        // The inner picture clips, and needs no id that could clash within a page.
        var box = Invariant($"x=\"{left}\" y=\"{top}\" width=\"{width}\" height=\"{height}\"");
        var verticalGrid = string.Concat(panel.X.Ticks.Select(tick => $"M{Number(X(tick.Value))} 0V{Number(height)}"));
        var horizontalGrid = string.Concat(panel.Y.Ticks.Select(tick => $"M0 {Number(Y(tick.Value))}H{Number(width)}"));
        svg.Append(CultureInfo.InvariantCulture, $"<svg {box}>\n");
        svg.Append(CultureInfo.InvariantCulture, $"<path stroke=\"#e6e6e6\" d=\"{verticalGrid}{horizontalGrid}\"/>\n");
        foreach (var layer in panel.Layers)
            svg.Append(Draw(layer with { Paths = [.. layer.Paths.Select(InPixels)] }));
        svg.Append("</svg>\n");
        svg.Append(CultureInfo.InvariantCulture, $"<rect {box} fill=\"none\" stroke=\"#999\" stroke-width=\"0.8\"/>\n");
        return svg.ToString();
    }

    /// <param name="layer">Its points are in pixels.</param>
    private static string Draw(Layer layer)
    {
        var pen = layer.Pen;
        var commands = layer.Style is LayerStyle.Line or LayerStyle.Area
            ? layer.Paths.Select(path => "M" + string.Join(' ', path.Select(Pair)))
            : layer.Paths.SelectMany(path => path).Select(point => $"M{Pair(point)}{Outline(pen.Marker)}");
        var opacity = pen.Opacity < 1 ? Invariant($" opacity=\"{pen.Opacity}\"") : "";
        return $"<path {Paint(layer.Style, pen)}{opacity} d=\"{string.Concat(commands)}\"/>\n";
    }

    private static string Paint(LayerStyle style, Pen pen)
    {
        var stroke = $"stroke=\"#{pen.Colour}\"";
        var width = Invariant($"stroke-width=\"{pen.Width}\"");
        var dash = pen.Dash.Count > 0 ? $" stroke-dasharray=\"{string.Join(' ', pen.Dash)}\"" : "";
        return style switch
        {
            LayerStyle.Line => $"fill=\"none\" {stroke} {width} stroke-linejoin=\"round\"{dash}",
            LayerStyle.HollowMarkers => $"fill=\"#fff\" {stroke} stroke-width=\"1.2\"",
            _ => $"fill=\"#{pen.Colour}\"",
        };
    }

    private static string Outline(Marker marker) =>
        marker switch
        {
            Marker.Square => "m-2.8-2.8h5.6v5.6h-5.6z",
            Marker.Triangle => "m0-4.2 3.8 6.6h-7.6z",
            Marker.Diamond => "m0-4.2 3.6 4.2-3.6 4.2-3.6-4.2z",
            _ => "m-3.2 0a3.2 3.2 0 1 0 6.4 0a3.2 3.2 0 1 0-6.4 0",
        };

    /// <summary>Centred, and in smaller type if it would not fit.</summary>
    private static string Title(Phrase text, double x, double y, double room) =>
        Label(text, x, y, "middle", Math.Min(Geometry.TitleFont, room / text.Width / Geometry.Slack));

    private static string Label(Phrase text, double x, double y, string anchor, double size = Geometry.TickFont)
    {
        var font = size == Geometry.TickFont ? "" : $" font-size=\"{Number(size)}\"";
        return text.IsEmpty
            ? ""
            : $"<text x=\"{Number(x)}\" y=\"{Number(y)}\" text-anchor=\"{anchor}\"{font}>{Markup.Svg(text)}</text>\n";
    }

    private static string Pair(Point point) => $"{Number(point.X)},{Number(point.Y)}";

    // Rounding twice keeps a tie from falling differently where a logarithm differs in its last bit.
    // Adding zero turns a negative zero into a positive one.
    private static string Number(double pixels) =>
        (Math.Round(Math.Round(pixels, 6), 1) + 0.0).ToString(CultureInfo.InvariantCulture);
}
