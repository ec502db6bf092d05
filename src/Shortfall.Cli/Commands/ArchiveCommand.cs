using System.CommandLine;
using System.Text.Json.Nodes;
using Shortfall.Cli.Archives;
using Shortfall.Cli.Runs;
using Shortfall.Graph.Archives;
using Shortfall.Graph.Running;
using Shortfall.Graph.Store;
using Shortfall.Graph.Tasks;
using Shortfall.Studies.Reporting;

namespace Shortfall.Cli.Commands;

/// <summary><c>shortfall archive</c>: computes what is missing, and packs studies into a zip.</summary>
internal static class ArchiveCommand
{
    public static Command Create(Terminal terminal)
    {
        var options = new WorkspaceOptions();
        var to = WorkspaceOptions.Text("--to", "FILE.zip", "The archive to write.");
        to.Required = true;
        var force = new ForceOption();
        var command = new Command(
            "archive",
            "Pack studies with their data, results and reports into one reproducible zip."
        )
        {
            options.Manifests,
            to,
            options.Preset,
            options.Store,
            options.Jobs,
            force,
        };

        command.SetAction(arguments =>
        {
            var given = arguments.GetRequiredValue(to);
            var path = terminal.FullPath(given);
            if (!path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase) || Directory.Exists(path))
                throw new InputException($"--to needs the name of a file that ends in .zip, not '{given}'");
            var workspace = options.Load(terminal, arguments);
            var store = options.StoreOf(terminal, arguments);
            var preset = arguments.GetValue(options.Preset);
            var inputs = new ArchiveInputs(workspace);
            var target = SingleFile.Claim(path, force.RuleOf(terminal, arguments, inputs.Files), Seal.IsIntact);
            var origin = Origin.Of(inputs.Files, Environment.GetEnvironmentVariable(Origin.DateVariable));

            // The reports are rendered from the copies, which proves that the archive has all that they need.
            using var project = new ScratchProject();
            inputs.CopyTo(project.Root, terminal.Warn);
            var copies = project.Load(terminal, inputs.Manifests, preset);
            var result = Run(terminal, workspace, copies, store, project, options.JobsOf(arguments));
            if (result.Failures.Count > 0)
            {
                var failures = result.Failures.Select(each => inputs.WithOriginalPaths(each, project.Root, terminal));
                return Fail(terminal, arguments, workspace, result with { Failures = [.. failures] });
            }

            using var interruption = new Interruption();
            var index = new ArchiveIndex(
                ThisBuild.Version,
                ThisBuild.Packages(),
                origin,
                preset,
                StudiesOf(copies, project)
            )
            {
                Compiler = ThisBuild.Compiler,
                Scripts = ScriptVersions.Of(copies),
            };
            var written = ArchiveWriter.Write(
                target,
                index,
                project.Root,
                store,
                copies.Experiments,
                interruption.Token
            );
            Print(terminal, arguments, given, index, written);
            return ExitCode.Done;
        });
        return command;
    }

    /// <summary>
    /// Computes in the user's store and renders in the scratch one, so that no record of the scratch folder stays.
    /// </summary>
    private static RunResult Run(
        Terminal terminal,
        Workspace originals,
        Workspace copies,
        ArtifactStore store,
        ScratchProject project,
        int jobs
    )
    {
        var manifests = originals.Experiments.ToDictionary(
            experiment => experiment.Name,
            experiment => experiment.Manifest
        );
        var options = new RunOptions(project.Reports) { Jobs = jobs };
        store.DistrustEarlierChecks();
        var computing = copies.With(experiment => experiment with { Manifest = manifests[experiment.Name] });
        var computeOptions = options with { Until = Stage.Summarize, Observer = new ProgressDisplay(terminal) };
        var result = computing.Run(store, computeOptions);
        store.Refresh();
        if (result.Failures.Count > 0)
            return result;

        var rendering = copies.With(experiment => StoredResults.Replay(experiment, summary => Read(store, summary)));
        return rendering.Run(project.Store, options);
    }

    private static Frame Read(ArtifactStore store, Summary summary)
    {
        var artifact = SummaryState.Of(summary, store).Artifact
            ?? throw new IOException("a result was removed from the store meanwhile: archive again");
        return store.Read(artifact);
    }

    private static List<ArchivedStudy> StudiesOf(Workspace copies, ScratchProject project) =>
        [
            .. copies.Studies.Select(loaded => new ArchivedStudy(
                Name: loaded.Experiment.Name,
                Title: loaded.Study.Outline.Title,
                Manifest: ArchiveLayout.NameOf(project.Root, loaded.Experiment.Manifest),
                Renderer: ReportFiles.Build
            )
            {
                Inputs =
                [
                    .. loaded
                        .Inputs.Where(File.Exists)
                        .Select(file => ArchiveLayout.NameOf(project.Root, file))
                        .Order(StringComparer.Ordinal),
                ],
            }),
        ];

    private static int Fail(Terminal terminal, ParseResult arguments, Workspace workspace, RunResult result)
    {
        if (arguments.WantsJson())
            terminal.WriteJson(new JsonObject { ["error"] = Workspace.Describe(result.Failures[0]) });
        return workspace.ReportFailures(result);
    }

    private static void Print(
        Terminal terminal,
        ParseResult arguments,
        string given,
        ArchiveIndex index,
        WrittenArchive written
    )
    {
        if (index.Origin.Modified)
            terminal.Warn($"some inputs are not as in commit {index.Origin.Commit![..7]}, and the archive says so");
        if (arguments.WantsJson())
        {
            terminal.WriteJson(
                new JsonObject
                {
                    ["archive"] = given,
                    ["files"] = written.Files,
                    ["bytes"] = written.Bytes,
                    ["sha256"] = written.Sha256,
                }
            );
            return;
        }
        var studies = English.Count(index.Studies.Count, "study", "studies");
        terminal.Out.WriteLine(
            $"{given}: {studies}, {English.Count(written.Files, "file")}, {Wording.Size(written.Bytes)}"
        );
        terminal.Out.WriteLine($"SHA-256 {written.Sha256}");
    }
}
