using Shortfall.Graph.Running;
using Shortfall.Graph.Store;

namespace Shortfall.Graph.Tests.Running;

/// <summary>Users' code may be far slower than its nominal cost, by which this study is a single chunk.</summary>
public sealed class SlowChunkTests : IDisposable
{
    private static readonly Toy Scripted = new()
    {
        Methods = "a",
        Replications = 100,
        Seconds = 1e-6,
        Package = new ToyPackage(1),
    };

    private readonly ToyProject project = new();
    private readonly SteppedClock clock = new();

    public void Dispose() => project.Dispose();

    [Fact]
    public void A_quick_chunk_is_one_artifact()
    {
        Assert.Equal(
            new ArtifactCounts(Ran: 1, Cached: 0, Failed: 0),
            project.Run(Options(secondsOfCall: 0), Scripted).Simulate
        );
        Assert.Equal(new ReplicationRange(0, 100), Assert.Single(project.Artifacts(Stage.Simulate)).Range);
    }

    [Fact]
    public void A_slow_chunk_is_in_the_store_as_it_goes_and_gives_the_same_report()
    {
        var rowsAfterOneMinute = 0;
        var options = Options(secondsOfCall: 3, then: () =>
        {
            if (clock.Seconds == 60)
                rowsAfterOneMinute = project.Artifacts(Stage.Simulate).Sum(chunk => chunk.Range.Count);
        });
        Assert.Equal(new ArtifactCounts(Ran: 1, Cached: 0, Failed: 0), project.Run(options, Scripted).Simulate);

        // By then 19 rows were done, and the store may lag by a fifth of the time and one pause.
        Assert.InRange(rowsAfterOneMinute, 13, 19);
        Assert.Equal(ToyProject.FromScratch(Scripted), project.Reports);
    }

    [Fact]
    public void After_an_interruption_only_the_rest_is_simulated()
    {
        using var interruption = new CancellationTokenSource();
        var options = Options(secondsOfCall: 3, then: () =>
        {
            if (clock.Seconds == 63)
                interruption.Cancel();
        });
        Assert.Throws<OperationCanceledException>(() =>
            project.Run(options with { Cancellation = interruption.Token }, Scripted)
        );
        Assert.Equal(80, project.Run(Scripted).Log.Count);
    }

    /// <param name="secondsOfCall">How long each slice takes, whatever its length.</param>
    private ToyOptions Options(int secondsOfCall, Action? then = null) =>
        new()
        {
            Executor = new LocalExecutor(jobs: 1) { Clock = clock, NewWriter = store => new PackWriter(store, clock) },
            OnWork = _ =>
            {
                clock.Seconds += secondsOfCall;
                then?.Invoke();
            },
        };
}
