using Shortfall.Graph;
using Shortfall.Statistics;
using Shortfall.Statistics.Estimators;

namespace Shortfall.Studies.Kinds.Simulating;

/// <summary>The column of a series that says, for each replication, why it has no result.</summary>
/// <param name="method">If it runs a user's code, a column of that code's messages is kept too.</param>
internal sealed class FailureColumn(int rows, Component? method = null)
{
    public const string Name = "failure";
    public const string MessageName = "message";

    private readonly byte[] codes = new byte[rows];
    private readonly string[]? messages = method?.Identity.UserCode.Count > 0 ? NoMessages(rows) : null;

    public (string Name, Array Values) Column => (Name, codes);

    /// <summary>The column of codes, and that of messages if there is one.</summary>
    public IEnumerable<(string Name, Array Values)> Columns =>
        messages is null ? [Column] : [Column, (MessageName, messages)];

    public static string[] NoMessages(int rows) => [.. Enumerable.Repeat("", rows)];

    /// <summary>Each row's <see cref="Failure"/>, as a number.</summary>
    public static byte[] Of(Frame series) => series.Column<byte>(Name);

    public void Set(int row, Failure failure) => codes[row] = (byte)failure;

    public void Set(int row, Failure failure, string? message)
    {
        Set(row, failure);
        if (messages is not null)
            messages[row] = message ?? "";
    }
}
