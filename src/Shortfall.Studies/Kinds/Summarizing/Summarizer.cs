using Shortfall.Graph;
using Shortfall.Graph.Nodes;
using Shortfall.Studies.Kinds.Simulating;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Kinds.Summarizing;

/// <summary>
/// Turns the series of one part of the grid into reported numbers. A subclass takes finished components, and never
/// calls a catalogue or a manifest reader: its code fingerprint would then cover all of those.
/// </summary>
internal abstract class Summarizer
{
    public Frame Run(IReplications replications) => TableOf(replications).ToFrame();

    public SummaryTable TableOf(IReplications replications) => Summarize(replications);

    /// <summary>
    /// What each replication gave, for <c>shortfall export</c>. Nothing if the kind does not simulate.
    /// </summary>
    /// <param name="inputs">A frame for each input that the summary was planned with, in order.</param>
    public virtual IEnumerable<ReplicationTable> Replications(IReadOnlyList<Frame> inputs) => [];

    /// <summary>The tables of <see cref="Replications"/> that a user's metric is applied to.</summary>
    /// <param name="reads">Whether the metric takes a column of this name.</param>
    /// <param name="inputs">As for <see cref="Replications"/>.</param>
    public virtual IEnumerable<ReplicationTable> ReplicationsFor(
        Func<string, bool> reads,
        IReadOnlyList<Frame> inputs
    ) => Replications(inputs);

    /// <summary>Each pass reads all replications from the store again, so make as few as will do.</summary>
    protected abstract SummaryTable Summarize(IReplications replications);
}

/// <summary>One method's results in one cell, with a row for each replication.</summary>
/// <param name="Method">Its stored name.</param>
/// <param name="Columns">The kind's own, such as the estimate. Every table of a study has the same.</param>
/// <param name="TruthOf">The true value in a replication; NaN if the kind has none.</param>
/// <param name="FailureOf">Why a replication is left out of the results; empty if it is not.</param>
/// <param name="WarningsOf">What users' code warned of in a replication; empty if it did not.</param>
internal sealed record ReplicationTable(
    Cell Cell,
    string Method,
    Frame Columns,
    Func<int, double> TruthOf,
    Func<int, string> FailureOf,
    Func<int, string> WarningsOf
)
{
    /// <summary>The standard error of a truth that was itself simulated; otherwise 0.</summary>
    public double TruthError { get; init; }

    /// <summary>How many of the replications that are left out are so for every method, by a screen.</summary>
    public int ScreenedOut { get; init; }

    public ExtrasColumn Extras { get; init; } = ExtrasColumn.None;
}
