using System.Collections.Concurrent;
using Shortfall.Graph.Housekeeping;
using Shortfall.Graph.Running;
using Shortfall.Graph.Store;

namespace Shortfall.Graph.Tests;

/// <summary>
/// A store and a reports folder for <see cref="Toy"/> studies. Each call opens the store anew, as another process
/// would.
/// </summary>
internal sealed class ToyProject : IRunObserver, IDisposable
{
    public ScratchFolder Folder { get; } = new();

    public ArtifactStore Store => new(Folder.PathOf("store"));

    public RunOptions Options => new(Folder.PathOf("reports")) { Jobs = 2, Observer = this };

    /// <summary>Of the last run.</summary>
    public ConcurrentQueue<string> Simulated { get; private set; } = [];

    public ConcurrentQueue<string> Warnings { get; } = [];

    public SortedDictionary<string, string> Reports => FolderContents.Of(Options.Out);

    public static SortedDictionary<string, string> FromScratch(params Toy[] toys)
    {
        using var project = new ToyProject();
        Assert.Empty(project.Run(toys).Failures);
        return project.Reports;
    }

    public RunResult Run(params Toy[] toys) => Run(Options, toys);

    public RunResult Run(
        RunOptions options,
        Toy[] toys,
        Action<Stage>? onTask = null,
        CancellationToken cancellation = default
    )
    {
        Simulated = [];
        return Engine.Run(ExperimentsOf(toys, onTask), Store, options, cancellation);
    }

    public DryRun DryRun(params Toy[] toys) => new(ExperimentsOf(toys), Store, Options.Out);

    public Garbage Collect(params Toy[] toys)
    {
        var store = Store;
        var garbage = Garbage.In(store, _ => ExperimentsOf(toys));
        garbage.Remove(store);
        return garbage;
    }

    /// <summary>A stage's artifacts, in an order that does not depend on their files.</summary>
    public Artifact[] Artifacts(Stage stage) =>
        [.. Store.List(stage).OrderBy(each => each.FileName, StringComparer.Ordinal)];

    /// <summary>What a stage's artifacts hold, wherever they lie.</summary>
    public string[] Contents(Stage stage) =>
        Array.ConvertAll(Artifacts(stage), artifact => $"{artifact.Key} {artifact.Range} {artifact.Values}");

    /// <param name="silently">Whether the file keeps its time.</param>
    public void Damage(Artifact artifact, bool silently = false) =>
        FolderContents.FlipByte(Store.PathOf(artifact), (int)(artifact.Slot?.Offset ?? 0) + 20, silently);

    public List<Experiment> ExperimentsOf(Toy[] toys, Action<Stage>? onTask = null) =>
        [.. toys.Select(toy => toy.ToExperiment(Simulated, onTask) with { Manifest = ManifestOf(toy) })];

    public string ManifestOf(Toy toy) =>
        Folder.PathOf($"{toy.Name}.yaml") is var path && File.Exists(path) ? path : Folder.Write(path, "");

    public void Dispose() => Folder.Dispose();

    void IRunObserver.Warn(string message) => Warnings.Enqueue(message);
}
