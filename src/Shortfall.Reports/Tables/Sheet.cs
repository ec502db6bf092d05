using Shortfall.Reports.Text;

namespace Shortfall.Reports.Tables;

/// <param name="Wraps">Whether its text is long enough to be set as a paragraph.</param>
/// <param name="Width">In ems.</param>
internal sealed record SheetStub(Phrase Title, bool Right, bool Wraps, double Width);

/// <param name="First">The index of the first column of numbers under it.</param>
internal sealed record SheetHeading(Phrase? Text, int First, int Span);

/// <param name="Indent">The ems that centre the numbers under a wider heading.</param>
/// <param name="Tail">The digits' widths that the part after the decimal point needs.</param>
internal sealed record SheetColumn(IReadOnlyList<Phrase> Headings, double Indent, int Tail);

/// <param name="FractionPadding">Spaces as wide as digits, which align a format that has no other means; likewise for the error.</param>
internal sealed record SheetEntry(
    Phrase? Whole, Phrase? Fraction, Phrase? Marks, Phrase? Error, bool Bold, string Tone, string FractionPadding, string ErrorPadding);

/// <param name="Labels">Null where a label repeats the row above.</param>
internal sealed record SheetRow(IReadOnlyList<Phrase?> Labels, IReadOnlyList<SheetEntry> Entries, bool StartsGroup);

/// <summary>A table, or as much of it as fits a page, set out for a template.</summary>
internal sealed record Sheet(
    IReadOnlyList<SheetStub> Stubs,
    IReadOnlyList<IReadOnlyList<SheetHeading>> Header,
    IReadOnlyList<SheetColumn> Columns,
    IReadOnlyList<SheetRow> Rows)
{
    private const char FigureSpace = '\u2007';
    private const char PointSpace = '\u2008';

    public static Sheet Of(Table table)
    {
        var levels = table.Headings.Count == 0 ? 1 : table.Headings[0].Count;
        var header = Enumerable.Range(0, levels).Select(level => HeadingsAt(table, level)).ToList();
        var extents = table.Headings.Select((_, column) => ExtentOf(table, column)).ToList();
        var columns = table.Headings.Select((headings, column) => new SheetColumn(
            [.. headings.Where(heading => !heading.IsEmpty)],
            Math.Round(Math.Max(0, headings[^1].Width - NumbersWidth(table, column)) / 2, 1),
            extents[column].Fraction + extents[column].Error));
        var rows = table.Rows.Select((row, index) =>
        {
            var repeated = index == 0 ? 0 : SharedLabels(table, index);
            return new SheetRow(
                [.. row.Labels.Select((label, stub) => stub < repeated ? null : label)],
                [.. row.Entries.Select((entry, column) => Pad(entry, extents[column]))],
                index > 0 && table.Grouping > 0 && repeated == 0);
        });
        return new(StubsOf(table), header, [.. columns], [.. rows]);
    }

    /// <summary>How many grouping labels a row shares with the one above.</summary>
    public static int SharedLabels(Table table, int row) =>
        SharedStart(table.Rows[row - 1].Labels, table.Rows[row].Labels, table.Grouping);

    public static int SharedStart(IReadOnlyList<Phrase> first, IReadOnlyList<Phrase> second, int limit) =>
        first.Zip(second).Take(limit).TakeWhile(pair => pair.First.ToString() == pair.Second.ToString()).Count();

    public static double NumbersWidth(Table table, int column) =>
        table.Rows.Max(row => ((Phrase)row.Entries[column].Numeral.Whole).Width)
        + table.Rows.Max(row => row.Entries[column].Numeral.Fraction.Width + (0.45 * row.Entries[column].Marks.Length))
        + table.Rows.Max(row => row.Entries[column].Numeral.Error is { } error ? 0.8 * (error.Width + 1) : 0);

    public static List<SheetStub> StubsOf(Table table)
    {
        var widths = table.Stubs
            .Select((stub, index) => table.Rows.Select(row => row.Labels[index]).Append(stub.Title).Max(label => label.Width))
            .ToList();

        // In a table of text, the long columns share what the short ones leave of the line.
        const double Short = 13, Line = 50;
        var spare = Line - widths.Where(width => width <= Short).Sum(width => width + 1);
        var limit = table.Headings.Count > 0 ? 18 : Math.Max(Short, Math.Floor(spare / Math.Max(1, widths.Count(width => width > Short))));
        return [.. table.Stubs.Zip(widths, (stub, width) => new SheetStub(stub.Title, stub.Right, width > limit, Math.Min(width, limit)))];
    }

    private static List<SheetHeading> HeadingsAt(Table table, int level)
    {
        var headings = new List<SheetHeading>();
        foreach (var (column, path) in table.Headings.Index())
        {
            if (column > 0 && level < path.Count - 1 && SharedStart(table.Headings[column - 1], path, level + 1) > level)
                headings[^1] = headings[^1] with { Span = headings[^1].Span + 1 };
            else
                headings.Add(new(OrNull(path[level]), column, 1));
        }

        return headings;
    }

    private static (int Fraction, int Error) ExtentOf(Table table, int column) =>
        (table.Rows.Max(row => FractionLength(row.Entries[column])), table.Rows.Max(row => ErrorLength(row.Entries[column])));

    private static int FractionLength(Entry entry) => entry.Numeral.Fraction.ToString().Length + entry.Marks.Length;

    // The brackets and the space before them are together about as wide as two digits.
    private static int ErrorLength(Entry entry) => entry.Numeral.Error is { } error ? error.ToString().Length + 2 : 0;

    private static SheetEntry Pad(Entry entry, (int Fraction, int Error) extent)
    {
        static string Spaces(int count, Phrase? text) => count == 0 || text?.ToString().Contains('.') == true
            ? new(FigureSpace, count)
            : PointSpace + new string(FigureSpace, count - 1);

        var (whole, fraction, error) = entry.Numeral;
        return new(
            OrNull(whole),
            OrNull(fraction),
            OrNull(entry.Marks),
            error,
            entry.Bold,
            entry.Tone,
            Spaces(extent.Fraction - FractionLength(entry), fraction),
            Spaces(extent.Error - ErrorLength(entry), error));
    }

    private static Phrase? OrNull(Phrase phrase) => phrase.IsEmpty ? null : phrase;
}
