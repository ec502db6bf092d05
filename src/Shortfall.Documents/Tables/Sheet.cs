using Shortfall.Documents.Text;

namespace Shortfall.Documents.Tables;

/// <summary>A column of labels.</summary>
/// <param name="Wraps">Whether its text is long enough to be set as a paragraph.</param>
/// <param name="Width">In ems.</param>
internal sealed record SheetStub(Phrase Title, bool Right, bool Wraps, double Width);

/// <summary>A heading over one or more columns of numbers.</summary>
/// <param name="First">The index of the first column of numbers under it.</param>
internal sealed record SheetHeading(Phrase? Text, int First, int Span);

/// <summary>A column of numbers, with the measures that align them at their decimal points.</summary>
/// <param name="Indent">The ems that centre the numbers under a wider heading.</param>
/// <param name="Tail">The width, in digits, of all that follows the whole numbers.</param>
internal sealed record SheetColumn(IReadOnlyList<Phrase> Headings, double Indent, double Tail);

/// <summary>A number, in the parts that a template aligns. A part that it lacks is null.</summary>
/// <param name="Padding">Spaces as wide as digits, which align a format that has no other means.</param>
internal sealed record SheetEntry(
    Phrase? Whole,
    Phrase? Fraction,
    Phrase? Error,
    Phrase? Marks,
    bool Bold,
    string Tone,
    string Padding,
    double? Value,
    double? StandardError
);

/// <summary>A row of labels and numbers.</summary>
/// <param name="Labels">Null where a label repeats the row above.</param>
/// <param name="AllLabels">With the repeated ones, for a row at the top of a page.</param>
/// <param name="Panel">The heading of its panel; null if the table has none.</param>
/// <param name="HoldsErrors">Whether it has the standard errors of the row above.</param>
internal sealed record SheetRow(
    IReadOnlyList<Phrase?> Labels,
    IReadOnlyList<Phrase> AllLabels,
    IReadOnlyList<SheetEntry> Entries,
    bool StartsGroup,
    Phrase? Panel,
    bool StartsPanel,
    bool HoldsErrors
);

