using Shortfall.Documents.Text;

namespace Shortfall.Studies.Layout;

/// <summary>The tables and figures of a report: the manifest's, or its kind's defaults.</summary>
internal sealed record ReportLayout(IReadOnlyList<TableLayout> Tables, IReadOnlyList<FigureLayout> Figures)
{
    public IReadOnlyList<ValueLayout> Values { get; init; } = [];

    /// <summary>The manifest's own headline, which may quote values. Null leaves that to the kind.</summary>
    public string? Finding { get; init; }

    public IReadOnlyDictionary<LabelTarget, Phrase> Labels { get; init; } = new Dictionary<LabelTarget, Phrase>();

    /// <summary>The formats in which each table gets a file of its own.</summary>
    public IReadOnlyList<string> Fragments { get; init; } = ["tex"];
}

/// <summary>What a label renames.</summary>
/// <param name="Value">One of the dimension's values, or a family of them. Empty for the dimension's heading.</param>
internal sealed record LabelTarget(string Dimension, string Value);

/// <summary>Where a table has its standard errors. A manifest writes these names in lower case.</summary>
internal enum ErrorPlace
{
    Beside,
    Below,
    None,
}

/// <summary>
/// Keeps the results that have one of these values. It also keeps those to which the axis does not apply.
/// </summary>
/// <param name="Values">As canonical text.</param>
internal sealed record Filter(string Dimension, IReadOnlyList<string> Values);

/// <summary>
/// A table. Rows, columns and panels name axes, parameters, <c>method</c> or <c>metric</c>. Where rows and columns are
/// left empty, they are chosen to fit the page.
/// </summary>
internal sealed record TableLayout(string Name, IReadOnlyList<string> Metrics)
{
    public string? Caption { get; init; }

    public IReadOnlyList<string> Rows { get; init; } = [];

    public IReadOnlyList<string> Columns { get; init; } = [];

    public IReadOnlyList<Filter> Where { get; init; } = [];

    public IReadOnlyList<string> Panels { get; init; } = [];

    /// <summary>For some dimensions, the values that come first, in their order.</summary>
    public IReadOnlyList<Filter> Order { get; init; } = [];

    /// <summary>The metrics that are shown in percent.</summary>
    public IReadOnlyList<string> Percent { get; init; } = [];

    public ErrorPlace Errors { get; init; }

    /// <summary>Whether it may be cut into parts that each fit a page.</summary>
    public bool Split { get; init; } = true;

    /// <summary>Decimal places; null gives each number those that suit its error.</summary>
    public int? Digits { get; init; }

    /// <summary>Whether published values stand beside ours.</summary>
    public bool Published { get; init; }
}

/// <summary>What a figure draws. A manifest writes these names in lower case.</summary>
internal enum FigureType
{
    /// <summary>A metric against an axis, with error bands; dots with error bars if the axis is not numeric.</summary>
    Line,

    /// <summary>The distribution of the estimates over the replications.</summary>
    Histogram,

    /// <summary>Box plots of the estimates.</summary>
    Box,

    /// <summary>The intervals of single replications, ranked by how well they are centred on the true value.</summary>
    Zip,

    /// <summary>A test statistic's null distribution with its critical values.</summary>
    Null,

    /// <summary>The methods' densities over x.</summary>
    Density,
}

/// <summary>A figure. What is left unset is chosen from the grid.</summary>
internal sealed record FigureLayout(string Name, FigureType Type)
{
    public string? Caption { get; init; }

    public string? Metric { get; init; }

    /// <summary>
    /// An axis, <c>method</c>, <c>tail-probability</c>, or a parameter such as <c>df</c>.
    /// </summary>
    public string? X { get; init; }

    /// <summary>The dimensions that colour tells apart.</summary>
    public IReadOnlyList<string> Series { get; init; } = [];

    public IReadOnlyList<string> Panels { get; init; } = [];

    public IReadOnlyList<Filter> Where { get; init; } = [];

    public bool? LogX { get; init; }

    public bool? LogY { get; init; }
}

/// <summary>How several results become the one number that is quoted.</summary>
internal enum Reduction
{
    /// <summary>The filters leave one result.</summary>
    None,
    Min,
    Max,
    Mean,
}

/// <summary>A single number that prose can quote.</summary>
internal sealed record ValueLayout(string Name, string Metric, IReadOnlyList<Filter> Where, Place Place)
{
    public Reduction Reduce { get; init; }

    public int? Digits { get; init; }

    /// <summary>Null writes shares as percentages, and other metrics as they are.</summary>
    public bool? Percent { get; init; }

    /// <summary>Whether to quote the published number in place of ours.</summary>
    public bool Published { get; init; }

    public static string Ambiguity(string name, IEnumerable<string> open) =>
        $"the value '{name}' stands for several results; choose one {string.Join(" and one ", open)}, "
        + "or add 'reduce: min', max or mean";
}
