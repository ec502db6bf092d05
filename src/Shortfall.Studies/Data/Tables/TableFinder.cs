using Shortfall.Studies.Data.Fields;
using Shortfall.Studies.Data.Sources;

namespace Shortfall.Studies.Data.Tables;

/// <summary>Finds the table among a file's first rows: titles, then a header of any number of rows, then rows that are alike.</summary>
internal static class TableFinder
{
    /// <summary>Titles, header and the first rows of data must lie within this many.</summary>
    public const int RowsExamined = 1000;

    private const int FieldsExamined = 200_000;

    // So many alike rows are the table, even if a longer one follows.
    private const int ConvincingRun = 20;

    public static Table Find(RowReader reader, Reading reading)
    {
        var rows = ReadHead(reader);
        if (rows.Count == 0)
            throw reading.Error("the file has no data.");
        if (reader.Names is { } names)
            return Describe(rows, Header.Of(names), reader, reading);

        var kinds = KindsOf(LongestRun(rows) ?? throw NoNumbers(rows, reading));
        var first = FirstRow(rows, kinds);
        var body = rows[first..].TakeWhile((row, i) => i == 0 || !BeginsAnotherTable(rows[first + i - 1], row)).ToList();
        var header = Header.Find(rows[..first], body, kinds, reader.Separator, reading);
        ReportTitles(rows[..(first - header.Rows.Count)], header, kinds, reading);
        return Describe(body, header, reader, reading);
    }

    private static List<Row> ReadHead(RowReader reader)
    {
        var (rows, fields, hasNumbers) = (new List<Row>(), 0, false);
        while (rows.Count < RowsExamined && (fields < FieldsExamined || rows.Count < 2 * ConvincingRun) && reader.Read())
        {
            if (reader.IsBlank())
                continue;
            var row = Row.Of(reader);
            hasNumbers |= HasNumber(row);

            // The values may begin years after the dates.
            if (hasNumbers || rows.Count < RowsExamined / 2 || row.Count(FieldKind.Text) > 0)
            {
                rows.Add(row);
                fields += reader.Count;
            }
        }

        return rows;
    }

    private static void ReportTitles(List<Row> titles, Header header, FieldKind[] kinds, Reading reading)
    {
        if (header.Rows is [_, .., var lowest] && HasNumber(lowest))
            reading.Warnings.Add($"Line {lowest.Line}, {lowest.Quoted}, was taken for part of the header. If it is data, correct it.");
        if (titles.Count == 0)
            return;
        var (first, last) = (titles[0], titles[^1]);
        var lines = first == last ? $"line {first.Line}" : $"lines {first.Line} to {last.Line}";
        (titles.Count(HasNumber) > 3 ? reading.Warnings : reading.Notes).Add($"Left out above the table: {lines}, {first.Quoted}.");

        // In a single column, a title and a heading look just like a heading and a stray word.
        if (kinds.Count(kind => kind != FieldKind.Empty) == 1 && header.Rows is [var heading, ..] && heading.Line == last.Line + 1)
            reading.Warnings.Add($"Line {heading.Line}, {heading.Quoted}, was taken for the heading. If it is a value, correct it.");
    }

    private static Table Describe(List<Row> body, Header header, RowReader reader, Reading reading)
    {
        var kinds = KindsOf(body);
        var columns = Enumerable.Range(0, Math.Max(kinds.Length, header.Width)).Select(i => new Column(
            i,
            header.Heading(i),
            header.Parts(i),
            i < kinds.Length ? kinds[i] : FieldKind.Empty,
            [.. body.Where(row => row[i].Kind == FieldKind.Number).Select(row => row[i].Number)])).ToArray();
        if (body.Count == 1 && columns.Count(column => column.Kind == FieldKind.Number) > 2 && header.Rows.Count == 0)
            throw reading.Error(body[0].Line, "the values stand in one row. Put each on a line of its own.");
        if (header.Rows.FirstOrDefault(row => row.Count(FieldKind.Date) > 2) is { } dates && !kinds.Contains(FieldKind.Date))
            throw reading.Error(dates.Line, "the dates run across. Transpose the table, so that each series is a column.");
        var width = header.Rows.Count > 0 ? header.Width : body.CountBy(row => row.Fields.Length).MaxBy(group => group.Value).Key;
        return new(body[0].Line, width, header.Rows, columns, reader.Separator);
    }

