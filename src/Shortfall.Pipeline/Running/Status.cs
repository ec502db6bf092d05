using Shortfall.Graph;
using Shortfall.Graph.Running;
using Shortfall.Graph.Scanning;
using Shortfall.Graph.Store;
using Shortfall.Pipeline.Printing;

namespace Shortfall.Pipeline.Running;

/// <summary>What a run with some options would do, and why. Working it out writes nothing.</summary>
public sealed class Status
{
    private readonly Terminal terminal;

    public Status(RunOptions options)
    {
        terminal = options.Terminal;
        var threads = options.Threads;
        var workspace = options.LoadWorkspace();
        Store = options.OpenStore();
        Scan = Scan.Of(options.DestinationOf(workspace).GraphOf(workspace), Store);
        Staleness = new Staleness(Scan, Store);
        Simulating = TimeEstimate.Of(Scan.WorkOf(Stage.Simulate), threads);
    }

    public ArtifactStore Store { get; }

    public Scan Scan { get; }

    public Staleness Staleness { get; }

    public TimeEstimate Simulating { get; }

    /// <inheritdoc cref="Staleness.CausesOf"/>
    public IEnumerable<string> CausesOf(StaleNode stale) => Staleness.CausesOf(stale, terminal.Shorten);
}
