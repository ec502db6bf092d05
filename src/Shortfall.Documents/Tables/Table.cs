using Shortfall.Documents.Text;

namespace Shortfall.Documents.Tables;

/// <summary>A column of labels at the left of a table, which typesetters call its stub.</summary>
/// <param name="Right">Whether it is aligned on the right, as counts are.</param>
public sealed record Stub(Phrase Title, bool Right = false);

/// <summary>A number in a table.</summary>
/// <param name="Marks">Signs that the notes explain.</param>
/// <param name="Tone">"low", "high" or "differs", for a page that has colour; else empty.</param>
public sealed record TableEntry(Numeral Numeral, string Marks = "", bool Bold = false, string Tone = "")
{
    public static TableEntry Blank { get; } = new(Numeral.Blank);

    public bool HasValue => this != Blank && Numeral != Numeral.Missing;
}

/// <summary>A label for each stub, and an entry for each column of numbers.</summary>
public sealed record TableRow(IReadOnlyList<Phrase> Labels, IReadOnlyList<TableEntry> Entries)
{
    public bool HasValue => Entries.Any(entry => entry.HasValue);

    /// <summary>The heading of the panel that it stands in. Null if the table has no panels.</summary>
    public Phrase? Panel { get; init; }

    /// <summary>Whether it has the standard errors of the row above, and so belongs with that.</summary>
    internal bool HoldsErrors { get; init; }

    /// <summary>A row whose labels are plain text, and whose numbers have no marks.</summary>
    public static TableRow Of(IEnumerable<string> labels, IEnumerable<Numeral> numbers) =>
        new TableRow(
            Labels: [.. labels.Select(label => (Phrase)label)],
            Entries: [.. numbers.Select(number => new TableEntry(number))]
        );
}

/// <summary>Columns of labels, then columns of numbers. A table of text has only the former.</summary>
/// <param name="Headings">For each column of numbers, its heading at every level, outermost first.</param>
public sealed record Table(
    string Name,
    Phrase Caption,
    IReadOnlyList<Stub> Stubs,
    IReadOnlyList<IReadOnlyList<Phrase>> Headings,
    IReadOnlyList<TableRow> Rows
)
{
    public Phrase Notes { get; init; } = Phrase.Empty;

    /// <summary>How many of the stubs group the rows, so that a label is not repeated within its group.</summary>
    public int Grouping { get; init; }

    /// <summary>A page that can fold a table does so if it has more rows than this.</summary>
    public int FoldAbove { get; init; } = 60;

    /// <summary>Whether standard errors stand below their values, and not beside them.</summary>
    public bool ErrorsBelow { get; init; }

    /// <summary>Whether it may be cut into parts that each fit a page.</summary>
    public bool Splits { get; init; } = true;

    /// <summary>A table with one row of headings.</summary>
    /// <param name="labels">The headings of the columns of labels.</param>
    /// <param name="numbers">The headings of the columns of numbers.</param>
    public static Table Of(
        string name,
        Phrase caption,
        IEnumerable<string> labels,
        IEnumerable<string> numbers,
        IEnumerable<TableRow> rows
    ) =>
        new Table(
            name,
            caption,
            Stubs: [.. labels.Select(title => new Stub(title))],
            Headings: [.. numbers.Select(title => new Phrase[] { title })],
            Rows: [.. rows]
        );

    /// <summary>A table of text. Each row has a cell for each column; a string converts to one.</summary>
    public static Table OfText(string name, Phrase caption, IEnumerable<Stub> columns, IEnumerable<Phrase[]> rows) =>
        new Table(name, caption, [.. columns], Headings: [], [.. rows.Select(row => new TableRow(row, Entries: []))]);

    /// <summary>Without the rows that have no value. If that is all of them, those with a dash stay.</summary>
    internal Table WithoutEmptyRows()
    {
        var kept = Rows.Where(row => row.HasValue).ToList();
        if (kept.Count == 0)
            kept = [.. Rows.Where(row => row.Entries.Any(entry => entry != TableEntry.Blank))];
        return kept.Count == 0 ? this : this with { Rows = kept };
    }
}
