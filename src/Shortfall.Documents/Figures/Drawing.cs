using Shortfall.Documents.Text;

namespace Shortfall.Documents.Figures;

/// <summary>A point in the data's units. An infinite coordinate stands for the panel's edge.</summary>
public readonly record struct Point(double X, double Y);

/// <summary>Whether the points of a path are joined, enclose an area, or are marked one by one.</summary>
public enum LayerStyle
{
    Line,
    Area,
    Markers,
    HollowMarkers,
}

/// <summary>
/// Paths that are drawn alike. Every type of figure comes down to these, so each format has one writer.
/// </summary>
public sealed record Layer(LayerStyle Style, Pen Pen, IReadOnlyList<IReadOnlyList<Point>> Paths)
{
    /// <summary>Whether the scales must reach over it.</summary>
    public bool SetsRange { get; init; } = true;

    /// <summary>A layer of a single path.</summary>
    public static Layer Of(LayerStyle style, Pen pen, IEnumerable<Point> path) =>
        new Layer(style, pen, [path.ToList()]);

    /// <summary>A line across the whole panel.</summary>
    public static Layer Horizontal(double y, Pen pen) =>
        Of(LayerStyle.Line, pen, [new Point(double.NegativeInfinity, y), new Point(double.PositiveInfinity, y)]);

    /// <summary>A line up the whole panel.</summary>
    public static Layer Vertical(double x, Pen pen) => Horizontal(x, pen).Transposed();

    /// <summary>With x and y exchanged.</summary>
    public Layer Transposed()
    {
        var paths = Paths.Select(path => path.Select(point => new Point(point.Y, point.X)).ToList());
        return this with { Paths = [.. paths] };
    }
}

/// <summary>An entry of the legend.</summary>
public sealed record LegendEntry(Phrase Label, Pen Pen, bool Line = true, bool Marker = false);

/// <summary>One plot of a figure, with its own scales.</summary>
/// <param name="Title">Its lines.</param>
internal sealed record Panel(IReadOnlyList<Phrase> Title, Scale X, Scale Y, IReadOnlyList<Layer> Layers);

/// <summary>
/// The size of every panel, in pixels: the margins for its title and labels, and the plot between them.
/// </summary>
internal sealed record Geometry(int Columns, double Left, double Top, double PlotWidth, double PlotHeight)
{
    public const double Right = 16;
    public const double Bottom = 28;
    public const double TickFont = 12;
    public const double TitleFont = 13;
    public const double LineHeight = 16;

    /// <summary>How much wider than <see cref="Phrase.Width"/> a browser's sans-serif font may be.</summary>
    public const double Slack = 1.12;

    public double Width => Left + PlotWidth + Right;

    public double Height => Top + PlotHeight + Bottom;

    /// <summary>A title is centred over the plot and may reach into the margins.</summary>
    public double TitleWidth => PlotWidth + (2 * Right);
}

/// <summary>
/// A figure of panels, ready to be written in any format. See <see cref="Svg"/> and <see cref="Pgfplots"/>.
/// </summary>
internal sealed record Drawing(
    string Name,
    Phrase Caption,
    Phrase XTitle,
    Phrase YTitle,
    IReadOnlyList<LegendEntry> Legend,
    IReadOnlyList<Panel> Panels,
    Geometry Geometry
) : Figure(Name, Caption)
{
    internal override FigureView View(int number, string label) => new DrawingView(this, number, label);
}
