using System.Collections.Concurrent;
using Shortfall.Graph.Housekeeping;
using Shortfall.Graph.Nodes;
using Shortfall.Graph.Running;
using Shortfall.Graph.Scanning;
using Shortfall.Graph.Store;

namespace Shortfall.Graph.Tests.Toys;

/// <summary>
/// A store and a reports folder for <see cref="Toy"/> studies. Each call plans the studies and opens the store anew, as
/// another process would.
/// </summary>
internal sealed class ToyProject : IRunObserver, IDisposable
{
    public ScratchFolder Folder { get; } = new();

    public ArtifactStore Store => new(Folder.PathOf("store"));

    public ConcurrentQueue<string> Warnings { get; } = [];

    public SortedDictionary<string, string> Reports => FolderContents.Of(Folder.PathOf("reports"));

    public static SortedDictionary<string, string> FromScratch(params Toy[] toys)
    {
        using var project = new ToyProject();
        Assert.Empty(project.Run(toys).Failures);
        return project.Reports;
    }

    public List<StudyGraph> Plan(params Toy[] toys) => new ToyPlanner(Folder).Plan(toys);

    public ToyRun Run(params Toy[] toys) => Run(new ToyOptions(), toys);

    public ToyRun Run(ToyOptions options, params Toy[] toys)
    {
        var planner = new ToyPlanner(Folder) { OnWork = options.OnWork };
        var studies = planner.Plan(toys);
        var executor = options.Executor ?? new LocalExecutor(options.Jobs);
        if (options.Shard is not null)
            executor = new ShardExecutor(options.Shard, studies, executor);

        using var engine = new Engine(studies, Store, executor, observer: this);
        engine.Run(options.Shard is null ? options.Until : Stage.Summarize, options.Cancellation);
        var counts = Enum.GetValues<Stage>().ToDictionary(stage => stage, engine.CountsOf);
        return new ToyRun(counts, engine.Failures, [.. planner.Log]);
    }

    public Scan ScanOf(params Toy[] toys) => Scan.Of(Plan(toys), Store);

    /// <summary>What <c>status</c> would list.</summary>
    public List<StaleNode> Stale(params Toy[] toys)
    {
        var store = Store;
        return new Staleness(Scan.Of(Plan(toys), store), store).Nodes();
    }

    public Garbage Collect(params Toy[] toys)
    {
        var store = Store;
        var garbage = Garbage.In(store, _ => Plan(toys));
        garbage.Remove(store);
        return garbage;
    }

    /// <summary>A stage's artifacts, in an order that does not depend on their files.</summary>
    public Artifact[] Artifacts(Stage stage) =>
        [.. Store.List(stage).OrderBy(each => each.FileName, StringComparer.Ordinal)];

    /// <summary>What a stage's artifacts hold, wherever they lie.</summary>
    public string[] Contents(Stage stage) =>
        Array.ConvertAll(Artifacts(stage), artifact => $"{artifact.Key} {artifact.Range} {artifact.Values}");

    /// <param name="path">From the folder of the reports.</param>
    public string ReadReport(string path) => File.ReadAllText(Folder.PathOf($"reports/{path}"));

    /// <param name="silently">Whether the file keeps its time.</param>
    public void Damage(Artifact artifact, bool silently = false) =>
        FolderContents.FlipByte(Store.PathOf(artifact), (int)(artifact.Slot?.Offset ?? 0) + 20, silently);

    public void Dispose() => Folder.Dispose();

    void IRunObserver.Warn(string message) => Warnings.Enqueue(message);
}
