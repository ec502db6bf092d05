using System.Text.RegularExpressions;
using Shortfall.Data;
using Shortfall.Documents.Tables;
using Shortfall.Documents.Text;

namespace Shortfall.Studies.Reporting.Tables;

/// <summary>Shows a CSV file that a step has written as a table. Its columns keep their order.</summary>
internal sealed partial class CsvTable
{
    // A file may be meant for another step, and be far too large for a page.
    private const int MostRows = 200;
    private const int MostColumns = 30;
    private const int LongestField = 300;

    // A column with more significant digits than this has not been rounded for a reader.
    private const int MostDigits = 6;

    private readonly List<string[]> rows = [];
    private readonly List<Column> columns;
    private readonly int rowsInFile;
    private readonly int columnsInFile;

    private CsvTable(OutputFile file)
    {
        string[]? header = null;
        foreach (var (_, fields) in DelimitedText.WithHeader(file.Content, file.Path))
        {
            if (header is null)
                header = fields;
            else if (++rowsInFile <= MostRows)
                rows.Add(fields);
        }

        // R's write.table gives the names of the rows no heading.
        header ??= [];
        if (rows.Count > 0 && rows.TrueForAll(row => row.Length == header.Length + 1))
            header = ["", .. header];
        columnsInFile = rows.Append(header).Max(row => row.Length);
        columns =
        [
            .. Enumerable.Range(0, Math.Min(columnsInFile, MostColumns)).Select(index => ColumnAt(index, header)),
        ];
    }

    /// <summary>The digits that carry a decimal's precision, such as 1250 in -0.01250e3.</summary>
    [GeneratedRegex(@"\A[-+0.]*(?<digits>[0-9.]*)")]
    private static partial Regex Significand { get; }

    /// <returns>Null if the file has no row below its header.</returns>
    /// <exception cref="InputException">It is not CSV.</exception>
    public static Table? Of(OutputFile file, string name, Phrase caption)
    {
        var csv = new CsvTable(file);
        return csv.rows.Count == 0 ? null : csv.Build(name, caption);
    }

    private static bool IsMissing(string field) => field is "" or "NA" or "NaN" or "nan";

    private static double? NumberIn(string field) =>
        field switch
        {
            "Inf" or "inf" => double.PositiveInfinity,
            "-Inf" or "-inf" => double.NegativeInfinity,
            _ => Numeral.TryParse(field, out var number) ? number : null,
        };

    private static bool IsLongDecimal(string field) =>
        field.Contains('.') && Significand.Match(field).Groups["digits"].Value.Count(char.IsAsciiDigit) > MostDigits;

    private static string FieldAt(string[] row, int index)
    {
        var field = row.ElementAtOrDefault(index) ?? "";
        if (field.Length <= LongestField)
            return field;
        return $"{field[..(char.IsLowSurrogate(field[LongestField]) ? LongestField - 1 : LongestField)]}…";
    }

    private Column ColumnAt(int index, string[] header)
    {
        var present = rows.Select(row => FieldAt(row, index)).Where(field => !IsMissing(field)).ToList();
        var isNumeric = present.TrueForAll(field => NumberIn(field) is not null);
        return new Column(
            index,
            FieldAt(header, index),
            isNumeric,
            IsRounded: isNumeric && present.Exists(IsLongDecimal)
        );
    }

    // A table has its labels before its numbers. So every column up to the last of text is one of labels.
    private Table Build(string name, Phrase caption)
    {
        var stubs = columns[..(Math.Max(0, columns.FindLastIndex(column => !column.IsNumeric)) + 1)];
        var numbers = columns[stubs.Count..];
        return new Table(
            name,
            caption,
            Stubs: [.. stubs.Select(column => new Stub(column.Heading, Right: column.IsNumeric))],
            Headings: [.. numbers.Select(column => new Phrase[] { column.Heading })],
            Rows: rows.ConvertAll(RowOf)
        )
        {
            Notes = string.Join(' ', Notes()),
        };

        TableRow RowOf(string[] row) =>
            new(
                Labels: [.. stubs.Select(column => column.LabelIn(row))],
                Entries: [.. numbers.Select(column => new TableEntry(column.NumeralIn(row)))]
            );
    }

    private IEnumerable<string> Notes()
    {
        if (rowsInFile > rows.Count)
            yield return $"These are the first {rows.Count} of the file's {English.Count(rowsInFile, "row")}.";
        if (columnsInFile > columns.Count)
            yield return $"These are the first {columns.Count} of its {English.Count(columnsInFile, "column")}.";
        if (columns.Exists(column => column.IsRounded))
            yield return "Long decimals are rounded here; the file has all their digits.";
    }

    private sealed record Column(int Index, string Heading, bool IsNumeric, bool IsRounded)
    {
        public Phrase LabelIn(string[] row) => IsNumeric ? NumeralIn(row).Value : FieldAt(row, Index);

        public Numeral NumeralIn(string[] row)
        {
            var field = FieldAt(row, Index);
            if (NumberIn(field) is not { } number)
                return Numeral.Missing;
            return IsRounded || double.IsInfinity(number) ? Numeral.Of(number) : Numeral.Printed(field);
        }
    }
}
