using Shortfall.Data.Fields;

namespace Shortfall.Data.Tables;

/// <summary>The rows that name a table's columns.</summary>
internal sealed class Header
{
    private const int MostRows = 16;

    // One array for each row, aligned with the data.
    private readonly string[][] texts;

    // The row that names the columns without help, if there is one.
    private readonly string[]? names;

    private Header(IReadOnlyList<FileRow> rows, string[][] texts, string[]? names)
    {
        Rows = rows;
        this.texts = texts;
        this.names = names;
    }

    public IReadOnlyList<FileRow> Rows { get; }

    public int Width => texts.Select(row => row.Length).DefaultIfEmpty().Max();

    public static Header Of(IReadOnlyList<string> names)
    {
        var row = new FileRow(0, [.. names.Select(name => new Field(name, FieldKind.Text))]);
        return new Header(
            [row],
            [
                [.. TextsOf(row)],
            ],
            names: null
        );
    }

    /// <param name="above">The rows above the data that are not blank.</param>
    public static Header Find(List<FileRow> above, List<FileRow> body, RowPattern pattern, char? separator)
    {
        var rows = new List<FileRow>();
        for (var i = above.Count - 1; i >= 0 && rows.Count < MostRows && Belongs(above[i], rows.FirstOrDefault()); i--)
            rows.Insert(0, above[i]);
        var texts = rows.Where(row => !IsRule(row))
            .Select(row => (IsShort(row) ? TextsOf(row).Prepend("") : TextsOf(row)).ToArray())
            .ToArray();
        var names = NamingRow(texts, pattern);
        if (names is null)
            Array.ForEach([.. texts.SkipLast(1)], row => SpreadMergedCells(row, pattern.Key));
        return new Header(rows, texts, names);

        bool IsShort(FileRow row) =>
            separator is not null && row.Fields.Length == pattern.Width - 1 && HasRowLabels(row, body);

        bool Belongs(FileRow row, FileRow? below)
        {
            var key = pattern.Key;
            var isOneColumn = pattern.Filled.Count == 1;
            var isTitle = !isOneColumn && !IsRule(row) && row.Fields.Skip(key + 1).All(each => each.Text.Length == 0);
            if (separator == ' ' && row.Fields.Length != pattern.Width && !IsShort(row))
                return false;
            return below is null
                ? !isTitle || ColumnWords.IsDate(row[key].Text) || IsShort(row)
                : !isTitle
                    && below.Line == row.Line + 1
                    && !row[0].Text.StartsWith('#')
                    && (!isOneColumn || IsUnit(below[key].Text));
        }
    }

    public IReadOnlyList<string> Parts(int column) =>
        [.. texts.Select(row => At(row, column)).Where(text => text.Length > 0)];

    public string Heading(int column) =>
        names is not null && At(names, column) is { Length: > 0 } name ? name : string.Join(' ', Parts(column));

    private static string At(string[] row, int column) => column < row.Length ? row[column] : "";

    private static IEnumerable<string> TextsOf(FileRow row) => row.Fields.Select(each => UserText.Printable(each.Text));

    // Of the rows that tell every series from the others: the one that also heads the dates; else the one above
    // labelled rows of metadata, such as "Source" and "Last update"; else the lowest that is not of units.
    private static string[]? NamingRow(string[][] texts, RowPattern pattern)
    {
        var series = pattern
            .Filled.Skip(pattern.Filled.Count > 1 ? 1 : 0)
            .Where(column => pattern[column] == FieldKind.Number)
            .ToArray();
        var complete = texts
            .Where(row => series.Select(column => At(row, column)).Except([""]).Count() == series.Length)
            .ToArray();
        bool HasDates(string[] row) => series.Any(column => Field.Of(At(row, column)).Kind == FieldKind.Date);
        var candidates = complete.Length > 1 ? [.. complete.Where(row => !HasDates(row))] : complete;
        var hasMetadata =
            texts.Length > 2 && At(texts[0], pattern.Key).Length == 0 && At(texts[^1], pattern.Key).Length > 0;
        return candidates.FirstOrDefault(row => ColumnWords.IsDate(At(row, pattern.Key)))
            ?? candidates.FirstOrDefault(row => hasMetadata && row == texts[0])
            ?? candidates.LastOrDefault(row => !series.Any(column => IsUnit(At(row, column))));
    }

    private static bool IsRule(FileRow row) => row.Fields.All(each => !each.Text.AsSpan().ContainsAnyExcept("-=_: "));

    private static bool IsUnit(string text) =>
        text is ['(' or '[', ..]
        || (text is [not (>= '0' and <= '9'), ..] && NumberParser.TryParse($"1 {text}", out _));

    // R writes no field at all above its row labels.
    private static bool HasRowLabels(FileRow header, List<FileRow> body)
    {
        var isOneShort = header.Fields.Length == body[0].Fields.Length - 1 && body[0].Fields[^1].Text.Length > 0;
        var isTitle = header.Fields is [var only] && only.Text.Contains(' ');
        var areLabels = body.Take(3)
            .Select((row, i) => row[0].Kind != FieldKind.Number || row[0].Text == $"{i + 1}")
            .All(isLabel => isLabel);
        return isOneShort && !isTitle && areLabels && !ColumnWords.IsDate(header[0].Text);
    }

    // A heading that spans several columns is saved in the first of them.
    private static void SpreadMergedCells(string[] row, int key)
    {
        for (var column = key + 2; column < row.Length; column++)
            row[column] = row[column].Length > 0 ? row[column] : row[column - 1];
    }
}
