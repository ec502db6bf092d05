namespace Shortfall.Documents.Figures;

/// <summary>The shape that marks the points of a series.</summary>
public enum Marker
{
    Circle,
    Square,
    Triangle,
    Diamond,
}

/// <summary>How a line, an area or a marker is drawn.</summary>
/// <param name="Colour">Six hex digits.</param>
/// <param name="Width">In pixels.</param>
/// <param name="Dash">The lengths of dashes and gaps in pixels; empty for a solid line.</param>
public sealed record Pen(
    string Colour,
    double Width,
    IReadOnlyList<int> Dash,
    Marker Marker = Marker.Circle,
    double Opacity = 1
)
{
    // Okabe and Ito's colours, without the yellow, which is too faint on white.
    private static readonly string[] Colours = ["0072B2", "D55E00", "009E73", "CC79A7", "E69F00", "56B4E9", "000000"];
    private static readonly int[][] Dashes =
    [
        [],
        [7, 4],
        [2, 3],
        [8, 3, 2, 3],
        [4, 4],
    ];

    /// <summary>For true, nominal and critical values.</summary>
    public static Pen Reference { get; } = new(Colour: "333333", Width: 1.1, Dash: [5, 3]);

    /// <summary>Markers tell series apart without colour; dashes start when the colours run out.</summary>
    public static Pen Series(int index) =>
        new Pen(
            Colour: Colours[index % Colours.Length],
            Width: 1.7,
            Dash: Dashes[index / Colours.Length % Dashes.Length],
            Marker: (Marker)(index % 4)
        );

    public Pen Solid() => this with { Dash = [] };

    /// <summary>With one of the patterns of dashes; the first is solid.</summary>
    public Pen Dashed(int index) => this with { Dash = Dashes[index % Dashes.Length] };

    /// <summary>For an area behind a line.</summary>
    public Pen Faint() => this with { Opacity = 0.16 };
}
