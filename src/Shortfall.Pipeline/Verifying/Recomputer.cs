using Shortfall.Graph;
using Shortfall.Pipeline.Archives;
using Shortfall.Pipeline.Loading;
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
        using var run = new Run(
            new RunOptions(terminal)
            {
                Store = project.Store,
                Out = project.Reports,
                Jobs = jobs,
            },
            workspace
        );
        run.Through(Stage.Render);
        NoteEnvironment(archive, workspace, found);
        if (run.Failures.Count > 0)
        {
            found.Problems.AddRange(run.Failures.Select(Failures.Describe).Select(Problem.OfWholeArchive));
            return;
        }

        var artifacts = new ArtifactCheck(archive, run, found);
        artifacts.Check(cancellation);
        new ReportCheck(archive, project, found).Run(workspace, artifacts, cancellation);
        NoteUnusedFiles(archive, project, workspace, found);
    }

    private static void NoteEnvironment(ArchiveReader archive, Workspace workspace, Recomputation found)
    {
        try
        {
            found.EnvironmentChanges.AddRange(
                ScriptVersions.Changes(archive.Index.Scripts, ScriptVersions.Of(workspace))
            );
        }
        catch (InputException)
        {
            // A script cannot be loaded here, and the run has failed for it. What it ran on may be the reason.
            var recorded = archive.Index.Scripts.Select(version => $"{version.Key} is {version.Value} in the archive");
            found.EnvironmentChanges.AddRange(recorded);
        }
    }

    /// <summary>A report could also lie outside <c>reports/</c>.</summary>
    private static void NoteUnusedFiles(
        ArchiveReader archive,
        ScratchProject project,
        Workspace workspace,
        Recomputation found
    )
    {
        var used = workspace.Inputs.Select(file => ArchiveLayout.NameOf(project.Root, file));
        foreach (var name in archive.Names.Where(ArchiveLayout.IsInput).Except(used))
            found.Unconfirmed.Add(new Problem(name, "is neither an input nor a result of the archived studies"));
    }
}
