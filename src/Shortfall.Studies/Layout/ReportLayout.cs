namespace Shortfall.Studies.Layout;

/// <summary>The tables and figures of a report: the manifest's, or its kind's defaults.</summary>
internal sealed record ReportLayout(IReadOnlyList<TableLayout> Tables, IReadOnlyList<FigureLayout> Figures);

/// <summary>A table. Rows and columns name axes, <c>method</c> or <c>metric</c>; where they are left empty, they are chosen to fit the page.</summary>
internal sealed record TableLayout(string Name, IReadOnlyList<string> Metrics)
{
    public IReadOnlyList<string> Rows { get; init; } = [];

    public IReadOnlyList<string> Columns { get; init; } = [];
}

internal enum FigureType
{
    /// <summary>A metric against an axis, with error bands.</summary>
    Line,
    Histogram,
    Box,
    Zip,

    /// <summary>A test statistic's null distribution with its critical values.</summary>
    Null,

    /// <summary>The methods' densities over x.</summary>
    Density,
}

/// <summary>A figure. What is left unset is chosen from the grid.</summary>
internal sealed record FigureLayout(string Name, FigureType Type)
{
    public string? Metric { get; init; }

    /// <summary>The axis along x; <c>tail-probability</c> stands for one minus the level.</summary>
    public string? X { get; init; }
}
