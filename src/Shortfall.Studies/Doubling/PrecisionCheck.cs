using Shortfall.Graph;
using Shortfall.Graph.Nodes;
using Shortfall.Graph.Store;
using Shortfall.Studies.Manifests;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Doubling;

/// <summary>
/// Says whether one summary meets the manifest's precision. Its artifact is one of two frames, so a scan can tell the
/// answer from the artifact's digest, and reads no file.
/// </summary>
internal sealed class PrecisionCheck(Summary summary, Recipe recipe, Precision precision, StoredNames names)
    : Node(CheckKind, $"{summary.Name} at {English.Count(summary.Rows.Count, "replication")}", recipe, [summary])
{
    private static readonly string ValuesIfMet = Keys.OfValues(Answer(isMet: true));

    public override int Replications => summary.Replications;

    private static NodeKind CheckKind { get; } =
        new(Stage.Summarize, noun: "precision", verb: "check the precision of")
        {
            Describe = checks =>
                $"the precision of {English.Count(checks.Count, "summary", "summaries")}, which may ask for more replications",
            LabelOfMany = _ => "check the precision",
            IsCounted = false,
        };

    /// <param name="state">That of a check which is stored.</param>
    public static bool IsMet(NodeState state) => state.Stored.Artifacts[0].Values == ValuesIfMet;

    public override IReadOnlyList<Frame> Run(Work work, ArtifactStore store, CancellationToken cancellation)
    {
        var table = new SummaryTable();
        table.Read(work.Inputs[0].Read(store), names);
        return [Answer(precision.Judged(table.Results).All(precision.IsMetBy))];
    }

    private static Frame Answer(bool isMet) => new([("met", new[] { isMet ? 1 : 0 })]);
}
