using System.Globalization;
using Shortfall.Documents.Text;
using static System.FormattableString;

namespace Shortfall.Documents.Figures;

/// <summary>Draws a figure for LaTeX, in the document's own fonts and with coordinates in the data's units.</summary>
internal static class Pgfplots
{
    private const double PointsPerPixel = 0.62;

    /// <summary>
    /// The commands that define the colours, which <see cref="Picture"/> and <see cref="Swatch"/> use.
    /// </summary>
    public static string Colours(Drawing figure)
    {
        var layerPens = figure.Panels.SelectMany(panel => panel.Layers).Select(layer => layer.Pen);
        var legendPens = figure.Legend.Select(key => key.Pen);
        var colours = layerPens.Concat(legendPens).Select(pen => pen.Colour).Distinct();
        return string.Join("\n", colours.Select(colour => $@"\definecolor{{sf{colour}}}{{HTML}}{{{colour}}}%"));
    }

    public static string Picture(Drawing figure)
    {
        var geometry = figure.Geometry;
        var panels = figure.Panels.Select((panel, index) => PanelAt(index, panel, geometry));
        return Opening(geometry) + string.Concat(panels) + AxisTitles(figure) + @"\end{tikzpicture}";
    }

    /// <summary>A sample of an entry's line and marker.</summary>
    public static string Swatch(LegendEntry key)
    {
        // An entry without a line keeps an invisible one, so that all swatches are equally wide.
        var command = key.Line ? "draw" : "path";
        var tikz = $@"\{command}[{Options(LayerStyle.Line, key.Pen)}] (0pt,0pt) -- (17pt,0pt);";
        if (key.Marker)
            tikz += $@"\draw[{Options(LayerStyle.Markers, key.Pen)}] plot coordinates {{(8.5pt,0pt)}};";
        return $@"\tikz[baseline=-0.6ex]{{{tikz}}}";
    }

    /// <summary>Opens the picture, and sets the style that all its panels share.</summary>
    private static string Opening(Geometry geometry)
    {
        var size = $"width={Length(geometry.PlotWidth)}, height={Length(geometry.PlotHeight)}";
        return "\\begin{tikzpicture}[font=\\footnotesize]\n"
            + "\\pgfplotsset{compat=1.12, every axis/.append style={\n"
            + $"  scale only axis, anchor=north west, {size},\n"
            + "  scaled ticks=false, tickwidth=0pt, subtickwidth=0pt, "
            + "tick label style={font=\\scriptsize}, unbounded coords=jump,\n"
            + "  grid=major, grid style={black!10}, axis line style={black!40}, "
            + "title style={align=center, yshift=-6pt} } }\n";
    }

    private static string PanelAt(int index, Panel panel, Geometry geometry)
    {
        var (row, column) = Math.DivRem(index, geometry.Columns);
        var corner = Position(column * geometry.Width, -row * geometry.Height);
        var title = string.Join(@"\\", panel.Title.Select(line => Title(line, geometry)));
        var plots = string.Concat(panel.Layers.Select(layer => Plot(layer, panel)));
        return $"\\begin{{axis}}[at={{{corner}}}, title={{{title}}},\n"
            + $"{AxisOptions('x', panel.X)},\n{AxisOptions('y', panel.Y)}]\n"
            + $"{plots}\\end{{axis}}\n";
    }

    /// <summary>One title below all the panels, and one beside them.</summary>
    private static string AxisTitles(Drawing figure)
    {
        var geometry = figure.Geometry;
        var rows = Math.Ceiling((double)figure.Panels.Count / geometry.Columns);
        var centre = ((geometry.Columns * geometry.Width) - geometry.Left - Geometry.Right) / 2;
        var bottom = geometry.Top - (rows * geometry.Height);
        var below = Position(centre, bottom + 6);
        var beside = Position(-geometry.Left, (bottom + Geometry.Bottom) / 2);

        var tex = $"\\node[anchor=north] at {below} {{{Markup.Latex(figure.XTitle)}}};\n";
        if (!figure.YTitle.IsEmpty)
            tex += $"\\node[anchor=south, rotate=90] at {beside} {{{Markup.Latex(figure.YTitle)}}};\n";
        return tex;
    }

