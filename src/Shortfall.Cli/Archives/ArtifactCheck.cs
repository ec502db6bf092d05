using Shortfall.Cli.Runs;
using Shortfall.Graph;
using Shortfall.Graph.Nodes;
using Shortfall.Graph.Store;
using Shortfall.Studies.Corrections;

namespace Shortfall.Cli.Archives;

/// <summary>
/// Compares an archive's series and summaries with the recomputed ones. Every number that the archive holds must come
/// out again, or be just what a release gave before a known correction.
/// </summary>
/// <param name="store">Holds the recomputed artifacts.</param>
internal sealed class ArtifactCheck(
    ArchiveReader archive,
    ArtifactStore store,
    Workspace workspace,
    Recomputation found
)
{
    private readonly StoredResults stored = new(archive);
    private readonly ValueAtRiskCorrection correction = new([.. workspace.Studies.Select(loaded => loaded.Study)]);
    private readonly HashSet<Recipe> correctedSeries = [];
    private readonly HashSet<string> correctedSummaries = [];
    private readonly Dictionary<string, Frame> asArchivedByTask = [];

    public void Run(CancellationToken cancellation)
    {
        var unclaimed = archive.Names.Where(ArchiveLayout.IsArtifact).ToHashSet();

        // The series come first, so it is known which were corrected when their summaries are compared.
        foreach (var result in TaskResult.AllOf(store, workspace.Experiments).DistinctBy(result => result.Task))
        {
            cancellation.ThrowIfCancellationRequested();
            var name = archive.Index.Artifacts.GetValueOrDefault(result.Task);
            if (name is null || !ArchiveLayout.IsArtifact(name) || !archive.Names.Contains(name))
            {
                found.Problems.Add(new Problem(ArchiveLayout.Index, $"lists no result for {result.Label}"));
                continue;
            }

            unclaimed.Remove(name);
            Judge(name, result, cancellation);
        }

        foreach (var name in unclaimed.Order(StringComparer.Ordinal))
            found.Problems.Add(new Problem(name, "is not a result of the archived studies"));
    }

    public Frame Recomputed(Summary summary) => store.Read(SummaryState.Of(summary, store).Artifact!);

    /// <summary>
    /// The recomputed summary as the archive's version had it: with only its results, with its marks, and from before
    /// any correction. No number in it is taken from the archive.
    /// </summary>
    public Frame AsArchived(Summary summary) =>
        asArchivedByTask.GetValueOrDefault(TaskResult.TaskOf(summary)) ?? Recomputed(summary);

    public bool WasCorrected(Summary summary) => correctedSummaries.Contains(TaskResult.TaskOf(summary));

    private void Judge(string name, TaskResult result, CancellationToken cancellation)
    {
        if (archive.Read(name).AsSpan().SequenceEqual(result.File.Content))
        {
            found.Identical++;
            return;
        }

        var archived = stored.Decode(name);
        var fresh = ParquetFormat.Decode(result.File.Content).Frame;
        var agreement = Compare(name, result, archived, fresh);
        if (agreement.IsExact)
        {
            found.Identical++;
        }
        else if (agreement.Holds)
        {
            found.Rounded++;
        }
        else if (IsAsReleased(result, archived, fresh, cancellation))
        {
            found.Corrected.Add(new Problem(name, $"holds {result.Label}. {ValueAtRiskCorrection.Description}"));
        }
        else
        {
            found.Problems.Add(
                new Problem(name, $"differs from the recomputed {result.Label}: {agreement.Difference}")
            );
        }
    }

    private Agreement Compare(string name, TaskResult result, Frame archived, Frame fresh)
    {
        // The same key means the same code and inputs, and those cannot have added a row.
        var hasSameKey = KeyOf(name) == KeyOf(result.File.Artifact.Path);
        if (result.Summary is not null && !hasSameKey)
            return CompareSummary(result, archived, fresh);

        // A later version may add a column to a series, but its first one holds what was measured.
        var needed = hasSameKey ? fresh.Columns : [fresh.Columns[0]];
        var lacking = needed.Select(column => column.Name).Except(archived.Columns.Select(column => column.Name));
        return lacking.Any()
            ? Agreement.Differs($"it has no column {lacking.First()}")
            : FrameComparison.ByPosition(archived, fresh);
    }

    private Agreement CompareSummary(TaskResult result, Frame archived, Frame fresh)
    {
        var agreement = SummaryComparison.Of(archived, fresh);
        if (agreement.Holds)
            asArchivedByTask[result.Task] = SummaryComparison.AsArchived(archived, fresh);
        return agreement;
    }

    private bool IsAsReleased(TaskResult result, Frame archived, Frame fresh, CancellationToken cancellation)
    {
        if (result.Summary is null)
        {
            var released = correction.Undo(result.Recipe, result.File.Artifact.Range, fresh, cancellation);
            var isAsReleased =
                archived.Columns.Count == released.Columns.Count
                && FrameComparison.ByPosition(released, archived).Holds;
            if (isAsReleased)
                correctedSeries.Add(result.Recipe);
            return isAsReleased;
        }

        var inputs = result.Summary.Inputs;
        if (!inputs.Any(input => correctedSeries.Contains(input.Series)))
            return false;
        var asReleased = new LoadedReplications(result.Summary, [.. inputs.Select(AsReleased)]);
        if (!CompareSummary(result, archived, result.Summary.Run(asReleased)).Holds)
            return false;
        correctedSummaries.Add(result.Task);
        return true;

        Frame AsReleased(SummaryInput input)
        {
            var series = store.Read(store.ChunkSetOf(input.Series, input.Replications));
            return correctedSeries.Contains(input.Series)
                ? correction.Undo(input.Series, new ReplicationRange(0, input.Replications), series, cancellation)
                : series;
        }
    }

    /// <summary>An artifact's file name starts with its key.</summary>
    private static string KeyOf(string artifactPath) => Path.GetFileName(artifactPath).Split('.')[0];
}
