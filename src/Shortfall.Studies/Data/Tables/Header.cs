using Shortfall.Studies.Data.Fields;

namespace Shortfall.Studies.Data.Tables;

/// <summary>The rows that name a table's columns.</summary>
internal sealed class Header
{
    private const int MostRows = 6;

    // One array for each row, aligned with the data.
    private readonly string[][] texts;

    // The row that names the columns without help, if there is one.
    private readonly string[]? names;

    private Header(IReadOnlyList<Row> rows, string[][] texts, string[]? names) => (Rows, this.texts, this.names) = (rows, texts, names);

    public IReadOnlyList<Row> Rows { get; }

    public int Width => texts.Select(row => row.Length).DefaultIfEmpty().Max();

    public static Header Of(IReadOnlyList<string> names) =>
        new([new Row(0, [.. names.Select(name => new Field(name, FieldKind.Text))])], [[.. names.Select(name => Reading.Printable(name))]],
            null);

    /// <param name="above">The rows above the data that are not blank.</param>
    public static Header Find(List<Row> above, List<Row> body, FieldKind[] kinds, char? separator, Reading reading)
    {
        var width = body.CountBy(row => row.Fields.Length).MaxBy(group => group.Value).Key;
        var key = Array.FindIndex(kinds, kind => kind != FieldKind.Empty);
        var isOneColumn = kinds.Count(kind => kind != FieldKind.Empty) == 1;
        var rows = new List<Row>();
        foreach (var row in Enumerable.Reverse(above).Take(MostRows))
        {
            var isTitle = !isOneColumn && row.Fields.Skip(key + 1).All(each => each.Text.Length == 0);
            var isApart = rows.Count > 0
                && (rows[0].Line > row.Line + 1 || (isOneColumn && !IsUnit(rows[0][key].Text)) || row[0].Text.StartsWith('#'));
            var isProse = separator == ' ' && row.Fields.Length != width && row.Fields.Length != width - 1;
            var namesKeyOnly = rows.Count == 0 && (ColumnWords.IsDate(row[key].Text) || (width == 2 && HasRowLabels(row, body, separator)));
            if ((isTitle && !namesKeyOnly && !IsRule(row)) || isApart || isProse)
                break;
            rows.Insert(0, row);
        }

        var texts = rows.Where(row => !IsRule(row)).Select(row =>
        {
            IEnumerable<string> labels = row.Fields.Length == width - 1 && HasRowLabels(row, body, separator) ? [""] : [];
            return labels.Concat(row.Fields.Select(each => Reading.Printable(each.Text))).ToArray();
        }).ToArray();
        if (separator == ' ' && rows.Count == 0 && above.Count > 0 && width > 1)
            reading.Notes.Add($"The words of line {above[^1].Line} do not match the {width} columns, which therefore have no names.");

        var series = Enumerable.Range(0, kinds.Length).Where(i => kinds[i] == FieldKind.Number && (i != key || isOneColumn)).ToArray();
        var complete = texts.Where(row => series.Select(i => At(row, i)).Where(text => text.Length > 0).Distinct().Count() == series.Length)
            .ToArray();
        var names = complete.FirstOrDefault(row => ColumnWords.IsDate(At(row, key)))
            ?? complete.LastOrDefault(row => !series.Any(i => IsUnit(At(row, i))));
        if (names is null)
            Array.ForEach(texts.SkipLast(1).ToArray(), row => SpreadMergedCells(row, key));
        return new(rows, texts, names);
    }

    public IReadOnlyList<string> Parts(int column) => [.. texts.Select(row => At(row, column)).Where(text => text.Length > 0)];

    public string Heading(int column) =>
        names is not null && At(names, column) is { Length: > 0 } name ? name : string.Join(' ', Parts(column));

    private static string At(string[] row, int column) => column < row.Length ? row[column] : "";

    private static bool IsRule(Row row) => row.Fields.All(each => !each.Text.AsSpan().ContainsAnyExcept("-=_: "));

    private static bool IsUnit(string text) =>
        text is ['(' or '[', ..] || (text is [not (>= '0' and <= '9'), ..] && NumberParser.TryParse($"1 {text}", out _));

    // R writes no field at all above its row labels.
    private static bool HasRowLabels(Row header, List<Row> body, char? separator)
    {
        var isOneShort = separator is not null && header.Fields.Length == body[0].Fields.Length - 1 && body[0].Fields[^1].Text.Length > 0;
        var isTitle = header.Fields is [var only] && only.Text.Contains(' ');
        var areLabels = body.Take(3).Select((row, i) => row[0].Kind != FieldKind.Number || row[0].Text == $"{i + 1}")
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
