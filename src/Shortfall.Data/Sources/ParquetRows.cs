using Parquet;
using Shortfall.Data.Tables;

namespace Shortfall.Data.Sources;

/// <summary>
/// The rows of a Parquet file's flat columns. A column of a row group is decoded when it is first asked for, and one
/// that cannot be decoded matters only if it is used.
/// </summary>
internal sealed class ParquetRows : RowReader
{
    private const string Unreadable = "(unreadable)";

    private readonly ParquetReader reader;
    private readonly Reading reading;
    private readonly int rowsWanted;
    private readonly ParquetColumn[] columns;

    // What has been decoded of the current row group.
    private readonly Array?[] values;
    private int group = -1;
    private int row;
    private int rowsInGroup;
    private int line;

    /// <param name="rowsWanted">No more than this is kept of a row group, so that a look at the head is cheap.</param>
    public ParquetRows(Stream file, int rowsWanted, Reading reading)
    {
        this.rowsWanted = rowsWanted;
        this.reading = reading;
        reader = Guarded(() => ParquetReader.CreateAsync(file, leaveStreamOpen: true).GetAwaiter().GetResult());
        columns = Guarded(() => ParquetColumn.AllOf(reader));
        values = new Array?[columns.Length];
        Names = [.. columns.Select(column => column.Field.Name)];
    }

    public override int Line => line;

    public override int Count => columns.Length;

    public override IReadOnlyList<string> Names { get; }

    public override bool Read()
    {
        row++;
        while (row >= rowsInGroup)
        {
            if (++group >= reader.RowGroupCount)
                return false;
            rowsInGroup = Guarded(() => checked((int)reader.RowGroups[group].RowCount));
            reading.Options.Limits.CheckCells(rowsInGroup, reading.Place);
            Array.Clear(values);
            row = 0;
        }

        return ++line <= rowsWanted;
    }

    public override ReadOnlySpan<char> Text(int column) =>
        ValuesOf(column) switch
        {
            double[] numbers => double.IsNaN(numbers[row]) ? "" : Format(numbers[row]),
            DateTime[] dates => dates[row] == default ? "" : Format(dates[row]),
            string?[] texts => Trim(texts[row]),
            _ => "",
        };

    public override bool TryGetNumber(int column, out double number)
    {
        number = ValuesOf(column) is double[] numbers ? numbers[row] : double.NaN;
        return double.IsFinite(number);
    }

    public override bool TryGetDate(int column, out DateTime date)
    {
        date = ValuesOf(column) is DateTime[] dates ? dates[row] : default;
        return date != default;
    }

    public override void Dispose() => reader.DisposeAsync().AsTask().GetAwaiter().GetResult();

    private static string Cause(Exception exception) => UserText.Printable(exception.Message).TrimEnd('.');

    private Array? ValuesOf(int column) => column < columns.Length ? values[column] ??= Decode(column) : null;

    private Array Decode(int index)
    {
        var column = columns[index];
        var count = Math.Min(rowsInGroup, rowsWanted);
        if (IsUnwanted(index))
            return Array.Empty<object>();
        try
        {
            using var rows = reader.OpenRowGroupReader(group);
            return column.Decode(rows, count);
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            reading.Suspect(
                $"Column {UserText.Quote(column.Field.Name)} cannot be read: {Cause(exception)}. "
                    + "If it is needed, write it again as doubles, or the file as CSV."
            );
            return Enumerable.Repeat(Unreadable, count).ToArray();
        }
    }

    // Where the user has named the columns, other columns of fractions can be neither dates nor tickers.
    private bool IsUnwanted(int index)
    {
        var options = reading.Options;
        var name = UserText.Printable(Names[index]);
        bool Matches(string wanted, int column) =>
            wanted == $"{column + 1}"
            || UserText.Printable(wanted).Equals(UserText.Printable(Names[column]), StringComparison.OrdinalIgnoreCase);

        // A name that is no column's may be a ticker, and then any column may be its series.
        var areAllColumns = options.Columns.All(wanted =>
            Enumerable.Range(0, Count).Any(column => Matches(wanted, column))
        );
        return options.Columns.Count > 0
            && columns[index].HoldsFractions
            && areAllColumns
            && !options
                .Columns.Concat(options.ExtraColumns)
                .Append(options.By ?? "")
                .Any(wanted => Matches(wanted, index))
            && !ColumnWords.MayLabelRows(name);
    }

    // The library meets a damaged file with exceptions of many types.
    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            throw reading.Error($"cannot read this Parquet file: {Cause(exception)}. Write it again, or as CSV.");
        }
    }
}
