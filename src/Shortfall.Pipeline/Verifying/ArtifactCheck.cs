using Shortfall.Graph;
using Shortfall.Graph.Nodes;
using Shortfall.Graph.Store;
using Shortfall.Pipeline.Archives;
using Shortfall.Pipeline.Running;
using Shortfall.Studies.Corrections;
using Shortfall.Studies.StepNodes;
using Shortfall.Studies.Steps;

namespace Shortfall.Pipeline.Verifying;

/// <summary>
/// Compares an archive's artifacts with the recomputed ones. Every number that the archive holds must come
/// out again, or be just what a release gave before a known correction.
/// </summary>
/// <param name="run">Has recomputed everything.</param>
internal sealed class ArtifactCheck(ArchiveReader archive, Run run, Recomputation found)
{
    private readonly StoredResults stored = new(archive);
    private readonly ValueAtRiskCorrection correction = new(run.Workspace.Studies);
    private readonly HashSet<Recipe> correctedSeries = [];
    private readonly HashSet<string> correctedSummaries = [];
    private readonly Dictionary<string, Frame> asArchivedByTask = [];

    public void Check(CancellationToken cancellation)
    {
        var unclaimed = archive.Names.Where(ArchiveLayout.IsArtifact).ToHashSet();

        // The series come first, so it is known which were corrected when their summaries are compared.
        foreach (var result in ArchivedArtifact.AllOf(run.Scan, run.Store).DistinctBy(result => result.Task))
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

    public Frame Recomputed(Node node) => run.Scan[node].Read(run.Store);

    /// <summary>
    /// The recomputed summary as the archive's version had it: with only its results, with its marks, and from before
    /// any correction. No number in it is taken from the archive.
    /// </summary>
    public Frame AsArchived(Node node) => asArchivedByTask.GetValueOrDefault(TaskOf(node)) ?? Recomputed(node);

    public bool WasCorrected(Node node) => correctedSummaries.Contains(TaskOf(node));

    private void Judge(string name, ArchivedArtifact result, CancellationToken cancellation)
    {
        if (archive.Read(name).AsSpan().SequenceEqual(result.File.Content))
        {
            found.Identical++;
            return;
        }

        var archived = stored.Decode(name);
        var fresh = ParquetFormat.Decode(result.File.Content).Frame;
        if (result.Node is ExportNode)
        {
            // Rounding changes a digest altogether. The results behind it, and the steps after it, are compared.
            found.Unconfirmed.Add(new Problem(name, $"is only a digest of {result.Label}, which comes out otherwise"));
            return;
        }

        var compared = result.Node is Step ? CompareFiles(archived, fresh) : Compare(name, result, archived, fresh);
        if (compared is not { } agreement)
        {
            found.Unconfirmed.Add(
                new Problem(name, $"holds {result.Label}, of which a file {StepFileComparison.WhyUnconfirmed}")
            );
            return;
        }
        if (agreement.IsExact)
        {
            found.Identical++;
        }
        else if (agreement.Holds)
        {
            found.Rounded++;
        }
        else if (result.Node is not Step && IsAsReleased(result, archived, fresh, cancellation))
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

    /// <returns>Null if all that differs is files of which nothing can be said.</returns>
    private static Agreement? CompareFiles(Frame archived, Frame fresh)
    {
        var stored = StepArtifact.FilesIn(archived).ToDictionary(file => file.Path, file => file.Content);
        Agreement? worst = Agreement.Exact;
        foreach (var (path, content) in StepArtifact.FilesIn(fresh))
        {
            if (!stored.Remove(path, out var storedContent))
                return Agreement.Differs($"it lacks {path}");
            var agreement = StepFileComparison.Of(path, storedContent, content);
            if (agreement?.Difference is { } difference)
                return Agreement.Differs($"in {path}, {difference}");
            worst = agreement is null ? null : worst?.And(agreement.Value);
        }
        return stored.Count > 0 ? Agreement.Differs($"the step does not write {stored.Keys.First()}") : worst;
    }

    private string TaskOf(Node node) => ArchivedArtifact.TaskOf(node, run.Scan[node].Study.Name);

    private Agreement Compare(string name, ArchivedArtifact result, Frame archived, Frame fresh)
    {
        // The same key means the same code and inputs, and those cannot have added a row.
        var hasSameKey = KeyOf(name) == KeyOf(result.File.Artifact.Path);
        if (result.Node is Summary && !hasSameKey)
            return CompareSummary(result, archived, fresh);

        // A later version may add a column to a series, but its first one holds what was measured.
        var needed = hasSameKey ? fresh.Columns : [fresh.Columns[0]];
        var lacking = needed.Select(column => column.Name).Except(archived.Columns.Select(column => column.Name));
        return lacking.Any()
            ? Agreement.Differs($"it has no column {lacking.First()}")
            : FrameComparison.ByPosition(archived, fresh);
    }

    private Agreement CompareSummary(ArchivedArtifact result, Frame archived, Frame fresh)
    {
        var agreement = SummaryComparison.Of(archived, fresh);
        if (agreement.Holds)
            asArchivedByTask[result.Task] = SummaryComparison.AsArchived(archived, fresh);
        return agreement;
    }

    private bool IsAsReleased(ArchivedArtifact result, Frame archived, Frame fresh, CancellationToken cancellation)
    {
        if (result.Node is not Summary summary)
        {
            var released = correction.Undo(result.Node.Recipe, result.File.Artifact.Range, fresh, cancellation);
            var isAsReleased =
                archived.Columns.Count == released.Columns.Count
                && FrameComparison.ByPosition(released, archived).Holds;
            if (isAsReleased)
                correctedSeries.Add(result.Node.Recipe);
            return isAsReleased;
        }

        var inputs = summary.Reads;
        if (!inputs.Any(input => correctedSeries.Contains(input.Series.Recipe)))
            return false;
        if (!CompareSummary(result, archived, summary.RunOn([.. inputs.Select(AsReleased)])).Holds)
            return false;
        correctedSummaries.Add(result.Task);
        return true;

        Frame AsReleased(SummaryInput input)
        {
            var series = run.Store.Read(run.Scan[input.Series].Stored.First(input.Replications));
            return correctedSeries.Contains(input.Series.Recipe)
                ? correction.Undo(
                    input.Series.Recipe,
                    new ReplicationRange(0, input.Replications),
                    series,
                    cancellation
                )
                : series;
        }
    }

    /// <summary>An artifact's file name starts with its key.</summary>
    private static string KeyOf(string artifactPath) => Path.GetFileName(artifactPath).Split('.')[0];
}
