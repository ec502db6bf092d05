using Shortfall.Documents.Figures;
using Shortfall.Documents.Tables;
using Shortfall.Documents.Text;

namespace Shortfall.Documents;

/// <summary>
/// What a report shows, in reading order and in no format yet. <see cref="DocumentFiles"/> writes it. Tables and
/// figures need distinct names that are safe in a path.
/// </summary>
public sealed record Document
{
    /// <summary>A study's name, or a word such as "estimate". It starts the LaTeX labels.</summary>
    public required string Name { get; init; }

    public required Phrase Title { get; init; }

    public required Phrase Headline { get; init; }

    /// <summary>Sentences under the headline.</summary>
    public IReadOnlyList<Phrase> Details { get; init; } = [];

    public MarkdownText? Description { get; init; }

    /// <summary>The tables that stand before the figures.</summary>
    public IReadOnlyList<Table> LeadingTables { get; init; } = [];

    public IReadOnlyList<Figure> Figures { get; init; } = [];

    public IReadOnlyList<Table> Tables { get; init; } = [];

    /// <summary>What was left out, and why.</summary>
    public Table? Failures { get; init; }

    public PublishedSection? Published { get; init; }

    public IReadOnlyList<Setting> Settings { get; init; } = [];

    /// <summary>The last table, which explains the methods.</summary>
    public required Table Methods { get; init; }

    public IReadOnlyList<Quote> Values { get; init; } = [];

    /// <summary>The formats in which each table gets a file of its own: "tex", "md" or "csv".</summary>
    public IReadOnlyList<string> Fragments { get; init; } = ["tex"];

    /// <summary>The text of results.csv, to which the report links.</summary>
    public required string Csv { get; init; }

    /// <summary>The name with a hyphen for each character that a path or a LaTeX label might not take.</summary>
    public static string SafeName(string name) =>
        string.Concat(name.Select(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_' ? letter : '-'));
}

/// <summary>A line in the list of how the results were made, such as a seed or the name of a file.</summary>
public sealed record Setting(Phrase Name, Phrase Value);

/// <summary>A named value, as values.tex and values.json define it.</summary>
/// <param name="Macro">The name of its LaTeX command.</param>
/// <param name="Value">Before rounding. Null if it has no result, or is no number.</param>
public sealed record Quote(Phrase Name, string Macro, Phrase Text, double? Value);

/// <summary>The part of a document that compares our numbers with published ones.</summary>
/// <param name="Sources">Where the published numbers come from.</param>
public sealed record PublishedSection(
    int Agree,
    int Inconclusive,
    int Total,
    Phrase Summary,
    Phrase Sources,
    IReadOnlyList<Table> Tables
);