    private static InputException NoNumbers(List<Row> rows, Reading reading) =>
        rows.Count == 1
            ? reading.Error(rows[0].Line, $"there are no numbers below {rows[0].Quoted}.")
            : reading.Error(rows[1].Line, $"no column holds numbers; this row reads {rows[1].Quoted}.");

    private static bool HasNumber(Row row) => row.Count(FieldKind.Number) > 0;

    private static bool BeginsAnotherTable(Row above, Row row) =>
        row.Line > above.Line + 1 && !HasNumber(row) && row.Count(FieldKind.Date) == 0 && row.Count(FieldKind.Text) > 0;

    private static List<Row>? LongestRun(List<Row> rows)
    {
        var runs = new List<List<Row>> { new() };
        foreach (var row in rows.Where(row => row.Fields.Any(each => each.HasValue)))
        {
            if (runs[^1] is [.., var above] && !Fits(row, [.. above.Fields.Select(each => each.Kind)]))
                runs.Add([]);
            runs[^1].Add(row);
        }

        return runs.Where(run => run.Any(HasNumber)).MaxBy(run => Math.Min(run.Count, ConvincingRun));
    }

    private static bool Fits(Row row, FieldKind[] kinds) =>
        kinds.Select((kind, i) => kind is FieldKind.Empty or FieldKind.Missing || !row[i].HasValue || row[i].Kind == kind)
            .All(fits => fits);

    // Where numbers and words tie, the words are strays that must be reported.
    private static FieldKind[] KindsOf(List<Row> rows) =>
    [
        .. Enumerable.Range(0, rows.Max(row => row.Fields.Length)).Select(i => rows
            .Where(row => row[i].HasValue)
            .CountBy(row => row[i].Kind)
            .OrderByDescending(group => group.Value).ThenBy(group => group.Key)
            .FirstOrDefault().Key),
    ];

    // The first row that fits, so that a stray word further down cannot pass for the header.
    private static int FirstRow(List<Row> rows, FieldKind[] kinds)
    {
        var width = kinds.Count(kind => kind != FieldKind.Empty);
        var key = Array.FindIndex(kinds, kind => kind != FieldKind.Empty);
        bool IsWide(Row row) => row.Fields.Count(each => each.Kind != FieldKind.Empty) >= Math.Min(2, width);
        bool IsData(Row row) => HasNumber(row) && Fits(row, kinds);
        var first = rows.FindIndex(row => IsData(row) && IsWide(row));
        first = first >= 0 ? first : rows.FindIndex(IsData);
        if (first < 0)
            return rows.FindIndex(HasNumber);
        if (first + 1 < rows.Count && width > 1 && IsNumericHeader(rows[first], rows[first + 1], key))
            return first + 1;

        // Rows above it whose series have not begun, or that have a stray word, belong to the table too.
        var dates = Array.IndexOf(kinds, FieldKind.Date);
        bool Belongs(Row row) =>
            !row.Fields.Any(each => each.HasValue) ? row.Count(FieldKind.Missing) > 0
            : dates >= 0
                ? row[dates].Kind == FieldKind.Date || (HasNumber(row) && row[dates].Text is [>= '0' and <= '9', ..] && IsWide(row))
            : width == 1 ? IsBrokenNumber(row[key])
            : HasNumber(row) && row[key].Kind == kinds[key] && (kinds[key] == FieldKind.Number || Fits(row, kinds));
        while (first > 0 && Belongs(rows[first - 1]) && (IsWide(rows[first - 1]) || rows[first - 1].Fields.Length >= width))
            first--;
        return first;
    }

    private static bool IsBrokenNumber(Field field) =>
        field.Kind == FieldKind.Text && field.Text.TrimStart('-', '+').ToLowerInvariant() is var text
        && (text is "inf" or "infinity" or "∞" || (text.Any(char.IsDigit) && !text.Any(char.IsLetter)));

    // Stock codes above a table of dates, or the ",0,1" and "0,1,2" with which pandas heads unnamed columns.
    private static bool IsNumericHeader(Row row, Row next, int key)
    {
        bool CountsFrom(int column) => row.Fields.Skip(column).Select((each, i) => each.Text == $"{i}").All(counts => counts);
        return row[key].Kind == FieldKind.Empty
            ? next[key].Kind == FieldKind.Date || (next[key].HasValue && CountsFrom(key + 1))
            : CountsFrom(key) && next.Fields.All(each => !double.IsInteger(each.Number.Value));
    }
}
