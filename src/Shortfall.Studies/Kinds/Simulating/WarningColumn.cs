using Shortfall.Graph;
using Shortfall.Scripts;

namespace Shortfall.Studies.Kinds.Simulating;

/// <summary>
/// The column of a series that has the warnings of users' code in each replication, a line for each. Every series with
/// a
/// column of messages has one.
/// </summary>
internal static class WarningColumn
{
    public const string Name = "warning";

    /// <param name="own">What the method's calls gave, also for other series of its group.</param>
    public static Frame AddTo(Frame series, Measurement measurement, WarningLog ofGenerator, WarningLog own)
    {
        if (!series.Columns.Any(column => column.Name == FailureColumn.MessageName))
            return series;

        var texts = FailureColumn.NoMessages(series.Rows);
        foreach (var warning in ofGenerator.All)
            Append(warning.Row, $"the generator: {warning.Text}");
        foreach (var warning in own.All.Where(measurement.IsConcernedBy))
            Append(warning.Row, warning.Text);
        return new Frame([.. series.Columns, (Name, texts)]);

        void Append(int row, string text) => texts[row] = texts[row].Length == 0 ? text : $"{texts[row]}\n{text}";
    }

    /// <summary>Null if the series has no such column.</summary>
    public static string[]? Of(Frame series) =>
        series.Columns.FirstOrDefault(column => column.Name == Name).Values as string[];
}
