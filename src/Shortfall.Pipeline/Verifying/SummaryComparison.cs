using Shortfall.Graph;
using Shortfall.Pipeline.Archives;

namespace Shortfall.Pipeline.Verifying;

/// <summary>Compares an archived summary with the recomputed one.</summary>
internal sealed class SummaryComparison
{
    private const string RecordColumn = "record";
    private const string NameColumn = "name";
    private const string MarksColumn = "marks";
    private const string ValueColumn = "value";
    private const string ErrorColumn = "mcse";

    // Any other record counts something, such as failures, and its name is a phrase.
    private static readonly string[] RecordsOfNumbers = ["result", "curve"];
    private static readonly string[] CountColumns = ["replications", "failures"];

    private readonly Frame stored;
    private readonly Frame fresh;
    private readonly Dictionary<(string Column, string Name), double> typicalSizes = [];

    private SummaryComparison(Frame stored, Frame fresh)
    {
        this.stored = stored;
        this.fresh = fresh;
    }

    /// <summary>The same code gives the same rows in the same order, but for rounding.</summary>
    public static Agreement OfSameCode(Frame stored, Frame fresh)
    {
        if (ColumnDifference(stored, fresh) is { } difference)
            return Agreement.Differs(difference);
        if (stored.Rows != fresh.Rows)
            return Agreement.Differs($"it has {stored.Rows} rows, and comes out with {fresh.Rows}");

        var comparison = new SummaryComparison(stored, fresh);
        var agreement = Agreement.Exact;
        for (var row = 0; row < stored.Rows && agreement.Holds; row++)
            agreement = agreement.And(comparison.CompareRows(row, row, isSameCode: true));
        return agreement;
    }

    /// <summary>
    /// Later code may add rows and columns, set other marks, change the order, and reword the reasons for failures. So
    /// each archived row looks for a row of its own that has the same key and the same numbers.
    /// </summary>
    public static Agreement OfOtherCode(Frame stored, Frame fresh)
    {
        if (ColumnDifference(stored, fresh) is { } difference)
            return Agreement.Differs(difference);

        var comparison = new SummaryComparison(stored, fresh);
        var agreement = RowMatching.Compare(
            comparison.KeysOf(stored),
            comparison.KeysOf(fresh),
            (storedRow, freshRow) => comparison.CompareRows(storedRow, freshRow, isSameCode: false)
        );
        var lacking = English.Count(fresh.Rows - stored.Rows, "row");
        return stored.Rows < fresh.Rows
            ? agreement.And(Agreement.Doubtful($"lacks {lacking} that this version gives"))
            : agreement;
    }

    private static string? ColumnDifference(Frame stored, Frame fresh)
    {
        string[] needed = [RecordColumn, NameColumn, ValueColumn];
        if (needed.Except(stored.Names()).FirstOrDefault() is { } lacking)
            return $"it has no column {lacking}";
        var other = stored.Columns.FirstOrDefault(column =>
            fresh.Find(column.Name)?.GetType() != column.Values.GetType()
        );
        return other.Name is null ? null : $"column {other.Name} is gone, or has another type";
    }

    /// <summary>A row's key is its text, except for a phrase. A column that the frame lacks is empty.</summary>
    private List<string[]> KeysOf(Frame frame)
    {
        var records = frame.Column<string>(RecordColumn);
        var columns = fresh
            .Columns.Where(column => column.Values is string[])
            .Select(column => (column.Name, Texts: (string[]?)frame.Find(column.Name)))
            .ToList();
        List<string[]> keys = [];
        for (var row = 0; row < frame.Rows; row++)
        {
            var hasPhrase = !RecordsOfNumbers.Contains(records[row]);
            var keyColumns = columns.Where(column => !hasPhrase || column.Name != NameColumn);
            keys.Add([.. keyColumns.Select(column => column.Texts?[row] ?? "")]);
        }
        return keys;
    }

    private Agreement CompareRows(int storedRow, int freshRow, bool isSameCode)
    {
        var agreement = Agreement.Exact;
        foreach (var (name, values) in stored.Columns)
        {
            var storedValue = values.GetValue(storedRow);
            var freshValue = fresh.Find(name)!.GetValue(freshRow);
            if (Equals(storedValue, freshValue))
                continue;

            var ofValue = Agreement.OfUnequal(storedValue, freshValue);
            if (storedValue is double number && !CountColumns.Contains(name))
                ofValue = CompareNumber(number, name, freshRow);
            else if (!isSameCode && (name is MarksColumn or NameColumn))
                ofValue = Agreement.Doubtful("has other marks, or other words for failures, than this version gives");
            agreement = agreement.And(ofValue.At(name, storedRow));
        }
        return agreement;
    }

    private Agreement CompareNumber(double storedNumber, string column, int freshRow)
    {
        var number = fresh.Column<double>(column)[freshRow];
        var rounding = Rounding.Of(number, fresh.Column<double>(ErrorColumn)[freshRow]);

        // An error has the unit of its value.
        var size = TypicalSize(
            column == ErrorColumn ? ValueColumn : column,
            fresh.Column<string>(NameColumn)[freshRow]
        );
        return Agreement.OfNumbers(storedNumber, number, rounding, Rounding.NoiseBeside(size));
    }

    /// <summary>Only the rows of one metric or curve share a unit.</summary>
    private double TypicalSize(string column, string name)
    {
        if (!typicalSizes.TryGetValue((column, name), out var size))
        {
            var names = fresh.Column<string>(NameColumn);
            size = Rounding.TypicalSize(fresh.Column<double>(column).Where((_, row) => names[row] == name));
            typicalSizes[(column, name)] = size;
        }
        return size;
    }
}
