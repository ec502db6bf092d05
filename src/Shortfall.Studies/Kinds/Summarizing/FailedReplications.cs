using Shortfall.Graph;
using Shortfall.Statistics.Estimators;
using Shortfall.Studies.Kinds.Simulating;

namespace Shortfall.Studies.Kinds.Summarizing;

/// <summary>Reads from some rows of a stored series which of them failed or warned, and why.</summary>
internal sealed class FailedReplications(Frame series)
{
    private readonly byte[] codes = FailureColumn.Of(series);
    private readonly string[]? messages =
        series.Columns.FirstOrDefault(column => column.Name == FailureColumn.MessageName).Values as string[];

    private readonly string[]? warnings = WarningColumn.Of(series);

    public int CountOf(Failure failure) => codes.AsSpan().Count((byte)failure);

    /// <summary>The rows that failed.</summary>
    public IEnumerable<int> Rows()
    {
        for (var row = NextFailed(from: 0); row >= 0; row = NextFailed(from: row + 1))
            yield return row;
    }

    public byte CodeOf(int row) => codes[row];

    public bool HasMessage(int row) => messages is not null && messages[row].Length > 0;

    /// <summary>The message of a user's code, or else Shortfall's own phrase. Empty if the row has a result.</summary>
    public string ReasonOf(int row)
    {
        if (codes[row] == (byte)Failure.None)
            return "";
        return HasMessage(row) ? messages![row] : ((Failure)codes[row]).Reason();
    }

    /// <summary>Each warning of a user's code, with its row.</summary>
    public IEnumerable<(int Row, string Text)> Warnings() =>
        (warnings ?? [])
            .Index()
            .Where(row => row.Item.Length > 0)
            .SelectMany(row => row.Item.Split('\n').Select(text => (row.Index, text)));

    /// <summary>All those of a row on one line. Empty if it has none.</summary>
    public string WarningsOf(int row) => warnings?[row].Replace("\n", " | ") ?? "";

    /// <summary>−1 if there is none.</summary>
    private int NextFailed(int from)
    {
        var distance = codes.AsSpan(from).IndexOfAnyExcept((byte)Failure.None);
        return distance < 0 ? -1 : from + distance;
    }
}
