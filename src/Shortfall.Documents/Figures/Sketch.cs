using Shortfall.Documents.Text;

namespace Shortfall.Documents.Figures;

/// <summary>What a figure wants of an axis.</summary>
public sealed record AxisPlan(Phrase Title, bool Log = false)
{
    /// <summary>Whether all panels get one scale even if some of them then look flat.</summary>
    public bool Shared { get; init; }

    public IReadOnlyList<double> PreferredTicks { get; init; } = [];

    /// <summary>If given, the values are days since this moment, and the ticks are dates.</summary>
    public DateTime? Origin { get; init; }

    /// <summary>Labels in place of numbers; for the vertical axis only, where they have room.</summary>
    public IReadOnlyList<Phrase> Categories { get; init; } = [];

    /// <summary>The series side by side in each category.</summary>
    public int Lanes { get; init; } = 1;
}

/// <summary>A figure before it has sizes and scales.</summary>
/// <param name="Across">The panels per row that the data suggest, or 0.</param>
public sealed record Sketch(
    Phrase Caption,
    AxisPlan X,
    AxisPlan Y,
    IReadOnlyList<LegendEntry> Legend,
    IReadOnlyList<(IReadOnlyList<Phrase> Title, List<Layer> Layers)> Panels,
    int Across
)
{
    // By the number of columns: the width of a panel with its labels, and the height of its plot.
    private static readonly (double Width, double Height)[] Sizes = [(500, 270), (360, 180), (244, 150), (190, 120)];

    private static readonly (double Width, double Height) WideSize = (740, 220);

    /// <summary>Whether each panel takes the whole width of the page, as a series in time needs.</summary>
    public bool IsWide { get; init; }

    private bool HasCategories => Y.Categories.Count > 0;

    /// <summary>Chooses the sizes and the scales, and clips the layers to them.</summary>
    public Figure Finish(string name)
    {
        const double TickSpacing = 26;
        const double LabelGap = 9;
        var columns = IsWide ? 1 : Columns(most: HasCategories ? 3 : 4);
        var width = IsWide ? WideSize.Width : Sizes[columns - 1].Width;
        var height = PlotHeight(columns);

        // The vertical scales come first, because their labels decide how much width is left for the plot.
        var vertical = HasCategories
            ? [.. Panels.Select(_ => Scale.OfCategories(Y.Categories))]
            : Scales(Y, point => point.Y, room: _ => TickSpacing / height);
        var widestLabel = vertical.SelectMany(scale => scale.Ticks).Select(tick => tick.Label.Width).Append(1).Max();
        var left = Math.Ceiling(TickPixels(widestLabel)) + LabelGap;
        var plotWidth = Math.Max(width - left - Geometry.Right, width / 2);
        var geometry = new Geometry(columns, left, Top: 0, plotWidth, height);
        var horizontal = Scales(X, point => point.X, room: label => (TickPixels(label.Width) + LabelGap) / plotWidth);

        var titleEms = geometry.TitleWidth / Geometry.TitleFont / Geometry.Slack;
        List<Panel> panels = [];
        foreach (var (panel, x, y) in Panels.Zip(horizontal, vertical))
            panels.Add(new Panel(Wrap(panel.Title, titleEms), x, y, Clipping.Apply(panel.Layers, x, y)));

        var top = LabelGap + (Geometry.LineHeight * panels.Max(panel => panel.Title.Count));
        return new Drawing(name, Caption, X.Title, Y.Title, Legend, panels, geometry with { Top = top });
    }

    private static double TickPixels(double ems) => ems * Geometry.TickFont * Geometry.Slack;

    /// <summary>Joins the parts of a title with commas, into lines of at most this width.</summary>
    private static List<Phrase> Wrap(IReadOnlyList<Phrase> parts, double ems)
    {
        var lines = new List<Phrase>();
        foreach (var part in parts)
        {
            if (lines.Count > 0 && lines[^1].Width + part.Width + 1 <= ems)
                lines[^1] += ", " + part;
            else
                lines.Add(part);
        }

        return lines;
    }

    /// <summary>A single row of panels is taller than usual, and three or more rows are flatter.</summary>
    private double PlotHeight(int columns)
    {
        if (HasCategories)
        {
            var categoryHeight = Math.Max(17, 9 * Y.Lanes);
            return Math.Max(100, Y.Categories.Count * categoryHeight);
        }

        var usual = IsWide ? WideSize.Height : Sizes[columns - 1].Height;
        if (Panels.Count <= columns)
            return Math.Max(usual, 180);
        return Panels.Count > 2 * columns ? Math.Min(usual, 130) : usual;
    }

    /// <summary>
    /// The panels per row: as the data suggest if that makes five rows at most, or else by their number.
    /// </summary>
    private int Columns(int most) =>
        Panels.Count switch
        {
            _ when Across >= 2 && Across <= most && Panels.Count <= Across * 5 => Across,
            <= 3 => Panels.Count,
            4 => 2,
            8 or > 9 => most,
            _ => 3,
        };

    /// <summary>One scale for all panels, unless that would flatten some of them.</summary>
    private List<Scale> Scales(AxisPlan axis, Func<Point, double> coordinate, Func<Phrase, double> room)
    {
        IEnumerable<double> ValuesOf(List<Layer> layers)
        {
            var paths = layers.Where(layer => layer.SetsRange).SelectMany(layer => layer.Paths);
            return paths.SelectMany(path => path).Select(coordinate);
        }

        var values = Panels.Select(panel => ValuesOf(panel.Layers)).ToList();
        var own = values.ConvertAll(panel => Scale.Over(panel, axis.Log));
        var all = Scale.Over(values.SelectMany(panel => panel), axis.Log);
        var shared = axis.Shared || own.TrueForAll(scale => all.Position(scale.Max) - all.Position(scale.Min) > 0.4);
        Scale WithTicks(Scale scale) =>
            axis.Origin is null
                ? scale.WithTicks(room, axis.PreferredTicks)
                : scale.WithDateTicks(room, axis.Origin.Value);
        return own.ConvertAll(scale => WithTicks(shared ? all : scale));
    }
}