/// <summary>A table, or as much of it as fits a page, set out for a template.</summary>
/// <param name="Blocks">The same rows, in runs between which a page may end.</param>
internal sealed record Sheet(
    IReadOnlyList<SheetStub> Stubs,
    IReadOnlyList<IReadOnlyList<SheetHeading>> Header,
    IReadOnlyList<SheetColumn> Columns,
    IReadOnlyList<SheetRow> Rows,
    IReadOnlyList<IReadOnlyList<SheetRow>> Blocks
)
{
    // In ems.
    private const double DigitWidth = 0.55;
    private const double WidestStubBesideNumbers = 18;

    // HTML and LaTeX set an error in smaller type than its value; Markdown cannot.
    private const double SmallErrorSize = 0.87;

    private const char FigureSpace = '\u2007';
    private const char PointSpace = '\u2008';

    public static Sheet Of(Table table)
    {
        var levels = table.Headings.Count == 0 ? 1 : table.Headings[0].Count;
        var header = Enumerable.Range(0, levels).Select(level => HeadingsAt(table, level)).ToList();
        var columnIndexes = Enumerable.Range(0, table.Headings.Count).ToList();
        var columns = columnIndexes.ConvertAll(column => ColumnOf(table, column));
        var tails = columnIndexes.ConvertAll(column => WidestTail(table, column, errorSize: 1));
        var rows = Enumerable.Range(0, table.Rows.Count).Select(row => RowOf(table, row, tails)).ToArray();
        var blocks = Pagination.Blocks(table).Select(block => rows[block]).Where(block => block.Length > 0);
        return new Sheet(StubsOf(table), header, columns, rows, [.. blocks]);
    }

    /// <summary>Whether a row is the first of a group, other than the table's first.</summary>
    public static bool StartsGroup(Table table, int row) =>
        row > 0 && (StartsPanel(table, row) || (table.Grouping > 0 && SharedLabels(table, row) == 0));

    public static bool StartsPanel(Table table, int row) =>
        table.Rows[row].Panel?.ToString() != (row == 0 ? null : table.Rows[row - 1].Panel?.ToString());

    /// <summary>How many grouping labels a row shares with the one above.</summary>
    public static int SharedLabels(Table table, int row) =>
        StartsPanel(table, row) ? 0 : SharedStart(table.Rows[row - 1].Labels, table.Rows[row].Labels, table.Grouping);

    /// <summary>How many phrases two lists have in common at their start, up to a limit.</summary>
    public static int SharedStart(IReadOnlyList<Phrase> first, IReadOnlyList<Phrase> second, int limit) =>
        first.Zip(second).Take(limit).TakeWhile(pair => pair.First.ToString() == pair.Second.ToString()).Count();

    /// <summary>The ems that a column's numbers take when they are aligned at their decimal points.</summary>
    public static double NumbersWidth(Table table, int column)
    {
        var widestWhole = table.Rows.Max(row => Phrase.Of(row.Entries[column].Numeral.Whole, Face.Plain).Width);
        return widestWhole + WidestTail(table, column, SmallErrorSize);
    }

    public static List<SheetStub> StubsOf(Table table)
    {
        double WidthOf(Stub stub, int index) =>
            table.Rows.Select(row => row.Labels[index]).Append(stub.Title).Max(label => label.Width);

        var widths = table.Stubs.Select(WidthOf).ToList();
        var limit = table.Headings.Count > 0 ? WidestStubBesideNumbers : WidestStubInText(widths);
        SheetStub Fitted(Stub stub, double width) =>
            new SheetStub(stub.Title, stub.Right, Wraps: width > limit, Width: Math.Min(width, limit));

        return [.. table.Stubs.Zip(widths, Fitted)];
    }

    /// <summary>In a table of text, the long columns share what the short ones leave of the line.</summary>
    private static double WidestStubInText(List<double> widths)
    {
        const double ShortWidth = 13;
        const double LineWidth = 50;
        var spare = LineWidth - widths.Where(width => width <= ShortWidth).Sum(width => width + 1);
        var longColumns = Math.Max(1, widths.Count(width => width > ShortWidth));
        return Math.Max(ShortWidth, Math.Floor(spare / longColumns));
    }

    private static SheetColumn ColumnOf(Table table, int column)
    {
        var headings = table.Headings[column];
        var spare = Math.Max(0, headings[^1].Width - NumbersWidth(table, column));
        return new SheetColumn(
            Headings: [.. headings.Where(heading => !heading.IsEmpty)],
            Indent: Math.Round(spare / 2, 1),
            Tail: Math.Round(WidestTail(table, column, SmallErrorSize) / DigitWidth, 1)
        );
    }

    private static SheetRow RowOf(Table table, int index, List<double> tails)
    {
        var row = table.Rows[index];
        var repeated = index == 0 ? 0 : SharedLabels(table, index);
        return new SheetRow(
            Labels: [.. row.Labels.Select((label, stub) => stub < repeated || row.HoldsErrors ? null : label)],
            AllLabels: row.Labels,
            Entries: [.. row.Entries.Zip(tails, Pad)],
            StartsGroup(table, index),
            row.Panel,
            StartsPanel(table, index),
            row.HoldsErrors
        );
    }

    /// <summary>
    /// One row of the header. Neighbours with the same headings so far share one, except in the last row.
    /// </summary>
    private static List<SheetHeading> HeadingsAt(Table table, int level)
    {
        var headings = new List<SheetHeading>();
        foreach (var (column, path) in table.Headings.Index())
        {
            var isLastLevel = level == path.Count - 1;
            var repeatsNeighbour = column > 0 && SharedStart(table.Headings[column - 1], path, level + 1) > level;
            if (repeatsNeighbour && !isLastLevel)
                headings[^1] = headings[^1] with { Span = headings[^1].Span + 1 };
            else
                headings.Add(new SheetHeading(OrNull(path[level]), First: column, Span: 1));
        }

        return headings;
    }

    private static double WidestTail(Table table, int column, double errorSize) =>
        table.Rows.Max(row => TailWidth(row.Entries[column], errorSize));

    /// <summary>The ems of all that follows the whole number: its decimals, signs and error.</summary>
    /// <param name="errorSize">How large the error's type is beside the value's.</param>
    private static double TailWidth(TableEntry entry, double errorSize)
    {
        var error = entry.Numeral.Error;
        var errorWidth = error is null ? 0 : errorSize * (error.Width + 1);
        return entry.Numeral.Fraction.Width + (DigitWidth * entry.Marks.Length) + errorWidth;
    }

    /// <summary>Pads an entry to the column's widest tail, to the nearest half of a digit.</summary>
    private static SheetEntry Pad(TableEntry entry, double widestTail)
    {
        var missing = widestTail - TailWidth(entry, errorSize: 1);
        var halfDigits = (int)Math.Round(2 * missing / DigitWidth);
        var padding = new string(FigureSpace, halfDigits / 2) + new string(PointSpace, halfDigits % 2);
        var numeral = entry.Numeral;
        return new SheetEntry(
            OrNull(numeral.Whole),
            OrNull(numeral.Fraction),
            numeral.Error,
            OrNull(entry.Marks),
            entry.Bold,
            entry.Tone,
            padding,
            numeral.Number,
            numeral.StandardError
        );
    }

    private static Phrase? OrNull(Phrase phrase) => phrase.IsEmpty ? null : phrase;
}
