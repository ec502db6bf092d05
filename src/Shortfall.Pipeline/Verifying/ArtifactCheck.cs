using Shortfall.Graph;
using Shortfall.Graph.Nodes;
using Shortfall.Graph.Store;
using Shortfall.Pipeline.Archives;
using Shortfall.Pipeline.Running;
using Shortfall.Studies.Corrections;
using Shortfall.Studies.Doubling;
using Shortfall.Studies.StepNodes;

namespace Shortfall.Pipeline.Verifying;

/// <summary>
/// Compares an archive's artifacts with the recomputed ones. Every number that the archive holds must come out again,
/// or be just what a release gave before a known correction. An artifact that claims this build's code would be used by
/// <c>report</c>, so it gets no allowance for what other versions do.
/// </summary>
/// <param name="run">Has recomputed everything.</param>
internal sealed class ArtifactCheck(ArchiveReader archive, Run run, Recomputation found)
{
    private readonly StoredResults stored = new(archive);
    private readonly ArtifactIdentity identity = new();
    private readonly ValueAtRiskCorrection correction = new(run.Workspace.Studies);
    private readonly HashSet<Recipe> correctedSeries = [];

    // These hold tasks.
    private readonly HashSet<string> seen = [];
    private readonly HashSet<string> passed = [];
    private readonly HashSet<string> corrected = [];
    private readonly HashSet<string> noisy = [];

    /// <summary>
    /// A series is <em>recast</em> if the archive has it in a script's other words, or from before a correction.
    /// </summary>
    /// <param name="store">If any is recast, this folder gets all recomputed series in the archive's form.</param>
    /// <returns>Whether any is.</returns>
    public bool CheckSeries(string store, CancellationToken cancellation)
    {
        HashSet<string> recast = [];
        foreach (var result in ResultsOf(run).TakeWhile(IsSeries))
        {
            cancellation.ThrowIfCancellationRequested();
            if (Find(result) is not { } archived || JudgeSeries(result, archived, cancellation) is not { } series)
                continue;
            var ours = result.File.Artifact;
            Save(ArtifactFile.OfFrame(ours.Stage, ours.Key, result.Node.Recipe, ours.Range, series, UsedHere(result)));
            recast.Add(result.Task);
        }
        if (recast.Count == 0)
            return false;

        foreach (var result in ResultsOf(run).TakeWhile(IsSeries).Where(result => !recast.Contains(result.Task)))
            Save(result.File);
        return true;

        void Save(ArtifactFile file) => AtomicFile.Write(Path.Combine(store, file.Artifact.Path), file.Content);
    }

    /// <summary>Call <see cref="CheckSeries"/> first.</summary>
    /// <param name="asArchived">Has computed everything from the series in the archive's form.</param>
    public void CheckOthers(Run asArchived, CancellationToken cancellation)
    {
        foreach (var result in ResultsOf(asArchived).SkipWhile(IsSeries))
        {
            cancellation.ThrowIfCancellationRequested();
            if (Find(result) is { } archived)
                JudgeOther(result, archived);
        }

        // After an edit of a manifest, restoring would take such an entry for the new results.
        var listed = archive.Index.Artifacts;
        if (listed.Keys.Any(task => !seen.Contains(task)))
            found.Problems.Add(new Problem(ArchiveLayout.Index, "lists a result that its studies do not have"));
        var claimed = listed.Where(entry => seen.Contains(entry.Key)).Select(entry => entry.Value);
        foreach (var name in archive.Names.Where(ArchiveLayout.IsArtifact).Except(claimed))
            found.Problems.Add(new Problem(name, "is not a result of the archived studies"));
    }

    public Frame Recomputed(Node node) => run.Scan[node].Read(run.Store);

    /// <summary>The archive's summary or step if it has passed, and otherwise the recomputed one.</summary>
    public Frame AsArchived(Node node) =>
        passed.Contains(TaskOf(node)) ? stored.Of(node, run.Scan[node].Study.Name) : Recomputed(node);

    public bool WasCorrected(Node node) => corrected.Contains(TaskOf(node));

    /// <summary>Whether it has a number that passes only as <see cref="Agreement.Noise"/>.</summary>
    public bool HasNoise(Node node) => noisy.Contains(TaskOf(node));

    private static bool IsSeries(ArchivedArtifact result) => result.Node is Series;

    private static Frame FrameOf(ArchivedArtifact result) => ParquetFormat.Decode(result.File.Content).Frame;

    private static IReadOnlyList<Dependency> UsedHere(ArchivedArtifact result) =>
        ParquetFormat.Decode(result.File.Content).Metadata.Used;

    private static bool IsOfSameCode(ArchivedArtifact result, DescribedFrame archived) =>
        archived.Metadata.Recipe.Code == result.Node.Recipe.Code;

