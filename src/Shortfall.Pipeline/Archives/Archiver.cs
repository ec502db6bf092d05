using Shortfall.Graph;
using Shortfall.Graph.Nodes;
using Shortfall.Graph.Running;
using Shortfall.Graph.Store;
using Shortfall.Pipeline.Loading;
using Shortfall.Pipeline.Printing;
using Shortfall.Pipeline.Reports;
using Shortfall.Pipeline.Running;

namespace Shortfall.Pipeline.Archives;

/// <summary>
/// Computes what is missing, and packs studies into a zip. It works on copies of their files, which proves that the
/// archive has all that they need.
/// </summary>
public static class Archiver
{
    /// <param name="path">The zip's full path.</param>
    /// <returns>The archive, or why studies have failed.</returns>
    public static (WrittenArchive? Archive, IReadOnlyList<StudyFailure> Failures) Write(RunOptions options, string path)
    {
        var terminal = options.Terminal;
        var originals = options.LoadWorkspace();
        var inputs = new ArchiveInputs(originals);
        var target = SingleFile.Claim(path, terminal.RuleFor(inputs.Files, options.Force), Seal.IsIntact);
        if (originals.Studies.Any(study => study.AllScripts().Any()))
        {
            // Only running a script shows all its files.
            using var first = new Run(options, originals, study => study.Name == "" ? null : study);
            if (FailuresOfScripts(first) is [_, ..] ofScripts)
                return (null, ofScripts);
            inputs = new ArchiveInputs(originals, ScriptVersions.LocalFilesIn(first.Scan));
        }
        var origin = Origin.Of(inputs.Files, Environment.GetEnvironmentVariable(Origin.DateVariable));

        using var project = new ScratchProject();
        inputs.CopyTo(project.Root, terminal.Warn);
        var copies = project.Load(terminal, inputs.Manifests, options.Preset);

        // The user's store computes, and its records name the user's own files.
        var inScratch = options with { Out = project.Reports };
        using var run = new Run(inScratch, copies, study => AsOriginal(study, originals));
        run.Store.DistrustEarlierChecks();
        run.Through(Stage.Render - 1);
        var failures = run.Failures;
        if (failures.Count == 0)
        {
            var indexOfReports = inScratch.DestinationOf(copies).IndexOf(copies.Studies[0], studies: []);
            failures = DirectRendering.Write(
                [.. run.Scan.Studies, indexOfReports],
                (_, node) => run.Scan[node].Read(run.Store),
                new ArtifactStore(project.Store)
            );
        }
        if (failures.Count > 0)
            return (null, [.. failures.Select(failure => inputs.WithOriginalPaths(failure, project.Root, terminal))]);

        using var interruption = new Interruption();
        var index = new ArchiveIndex(
            ThisBuild.Version,
            ThisBuild.Packages(),
            origin,
            options.Preset,
            project.Describe(copies, run.Scan)
        )
        {
            Compiler = ThisBuild.Compiler,
            Scripts = ScriptVersions.Of(copies, run.Scan),
        };
        var results = ArchivedArtifact.AllOf(run.Scan, run.Store);
        return (ArchiveWriter.Write(target, index, project.Root, results, interruption.Token), []);
    }

    private static IReadOnlyList<StudyFailure> FailuresOfScripts(Run run)
    {
        run.Store.DistrustEarlierChecks();
        run.Through(Stage.Render - 1);
        if (run.Failures.Count > 0)
            return run.Failures;

        List<StudyFailure> failures = [];
        foreach (var (study, graph) in run.Workspace.Studies.Zip(run.Scan.Studies))
        {
            try
            {
                study.CheckScripts([.. study.FinalSummaries().Select(summary => run.Scan[summary].Read(run.Store))]);
            }
            catch (InputException exception)
            {
                failures.Add(new StudyFailure(graph, graph.Goal, exception));
            }
        }
        return failures;
    }

    /// <summary>Null for the index, whose record would name the scratch folder.</summary>
    private static StudyGraph? AsOriginal(StudyGraph copy, Workspace originals)
    {
        var original = originals.Studies.FirstOrDefault(study => study.Name == copy.Name);
        return original is null ? null : copy with { Manifest = original.Manifest, Files = original.Files };
    }
}
