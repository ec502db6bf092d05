using Shortfall.Graph;
using Shortfall.Graph.Nodes;
using Shortfall.Graph.Running;
using Shortfall.Graph.Scanning;
using Shortfall.Graph.Store;
using Shortfall.Pipeline.Loading;
using Shortfall.Pipeline.Printing;
using Shortfall.Pipeline.Reports;

namespace Shortfall.Pipeline.Running;

/// <summary>
/// One run over some manifests. The command runs it through to its last stage at once; each of the build's targets runs
/// its own stage. Nothing is written until a stage is asked about.
/// </summary>
public sealed class Run : IDisposable
{
    private readonly IReadOnlyList<StudyGraph> studies;
    private readonly IExecutor executor;
    private readonly ProgressDisplay progress;
    private Engine? engine;

    /// <summary>Checks the options and the manifests, and plans the graph.</summary>
    /// <exception cref="InputException">Something in them is wrong.</exception>
    public Run(RunOptions options)
        : this(options, options.LoadWorkspace()) { }

    /// <param name="change">Changes each study's part of the graph before it runs. Null leaves it out.</param>
    internal Run(RunOptions options, Workspace workspace, Func<StudyGraph, StudyGraph?>? change = null)
    {
        Terminal = options.Terminal;
        Workspace = workspace;
        Store = options.OpenStore();
        Shard = options.ParseShard();
        progress = new ProgressDisplay(Terminal);

        var destination = options.DestinationOf(workspace);
        destination = destination with { Rule = destination.Rule with { Warn = progress.Warn } };
        studies = [.. destination.GraphOf(workspace).Select(change ?? (study => study)).OfType<StudyGraph>()];

        executor = Cluster.ExecutorOf(options, workspace, Store, progress);
        if (Shard is not null)
            executor = new ShardExecutor(Shard, studies, executor);
    }

    /// <summary>A run that is to end with the simulations, and so has no use for steps or for what they need.</summary>
    public static Run WithoutSteps(RunOptions options) =>
        new(options, Workspace.Load(options.Terminal, options.Manifests, options.Preset, withSteps: false));

    public Terminal Terminal { get; }

    public Workspace Workspace { get; }

    public ArtifactStore Store { get; }

    public Shard? Shard { get; }

    /// <summary>
    /// A shard cannot know that the others are done, so it stops before anything that needs them all.
    /// </summary>
    public Stage LastStage => Shard is null ? Stage.Render : Stage.Summarize;

    /// <inheritdoc cref="Engine.Scan"/>
    public Scan Scan => Engine.Scan;

    /// <inheritdoc cref="Engine.Failures"/>
    public IReadOnlyList<StudyFailure> Failures => Engine.Failures;

    private Engine Engine => engine ??= new Engine(studies, Store, executor, progress);

    /// <inheritdoc cref="Engine.HasWork"/>
    public bool HasWork(Stage stage) => Engine.HasWork(Within(stage));

    /// <inheritdoc cref="Engine.Run"/>
    /// <exception cref="OperationCanceledException">Ctrl-C.</exception>
    public void Through(Stage stage)
    {
        if (!HasWork(stage))
            return;
        using var interruption = new Interruption();
        Engine.Run(Within(stage), interruption.Token);

        // A report that is refused offers --force, and the user must know what else that would replace.
        var isRefused = Failures.Any(failure => failure.Node is ReportNode && failure.IsBadInput);
        if (isRefused && studies[^1].Goal is IndexNode index)
            index.WarnOfObstacles(new ReportIndex(index.Folder));
    }

    public ArtifactCounts CountsOf(Stage stage) => Engine.CountsOf(stage);

    public void Dispose() => engine?.Dispose();

    private Stage Within(Stage stage) => stage < LastStage ? stage : LastStage;
}
