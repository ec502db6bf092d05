using Shortfall.Graph;

namespace Shortfall.Studies.Results;

/// <summary>
/// What a summary holds: results, counts of failures and warnings, and points for figures. In its stored form they are
/// the rows of
/// one frame, and methods have their stored names, so that labels are free to change.
/// </summary>
/// <remarks>Archives keep these frames for good: add columns if need be, but never change the meaning of one.</remarks>
internal sealed class SummaryTable
{
    private const string AxisPrefix = "axis:";
    private const string ResultRecord = "result";
    private const string FailureRecord = "failure";
    private const string WarningRecord = "warning";
    private const string CurveRecord = "curve";
    private const int NoReplication = -1;
    private const int OfCallMark = 1;

    public List<Result> Results { get; } = [];

    public List<FailureCount> Failures { get; } = [];

    public List<CurvePoint> Curves { get; } = [];

    public Frame ToFrame()
    {
        StoredRow[] rows = [.. Results.Select(RowOf), .. Failures.Select(RowOf), .. Curves.Select(RowOf)];
        var axes = rows.SelectMany(row => row.Cell.Coordinates).Select(coordinate => coordinate.Axis).Distinct();
        return new Frame([
            Column("record", row => row.Record),
            .. axes.Select(axis => Column(AxisPrefix + axis, row => row.Cell[axis])),
            Column("method", row => row.Method),
            Column("name", row => row.Name),
            Column("value", row => row.Value),
            Column("mcse", row => row.Mcse),
            Column("replications", row => row.Replications),
            Column("failures", row => row.Failures),
            Column("marks", row => row.Marks),
            Column("unit", row => row.Unit),
            Column("x", row => row.X),
            Column("lower", row => row.Lower),
            Column("upper", row => row.Upper),
            Column("first", row => row.First ?? NoReplication),
        ]);

        (string, Array) Column<T>(string name, Converter<StoredRow, T> value) => (name, Array.ConvertAll(rows, value));
    }

    /// <summary>Adds a stored summary's rows, once for each label that their method has.</summary>
    public void Read(Frame frame, StoredNames names)
    {
        foreach (var row in RowsOf(frame, names))
        {
            foreach (var label in names.LabelsOf(row.Method))
                Add(row, label);
        }
    }

    public void Keep(Func<Cell, string, bool> isWanted)
    {
        Results.RemoveAll(result => !isWanted(result.Cell, result.Method));
        Failures.RemoveAll(failure => !isWanted(failure.Cell, failure.Method));
        Curves.RemoveAll(point => !isWanted(point.Cell, point.Method));
    }

    private static StoredRow RowOf(Result result) =>
        new(ResultRecord, result.Cell, result.Method, result.Metric)
        {
            Value = result.Value,
            Mcse = result.Mcse,
            Replications = result.Replications,
            Failures = result.Failures,
            Marks = (int)result.Marks,
        };

    private static StoredRow RowOf(FailureCount failure) =>
        new(failure.IsWarning ? WarningRecord : FailureRecord, failure.Cell, failure.Method, failure.Reason)
        {
            Replications = failure.Total,
            Failures = failure.Count,
            Unit = failure.Unit,
            First = failure.First,
            Marks = failure.IsOfCall ? OfCallMark : 0,
        };

    private static StoredRow RowOf(CurvePoint point) =>
        new(CurveRecord, point.Cell, point.Method, point.Curve)
        {
            Value = point.Y,
            X = point.X,
            Lower = point.Lower,
            Upper = point.Upper,
        };

    private static IEnumerable<StoredRow> RowsOf(Frame frame, StoredNames names)
    {
        var records = frame.Column<string>("record");
        var methods = frame.Column<string>("method");
        var rowNames = frame.Column<string>("name");
        var values = frame.Column<double>("value");
        var errors = frame.Column<double>("mcse");
        var replications = frame.Column<double>("replications");
        var failures = frame.Column<double>("failures");
        var marks = frame.Column<int>("marks");
        var units = frame.Column<string>("unit");
        var xs = frame.Column<double>("x");
        var lowers = frame.Column<double>("lower");
        var uppers = frame.Column<double>("upper");

        // Summaries of version 0.1.0 lack this column.
        var firsts = frame.Columns.FirstOrDefault(column => column.Name == "first").Values as int[];
        foreach (var (i, cell) in CellsOf(frame, names).Index())
        {
            var name = records[i] is FailureRecord or WarningRecord ? names.ReasonOf(rowNames[i], cell) : rowNames[i];
            yield return new StoredRow(records[i], cell, methods[i], name)
            {
                Value = values[i],
                Mcse = errors[i],
                Replications = replications[i],
                Failures = failures[i],
                Marks = marks[i],
                Unit = units[i],
                X = xs[i],
                Lower = lowers[i],
                Upper = uppers[i],
                First = firsts is null || firsts[i] == NoReplication ? null : firsts[i],
            };
        }
    }

    /// <summary>Each row's cell. Neighbouring rows of one cell share the object.</summary>
    private static IEnumerable<Cell> CellsOf(Frame frame, StoredNames names)
    {
        var axes = frame
            .Columns.Where(column => column.Name.StartsWith(AxisPrefix, StringComparison.Ordinal))
            .Select(column => (Name: column.Name[AxisPrefix.Length..], Values: (string[])column.Values))
            .ToList();
        Cell? cell = null;
        for (var i = 0; i < frame.Rows; i++)
        {
            if (cell is null || axes.Exists(axis => axis.Values[i] != axis.Values[i - 1]))
                cell = new Cell(axes.Select(axis => (axis.Name, names.ValueOf(axis.Name, axis.Values[i]))));
            yield return cell;
        }
    }

    private void Add(StoredRow row, string label)
    {
        switch (row.Record)
        {
            case ResultRecord:
                Results.Add(
                    new Result(
                        row.Cell,
                        label,
                        row.Name,
                        row.Value,
                        row.Mcse,
                        (int)row.Replications,
                        (int)row.Failures,
                        (Marks)row.Marks
                    )
                );
                break;
            case FailureRecord or WarningRecord:
                Failures.Add(
                    new FailureCount(row.Cell, label, row.Name, (long)row.Failures, (long)row.Replications, row.Unit)
                    {
                        First = row.First,
                        IsWarning = row.Record == WarningRecord,
                        IsOfCall = row.Marks == OfCallMark,
                    }
                );
                break;
            case CurveRecord:
                Curves.Add(new CurvePoint(row.Cell, label, row.Name, row.X, row.Value, row.Lower, row.Upper));
                break;
        }
    }

    /// <summary>A row of the frame. Counts are doubles, because those of resamples pass 2³¹.</summary>
    private sealed record StoredRow(string Record, Cell Cell, string Method, string Name)
    {
        public double Value { get; init; }

        public double Mcse { get; init; }

        public double Replications { get; init; }

        public double Failures { get; init; }

        public int Marks { get; init; }

        public string Unit { get; init; } = "";

        public double X { get; init; }

        public double Lower { get; init; }

        public double Upper { get; init; }

        public int? First { get; init; }
    }
}
