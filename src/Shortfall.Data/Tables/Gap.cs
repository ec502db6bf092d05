using Shortfall.Data.Fields;

namespace Shortfall.Data.Tables;

/// <summary>
/// A run of rows that hold no data, below a row that does. If the file ends with them, they are a footer. If more data
/// follows, they are a page break, the header of another table, or a mistake.
/// </summary>
internal sealed class Gap(FileTable table, DateColumn? dates, NumberColumn[] columns, Reading reading)
{
    private FileRow? firstText;
    private FileRow? repeatedHeader;

    // Whether a blank row stands between the data and the first text.
    private bool isApart;
    private bool hasHeader;
    private bool hasNumbers;

    public int EmptyRows { get; private set; }

    /// <param name="height">How many lines the row stands for.</param>
    /// <returns>False if the row belongs to another table.</returns>
    public bool Add(FileRow row, int height)
    {
        if (!row.HasValue)
        {
            isApart |= firstText is null && row.Count(FieldKind.Missing) == 0;
            EmptyRows += height;
            return true;
        }

        if (row[0].Text.StartsWith('#') && row[0].HasValue)
            return true;

        var isRepeat = table.HeaderRows.Any(header => Words(header).SequenceEqual(Words(row)));
        if (isRepeat && firstText is null)
        {
            repeatedHeader ??= row;
            return true;
        }

        if (row.HasNumber && hasHeader)
            return false;
        if (firstText is null && !isApart && IsMistyped(row))
            throw Mistake(row);
        hasHeader |=
            (isApart || firstText is not null)
            && !row.HasNumber
            && (isRepeat || row.Count(FieldKind.Text) > 1 || (isApart && firstText is not null));
        hasNumbers |= row.HasNumber && !ColumnWords.NamesTotal(Words(row).First());
        firstText ??= row;
        return true;
    }

    /// <summary>Ends the gap, because a row of data follows.</summary>
    /// <returns>False if that row belongs to another table.</returns>
    public bool Close(bool continuesDates)
    {
        if (hasHeader || (repeatedHeader is not null && isApart && !continuesDates))
            return false;
        return firstText is null ? true : throw Mistake(firstText);
    }

    /// <summary>Why the first of its rows is not data; null if all are blank.</summary>
    public InputException? FirstMistake() => firstText is null ? null : Mistake(firstText);

    public void ReportEnd(bool isAnotherTable)
    {
        if ((isAnotherTable ? repeatedHeader ?? firstText : firstText) is not { } row)
            return;
        if (isAnotherTable)
        {
            reading.Warnings.Add($"Another table begins at line {row.Line}, {row.Quoted}. Only the first was read.");
            return;
        }

        // Directly below a column without dates, a footer cannot be told from a stray word.
        var mayBeData = hasNumbers || (dates is null && !isApart && !row.HasNumber);
        (mayBeData ? reading.Warnings : reading.Notes).Add(
            $"From line {row.Line} on, the file was taken for a footer and left out: {row.Quoted}."
        );
    }

    private static IEnumerable<string> Words(FileRow row) =>
        row.Fields.Select(each => each.Text).Where(text => text.Length > 0);

    private bool IsMistyped(FileRow row)
    {
        static bool BeginsAsNumber(Field field) => field.Text.TrimStart('-', '+') is [>= '0' and <= '9', ..];
        return dates is not null
            ? BeginsAsNumber(row[dates.Column.Index])
                && columns.Any(each => row[each.Column.Index].Kind == FieldKind.Number)
            : columns.Any(each =>
                row[each.Column.Index] is { Kind: FieldKind.Text } field
                && BeginsAsNumber(field)
                && !field.Text.Contains(' ')
            );
    }

    private InputException Mistake(FileRow row) =>
        dates?.NotADate(row.Line, row[dates.Column.Index].Text)
        ?? columns
            .Where(each => row[each.Column.Index] is { HasValue: true, Kind: not FieldKind.Number })
            .Select(each => each.NotANumber(row.Line, row[each.Column.Index].Text))
            .FirstOrDefault()
        ?? reading.Error(
            row.Line,
            $"{row.Quoted} looks like a total or a remark, yet the table goes on. Remove the row."
        );
}
