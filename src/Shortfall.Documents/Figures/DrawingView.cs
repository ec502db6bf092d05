using Shortfall.Documents.Text;

namespace Shortfall.Documents.Figures;

/// <summary>An entry of the legend as templates see it.</summary>
/// <param name="Svg">A sample of its line and marker; likewise <paramref name="Tikz"/>.</param>
internal sealed record KeyView(Phrase Label, string Svg, string Tikz);

/// <summary>A drawing as templates see it.</summary>
internal sealed class DrawingView(Drawing drawing, int number, string label) : FigureView(drawing, number, label)
{
    public Phrase HorizontalTitle => drawing.XTitle;

    public Phrase VerticalTitle => drawing.YTitle;

    public int Columns => drawing.Geometry.Columns;

    /// <summary>In pixels.</summary>
    public int PanelWidth => (int)drawing.Geometry.Width;

    public IReadOnlyList<KeyView> Legend =>
        [.. drawing.Legend.Select(key => new KeyView(key.Label, Svg.Swatch(key), Pgfplots.Swatch(key)))];

    /// <summary>An SVG element for each panel.</summary>
    public IReadOnlyList<string> Panels => [.. drawing.Panels.Select(panel => Svg.Panel(panel, drawing.Geometry))];

    public string TikzColours => Pgfplots.Colours(drawing);

    public string Tikz => Pgfplots.Picture(drawing);

    internal override string Template => "figure";

    internal override IEnumerable<OutputFile> Images() => [OutputFile.OfText(PathIn("svg"), Svg.Whole(drawing))];
}
