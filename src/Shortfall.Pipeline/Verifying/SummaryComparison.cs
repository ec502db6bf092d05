using Shortfall.Graph;

namespace Shortfall.Pipeline.Verifying;

/// <summary>
/// Compares an archived summary with the one that another version has computed. That version may have added rows and
/// columns, set other marks, changed the order of the rows, and reworded the reasons for failures. So each archived row
/// looks for a row of its own that has the same key and the same numbers.
/// </summary>
internal sealed class SummaryComparison
{
    private const string RecordColumn = "record";
    private const string NameColumn = "name";
    private const string MarksColumn = "marks";
    private const string ValueColumn = "value";
    private const string ResultRecord = "result";
    private const string FailureRecord = "failure";

    private readonly Frame stored;
    private readonly Frame fresh;

    private SummaryComparison(Frame stored, Frame fresh)
    {
        this.stored = stored;
        this.fresh = fresh;
    }

    public static Agreement Of(Frame stored, Frame fresh)
    {
        if (FrameComparison.Find(stored, RecordColumn) is not string[])
            return Agreement.Differs($"it has no column {RecordColumn}");
        if (FrameComparison.Find(stored, ValueColumn) is null)
            return Agreement.Differs($"it has no column {ValueColumn}");
        foreach (var (name, values) in stored.Columns)
        {
            if (FrameComparison.Find(fresh, name)?.GetType() != values.GetType())
                return Agreement.Differs($"column {name} is gone, or has another type");
        }

        var comparison = new SummaryComparison(stored, fresh);
        return RowMatching.Compare(comparison.KeysOf(stored), comparison.KeysOf(fresh), comparison.CompareRows);
    }

    /// <summary>
    /// The fresh summary without the results that the stored one lacks, and with the stored marks. The two must agree.
    /// </summary>
    public static Frame AsArchived(Frame stored, Frame fresh)
    {
        var comparison = new SummaryComparison(stored, fresh);
        var storedMarks = FrameComparison.Find(stored, MarksColumn) as int[];
        int[] marks = [.. fresh.Column<int>(MarksColumn)];
        var isKept = Array.ConvertAll(fresh.Column<string>(RecordColumn), record => record != ResultRecord);
        RowMatching.Compare(comparison.KeysOf(stored), comparison.KeysOf(fresh), comparison.CompareRows, Keep);

        int[] rows = [.. Enumerable.Range(0, fresh.Rows).Where(row => isKept[row])];
        return new Frame([
            .. fresh.Columns.Select(column =>
                (column.Name, Pick(column.Name == MarksColumn ? marks : column.Values, rows))
            ),
        ]);

        void Keep(int storedRow, int freshRow)
        {
            isKept[freshRow] = true;
            marks[freshRow] = storedMarks?[storedRow] ?? marks[freshRow];
        }
    }

    private static Array Pick(Array values, int[] rows)
    {
        var picked = Array.CreateInstanceFromArrayType(values.GetType(), rows.Length);
        for (var i = 0; i < rows.Length; i++)
            Array.Copy(values, rows[i], picked, i, length: 1);
        return picked;
    }

    /// <summary>
    /// A row's key is its text in the archived summary's columns, except for the reason of a failure.
    /// </summary>
    private List<string[]> KeysOf(Frame frame)
    {
        var records = frame.Column<string>(RecordColumn);
        var columns = stored
            .Columns.Where(column => column.Values is string[])
            .Select(column => (column.Name, Texts: frame.Column<string>(column.Name)))
            .ToList();
        List<string[]> keys = [];
        for (var row = 0; row < frame.Rows; row++)
        {
            var isFailure = records[row] == FailureRecord;
            var keyColumns = columns.Where(column => !isFailure || column.Name != NameColumn);
            keys.Add([.. keyColumns.Select(column => column.Texts[row])]);
        }
        return keys;
    }

    private Agreement CompareRows(int storedRow, int freshRow)
    {
        var agreement = Agreement.Exact;

        // Marks are judgements, not numbers.
        var numbers = stored.Columns.Where(column => column.Values is not string[] && column.Name != MarksColumn);
        foreach (var (name, values) in numbers)
        {
            var storedValue = values.GetValue(storedRow);
            var freshValue = FrameComparison.Find(fresh, name)!.GetValue(freshRow);
            agreement = agreement.And(FrameComparison.OfValues(name, storedRow, storedValue, freshValue));
        }
        return agreement;
    }
}