    private static Agreement Compare(ArchivedArtifact result, DescribedFrame archived, Frame fresh)
    {
        var frame = archived.Frame;
        if (result.Node is StepNode)
            return StepFileComparison.OfArtifacts(frame, fresh);

        var isSameCode = IsOfSameCode(result, archived);
        var hasSameColumns = frame.Names().SequenceEqual(fresh.Names());
        if (isSameCode && !hasSameColumns)
            return Agreement.Differs($"its columns are not {English.List([.. fresh.Names()])}");
        if (result.Node is Summary or PreciseSummary && isSameCode)
            return SummaryComparison.OfSameCode(frame, fresh);
        if (result.Node is Summary or PreciseSummary)
            return SummaryComparison.OfOtherCode(frame, fresh);

        // Rounding changes a digest altogether. The results behind it, and the steps after it, are compared.
        var agreement = ReplicationComparison.Of(frame, fresh);
        if (result.Node is ExportNode && hasSameColumns && !agreement.Holds)
            return Agreement.Rounded with { Doubt = "is only a digest, which comes out otherwise" };
        return agreement;
    }

    /// <summary>The series come first, cut as the archive has them.</summary>
    private IEnumerable<ArchivedArtifact> ResultsOf(Run computed) =>
        ArchivedArtifact.AllOf(computed.Scan, computed.Store, ArchivedArtifact.RowsPerFileIn(archive.Index));

    /// <summary>The archive's artifact for a result. Null if it has none, or has been judged already.</summary>
    private DescribedFrame? Find(ArchivedArtifact result)
    {
        var name = archive.Index.Artifacts.GetValueOrDefault(result.Task, "");
        identity.Add(result, name);
        if (!seen.Add(result.Task))
            return null;
        if (ArchiveLayout.IsArtifact(name) && archive.Names.Contains(name))
            return stored.Decode(name);
        found.Problems.Add(new Problem(ArchiveLayout.Index, $"lists no result for {result.Label}"));
        return null;
    }

    /// <returns>The recomputed series in the archive's form, if it is recast.</returns>
    private Frame? JudgeSeries(ArchivedArtifact result, DescribedFrame archived, CancellationToken cancellation)
    {
        var recipe = result.Node.Recipe;
        var fresh = FrameOf(result);
        var reworded = ScriptWording.Adopt(recipe, archived.Frame, fresh);
        var agreement = Compare(result, archived, reworded ?? fresh);
        if (!agreement.Holds && !IsOfSameCode(result, archived))
        {
            var released = correction.Undo(recipe, result.File.Artifact.Range, fresh, cancellation);
            if (archived.Frame.Names().SequenceEqual(released.Names()) && Compare(result, archived, released).Holds)
            {
                correctedSeries.Add(recipe);
                Record(result, archived, Agreement.Rounded, isCorrected: true);
                return released;
            }
        }

        Record(result, archived, reworded is null ? agreement : agreement.And(Agreement.Doubtful(ScriptWording.Doubt)));
        return reworded;
    }

    /// <param name="result">Is computed from the series in the archive's form.</param>
    private void JudgeOther(ArchivedArtifact result, DescribedFrame archived)
    {
        var agreement = Compare(result, archived, FrameOf(result));
        if (agreement.HasNoise)
            noisy.Add(result.Task);

        var ofFreshSeries = Recomputed(result.Node);
        var isRecast = Keys.OfValues(ofFreshSeries) != result.File.Artifact.Values;
        var isCorrected = isRecast && result.Node.Inputs.Any(input => correctedSeries.Contains(input.Recipe));
        if (isRecast && !isCorrected)
            agreement = agreement.And(Agreement.Doubtful(ScriptWording.Doubt));
        Record(result, archived, agreement, isCorrected);
    }

    private void Record(ArchivedArtifact result, DescribedFrame archived, Agreement agreement, bool isCorrected = false)
    {
        var name = archive.Index.Artifacts[result.Task];
        var content = archive.Read(name);
        if (agreement.Holds && !content.AsSpan().SequenceEqual(result.File.Content))
            agreement = agreement.And(ParquetFooter.Check(content, archived)).And(OfDependencies(result, archived));
        var fault = agreement.Holds
            ? identity.Fault(result, name, content, archived)
            : $"differs from the recomputed {result.Label}: {agreement.Difference}";
        if (fault is not null)
        {
            found.Problems.Add(new Problem(name, fault));
            return;
        }

        passed.Add(result.Task);
        if (agreement.Doubt is not null)
            found.Unconfirmed.Add(new Problem(name, $"holds {result.Label}, and {agreement.Doubt}"));
        if (isCorrected)
        {
            corrected.Add(result.Task);
            found.Corrected.Add(new Problem(name, $"holds {result.Label}. {ValueAtRiskCorrection.Description}"));
        }
        else if (agreement.IsExact)
        {
            found.Identical++;
        }
        else if (agreement.Doubt is null || result.Node is Series or Summary or PreciseSummary)
        {
            // A picture or a digest that comes out otherwise has no numbers to count as rounded.
            found.Rounded++;
        }
    }

    // Another interpreter gives other code, and other versions are named once for the whole archive.
    private Agreement OfDependencies(ArchivedArtifact result, DescribedFrame archived)
    {
        var isExplained = !IsOfSameCode(result, archived) || found.EnvironmentChanges.Count > 0;
        return isExplained || archived.Metadata.Used.SequenceEqual(UsedHere(result))
            ? Agreement.Exact
            : Agreement.Doubtful("names other packages or compiled code than its script has used here");
    }

    private string TaskOf(Node node) => ArchivedArtifact.TaskOf(node, run.Scan[node].Study.Name);
}
