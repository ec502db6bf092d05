using Shortfall.Data;
using Shortfall.Documents.Tables;
using Shortfall.Documents.Text;

namespace Shortfall.Analysis.Estimates.Output;

/// <summary>
/// Estimates for a person to read: how the file was read, then a table for each series, or one table for many.
/// </summary>
public static class EstimateText
{
    private const int MostSeriesInFull = 20;
    private const int MostNotes = 20;

    public static void Write(EstimateReport report, TextWriter output)
    {
        WriteFormat(report, output);
        var intervalHeading = $"{report.IntervalName} of ES";
        if (report.Series.Count > MostSeriesInFull)
        {
            OverviewText.Write(report, intervalHeading, output);
            WriteTitled(DetailTables.Horizon(report.Series), output);
            return;
        }

        foreach (var series in report.Series)
        {
            output.WriteLine();
            WriteAccount(series, output);
            WriteTitled(WholePeriod(series, intervalHeading), output);
            WriteTitled(DetailTables.Contributions(series), output);
            WriteTitled(DetailTables.Forecasts([series]), output);
            WriteTitled(DetailTables.Horizon([series]), output);
            WriteTitled(Worst(series), output);
        }
    }

    /// <summary>Only how the file and each of its series were read.</summary>
    public static void WriteSource(EstimateReport report, TextWriter output)
    {
        WriteFormat(report, output);
        foreach (var series in report.Series)
            WriteAccount(series, output);
    }

    private static void WriteFormat(EstimateReport report, TextWriter output)
    {
        output.WriteLine($"{report.File}: {report.Data.Format}");
        var notes = report.Notes.ToArray();
        foreach (var note in notes.Take(MostNotes))
            output.WriteLine($"  {note}");
        if (notes.Length > MostNotes)
            output.WriteLine($"  And {notes.Length - MostNotes} more; --json has them all.");
    }

    private static void WriteAccount(SeriesEstimates series, TextWriter output) =>
        output.WriteLine(string.Join($"{output.NewLine}  ", DataWording.Account(series.Series)));

    /// <summary>Writes nothing if the table has no row.</summary>
    private static void WriteTitled(Table table, TextWriter output)
    {
        if (table.Rows.Count == 0)
            return;
        output.WriteLine();
        if (!table.Caption.IsEmpty)
            output.WriteLine($"  {table.Caption}");
        TerminalTable.Write(table, output);
    }

    private static Table WholePeriod(SeriesEstimates series, string intervalHeading)
    {
        var format = new RiskFormat(series);
        Phrase[] RowOf(MethodEstimate each) =>
            [
                $"{each.Level}",
                $"{each.Method}",
                .. format.Numbers(each.Estimate).Select(number => $"{number}"),
                format.Interval(each),
                Remarks(each, series),
            ];

        var hasInterval = series.Estimates.Any(each => each.Interval is not null);
        Stub[] numbers = [new("VaR", Right: true), new("ES", Right: true)];
        var interval = new Stub(hasInterval ? intervalHeading : "", Right: true);
        Stub[] columns = [new("level"), new("method"), .. numbers, interval, new("")];
        return Table.OfText("estimates", caption: "", columns, series.OfWholePeriod.Select(RowOf));
    }

    private static Table Worst(SeriesEstimates series)
    {
        var format = new RiskFormat(series);
        Phrase[] RowOf(DatedValue worst) =>
            [$"{format.Number(worst.Value)}", DataWording.Day(worst.Date) ?? "", $"{worst.Line}"];

        var date = series.Series.ValueDates is null ? "" : "date";
        Stub[] columns = [new("worst", Right: true), new(date), new("line", Right: true)];
        var rows = series.Series.Worst(EstimateReport.WorstShown).Select(RowOf);
        return Table.OfText("worst", caption: "", columns, rows);
    }

    private static string Remarks(MethodEstimate each, SeriesEstimates series)
    {
        var shortfall = each.Estimate.ExpectedShortfall;
        var first = series.OfWholePeriod.First(other => other.Level == each.Level);
        var isOutside = each.Interval is null && (shortfall < first.Lower || shortfall > first.Upper);
        string?[] remarks =
        [
            each.Interval?.ToString(),
            isOutside ? "outside the interval" : null,
            each.HasOwnWarning ? "see the warning" : null,
        ];
        return string.Join("; ", remarks.OfType<string>());
    }
}