    private static string Position(double x, double y) => $"({Length(x)},{Length(y)})";

    private static string Title(Phrase line, Geometry geometry) =>
        line.Width * Geometry.TitleFont > geometry.TitleWidth
            ? $@"\resizebox{{{Length(geometry.TitleWidth)}}}{{!}}{{{Markup.Latex(line)}}}"
            : $@"\strut {Markup.Latex(line)}";

    private static string AxisOptions(char name, Scale scale)
    {
        var ticks =
            scale.Ticks.Count == 0
                ? @"\empty"
                : string.Join(',', scale.Ticks.Select(tick => Number(tick.Value, digits: 8)));
        var labels = string.Join(',', scale.Ticks.Select(tick => $"{{{Markup.Latex(tick.Label)}}}"));
        var mode = scale.Log ? $"{name}mode=log, " : "";
        return $"  {mode}{name}min={Coordinate(scale.Min, scale)}, {name}max={Coordinate(scale.Max, scale)}, "
            + $"{name}tick={{{ticks}}}, {name}ticklabels={{{labels},}}";
    }

    private static string Plot(Layer layer, Panel panel)
    {
        string Pair(Point point) => $"({Coordinate(point.X, panel.X)},{Coordinate(point.Y, panel.Y)})";

        var paths = layer.Paths.Select(path =>
            string.Join("\n  ", path.Select(Pair).Chunk(8).Select(line => string.Concat(line)))
        );

        // The line jumps over a coordinate that is no number, so one plot can hold all the paths.
        var coordinates = string.Join("(nan,nan)\n  ", paths);
        return $"\\addplot[{Options(layer.Style, layer.Pen)}] coordinates {{\n  {coordinates}}};\n";
    }

    private static string DashOption(Pen pen)
    {
        if (pen.Dash.Count == 0)
            return "";
        var steps = pen.Dash.Select(
            (length, index) => index % 2 == 0 ? $"on {Length(length)}" : $"off {Length(length)}"
        );
        return $", dash pattern={string.Join(' ', steps)}";
    }

    private static string Options(LayerStyle style, Pen pen)
    {
        var (mark, size) = pen.Marker switch
        {
            Marker.Square => ("square*", 2.4),
            Marker.Triangle => ("triangle*", 3.6),
            Marker.Diamond => ("diamond*", 3.6),
            _ => ("*", 2.8),
        };
        var colour = $"sf{pen.Colour}";
        var markers = $"{colour}, only marks, mark={mark}, mark size={Length(size)}";
        var options = style switch
        {
            LayerStyle.Line => $"{colour}, line width={Length(pen.Width)}, line join=round{DashOption(pen)}",
            LayerStyle.Area => $"draw=none, fill={colour}",
            LayerStyle.Markers => markers,
            _ => markers + ", mark options={fill=white}",
        };
        return pen.Opacity < 1 ? Invariant($"{options}, opacity={pen.Opacity}") : options;
    }

    /// <summary>To a ten-thousandth of the axis or better.</summary>
    private static string Coordinate(double value, Scale scale)
    {
        if (scale.Log)
            return Number(value, digits: 6);
        var digits = Numeral.Magnitude(value) - Numeral.Magnitude(scale.Max - scale.Min) + 5;
        return digits < 1 ? "0" : Number(value, digits);
    }

    // Rounding twice keeps a tie from falling differently where a logarithm differs in its last bit.
    // Adding zero turns a negative zero into a positive one.
    private static string Number(double value, int digits)
    {
        var rounded = double.Parse(value.ToString("e10", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        return (rounded + 0.0).ToString($"g{digits}", CultureInfo.InvariantCulture);
    }

    private static string Length(double pixels) => Invariant($"{Math.Round(pixels * PointsPerPixel, 2) + 0.0}pt");
}
