using Shortfall.Graph;
using Shortfall.Graph.Running;
using Shortfall.Graph.Store;
using Shortfall.Graph.Tasks;
using Shortfall.Reports.Templates;
using Shortfall.Reports;
using Shortfall.Studies.Reporting;

namespace Shortfall.Cli.Runs;

/// <summary>
/// Spares a <c>report</c> with nothing to do from planning, which is most of its time. The manifests, their data and
/// their scripts are still read, and the reports are still hashed.
/// </summary>
internal sealed class RunShortcut
{
    private readonly Terminal terminal;
    private readonly Workspace workspace;
    private readonly ArtifactStore store;
    private readonly RunOptions options;
    private readonly string path;
    private readonly string inputs;

    public RunShortcut(Terminal terminal, Workspace workspace, ArtifactStore store, RunOptions options)
    {
        this.terminal = terminal;
        this.workspace = workspace;
        this.store = store;
        this.options = options;

        var command = workspace.Studies.Select(loaded => $"{FromStore(loaded.Manifest)}\0{loaded.Preset}\0");
        path = FinishedRun.PathOf(store, string.Concat(command) + FromStore(options.Out));
        var studies = workspace.Studies.Select(loaded => $"{loaded.Study.PlanDigest} {loaded.Templates.Digest}");
        inputs = Digests.Of($"{Environment.Version} {ReportFiles.Build} {string.Join(' ', studies)}");

        string FromStore(string fullPath) => Path.GetRelativePath(store.Root, fullPath);
    }

    /// <summary>The last run of this command, if nothing that it rested on has changed. Otherwise null.</summary>
    public FinishedRun? Find()
    {
        var last = FinishedRun.Read(path);
        var folders = workspace.Studies.Select(loaded => Path.Combine(options.Out, loaded.Name)).ToList();
        return last?.Inputs == inputs && last.StandsIn(store) && last.HasReportsIn(folders) ? last : null;
    }

    /// <summary>
    /// Ends as that run would now. Only the index may be out of date, since it lists other reports too.
    /// </summary>
    public RunResult Repeat(FinishedRun last, IStageGate? gate)
    {
        var result = last.Result;
        gate?.Leave(Stage.Simulate, result.Simulate);
        gate?.Leave(Stage.Summarize, result.Summarize);
        gate?.Leave(Stage.Render, result.Render);

        var destination = new ReportDestination(terminal, store, options.Out, options.Rule)
        {
            ReportCode = last.ReportCode,
        };
        var failures = destination.WriteIndex(workspace, gate, CancellationToken.None);
        return result with { Failures = failures };
    }

    /// <summary>Call it after a run without failures.</summary>
    public void Save() =>
        AtomicFile.Try(() =>
        {
            var namesakes = new Namesakes(terminal, store, options.Out);
            var owners = workspace.Experiments.Select(namesakes.OwnerFileOf);
            FinishedRun.Of(inputs, workspace.Experiments, store, options.Out, owners)?.Save(path);
        });
}
