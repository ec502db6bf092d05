using Shortfall.Graph;
using Shortfall.Pipeline.Archives;
using Shortfall.Pipeline.Printing;
using Shortfall.Pipeline.Running;

namespace Shortfall.Pipeline.Verifying;

/// <summary>
/// Runs a checked archive's studies in an empty project, and compares the archive's artifacts and reports with the new
/// ones. What is compared follows from the files in the zip: whatever its index leaves out is not passed over.
/// </summary>
internal static class Recomputer
{
    public static Recomputation Check(
        Terminal terminal,
        ArchiveReader archive,
        int jobs,
        CancellationToken cancellation
    )
    {
        var found = new Recomputation();
        if (archive.Index.Studies.Count > 0)
            RunStudies(terminal, archive, jobs, found, cancellation);

        var judged = found.Confirmed.Concat(found.Unconfirmed.Select(file => file.File));
        foreach (var name in archive.Names.Where(ArchiveLayout.IsReport).Except(judged).ToList())
            found.Unconfirmed.Add(new Problem(name, "could not be compared, as its study was not recomputed"));
        return found;
    }

    private static void RunStudies(
        Terminal terminal,
        ArchiveReader archive,
        int jobs,
        Recomputation found,
        CancellationToken cancellation
    )
    {
        using var project = ScratchProject.WithInputsOf(archive, cancellation);
        var workspace = project.Load(terminal, archive.Manifests(), archive.Index.Preset);
        var options = new RunOptions(terminal)
        {
            Store = project.Store,
            Out = project.Reports,
            Jobs = jobs,
        };
        using var run = new Run(options, workspace);
        var hasRun = Compute(run, found);
        var versions = ScriptVersions.Of(workspace, run.Scan);
        found.EnvironmentChanges.AddRange(ScriptVersions.Changes(archive.Index.Scripts, versions, hasRun));
        if (!hasRun)
            return;

        // What follows from a series depends on its wording too. So if the archive words one otherwise, or has it from
        // before a correction, summaries and steps are computed once more from the series in that form.
        var artifacts = new ArtifactCheck(archive, run, found);
        var storeAsArchived = Path.Combine(project.SpareFolder, "store");
        var isRecast = artifacts.CheckSeries(storeAsArchived, cancellation);
        using var rerun = isRecast ? new Run(options with { Store = storeAsArchived }, workspace) : null;
        if (rerun is not null && !Compute(rerun, found))
            return;

        artifacts.CheckOthers(rerun ?? run, cancellation);
        new ReportCheck(archive, project, found).Run(workspace, artifacts, cancellation);
        new DescriptionCheck(archive, project.Describe(workspace, run.Scan), found).Run();
    }

    /// <returns>False if a study has failed.</returns>
    private static bool Compute(Run run, Recomputation found)
    {
        run.Through(Stage.Render - 1);
        found.Problems.AddRange(run.Failures.Select(Failures.Describe).Select(Problem.OfWholeArchive));
        return run.Failures.Count == 0;
    }
}
