using Shortfall.Documents.Text;

namespace Shortfall.Studies.Results;

/// <summary>What the values of an axis are, as far as layouts and reports must know.</summary>
internal enum AxisRole
{
    /// <summary>Numbers or words that are shown as they stand.</summary>
    Plain,

    /// <summary>Whole numbers, which are shown with thousands marks.</summary>
    Count,

    /// <summary>Specs of the generators under study. A figure can run along one of their parameters.</summary>
    Generator,

    /// <summary>Specs of further generators, with which those under study are compared.</summary>
    Alternative,

    /// <summary>Confidence levels of VaR and ES. A figure can run along one minus them.</summary>
    Level,

    /// <summary>The probabilities at which a test has its critical values.</summary>
    Significance,

    /// <summary>The points at which a curve is computed.</summary>
    Point,

    /// <summary>A parameter of the distributions or methods, of which a layout has made an axis.</summary>
    Parameter,
}

/// <summary>
/// How an axis is worded and laid out. A kind of study gives each of its axes a style, so that the reports need to know
/// no axis by name.
/// </summary>
internal sealed record AxisStyle(AxisRole Role)
{
    public static AxisStyle Plain { get; } = new(AxisRole.Plain);

    public static AxisStyle Generator { get; } = new(AxisRole.Generator);

    public static AxisStyle Alternative { get; } = new(AxisRole.Alternative) { IsPartial = true };

    public static AxisStyle Level { get; } = new(AxisRole.Level);

    public static AxisStyle Significance { get; } = new(AxisRole.Significance);

    public static AxisStyle Point { get; } = new(AxisRole.Point) { IsVariable = true, IsPartial = true };

    public static AxisStyle SampleSize { get; } = new(AxisRole.Count) { IsVariable = true, LongName = "Sample size" };

    /// <summary>Counts of what the axis is named after, worded as "500 resamples".</summary>
    public static AxisStyle Count { get; } = new(AxisRole.Count);

    public static AxisStyle Measure { get; } =
        new(AxisRole.Plain)
        {
            Labels = new Dictionary<string, string> { ["var"] = "VaR", ["es"] = "ES" },
        };

    /// <summary>Whether the name is a mathematical variable: it is set in italics, and worded as "n = 500".</summary>
    public bool IsVariable { get; init; }

    /// <summary>What stands for the axis in place of its name, as in "ν = 4".</summary>
    public Phrase? Symbol { get; init; }

    /// <summary>For a parameter, the dimension whose specs have it.</summary>
    public string? Owner { get; init; }

    /// <summary>Words that stand before a variable where there is room, as in "Sample size n".</summary>
    public string? LongName { get; init; }

    /// <summary>What is shown in place of each value. Such labels make sense without the axis's name.</summary>
    public IReadOnlyDictionary<string, string>? Labels { get; init; }

    /// <summary>Whether its values are specs, such as <c>student-t(df=4)</c>.</summary>
    public bool HoldsSpecs => Role is AxisRole.Generator or AxisRole.Alternative;

    /// <summary>
    /// Whether two of its values make two cells where grids are joined. If not, one summary covers all of them.
    /// </summary>
    public bool DividesCells => Role is not (AxisRole.Significance or AxisRole.Point);

    /// <summary>Whether a table sets its values flush right.</summary>
    public bool AlignsRight => Role is AxisRole.Count or AxisRole.Point;

    /// <summary>Whether only some metrics have a value on this axis, as only a power has an alternative.</summary>
    public bool IsPartial { get; init; }
}
