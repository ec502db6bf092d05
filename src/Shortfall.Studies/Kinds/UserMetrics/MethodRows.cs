using Shortfall.Graph;
using Shortfall.Scripts.Components;
using Shortfall.Statistics;
using Shortfall.Studies.Kinds.Summarizing;
using Shortfall.Studies.Manifests;
using Shortfall.Studies.Results;
using static Shortfall.Studies.Kinds.UserMetrics.OutcomeMeasurement;

namespace Shortfall.Studies.Kinds.UserMetrics;

/// <summary>The replications of one cell and method, as one user's metric is given them.</summary>
/// <param name="outcomes">Null unless the metric takes them.</param>
internal sealed class MethodRows(NamedMetric metric, ReplicationTable table, Frame? outcomes, Tail tail, ulong seed)
{
    private readonly FailedReplications? failedOutcomes = outcomes is null ? null : new FailedReplications(outcomes);

    public Cell Cell => table.Cell;

    /// <summary>Its stored name.</summary>
    public string Method => table.Method;

    public int Total => table.Columns.Rows;

    /// <summary>How many samples the method was asked about.</summary>
    public int Asked => Total - table.ScreenedOut;

    /// <summary>The replications that have not failed, in order.</summary>
    public int[] Usable => field ??= [.. WithResult().Where(row => WhyNoOutcome(row).Length == 0)];

    /// <summary>Why replications with a result have no outcome. The kind counts all other failures.</summary>
    public IEnumerable<string> MissingOutcomes => WithResult().Select(WhyNoOutcome).Where(cause => cause.Length > 0);

    /// <summary>What a user's generator warned of while it drew the outcomes.</summary>
    public IEnumerable<string> WarningsOfOutcomes => failedOutcomes?.Warnings().Select(warning => warning.Text) ?? [];

    /// <summary>The metric for each of the <see cref="HalfSamples"/> of some replications.</summary>
    /// <param name="shift">Is added to the truth.</param>
    public IReadOnlyList<MetricValue> Evaluate(int[] rows, double shift)
    {
        // A stored distribution may hold the digest of a script, and a comment there must not change a result.
        var constants = Cell.Coordinates.Where(coordinate => coordinate.Axis != "distribution");
        var columns = Columns(shift).Select(column => (column.Name, Array.ConvertAll(rows, column.At.Invoke)));
        var input = new MetricInput(tail, [.. constants], [.. columns]);
        return metric.Function.Evaluate(input, HalfSamples.For(Total), seed);
    }

    private static Func<int, double> ReaderOf(Array values) =>
        values is int[] counts ? row => counts[row] : row => ((double[])values)[row];

    private IEnumerable<int> WithResult() => Enumerable.Range(0, Total).Where(row => table.FailureOf(row).Length == 0);

    private string WhyNoOutcome(int row) => failedOutcomes?.ReasonOf(row) ?? "";

    private IEnumerable<(string Name, Func<int, double> At)> Columns(double shift)
    {
        yield return ("replication", row => row);
        foreach (var (name, values) in table.Columns.Columns)
            yield return (name, ReaderOf(values));
        yield return ("truth", row => table.TruthOf(row) + shift);
        if (outcomes is not null)
            yield return (OutcomeColumn, ReaderOf(outcomes.Column<double>(OutcomeColumn)));
        foreach (var (name, values) in table.Extras.Read([.. table.Extras.Names.Where(metric.Function.Takes)], Total))
            yield return (name, ReaderOf(values));
    }
}
