using Shortfall.Graph.Running;

namespace Shortfall.Graph.Tests.Toys;

/// <summary>How a <see cref="ToyProject"/> runs its toys.</summary>
internal sealed record ToyOptions
{
    public int Jobs { get; init; } = 2;

    public Stage Until { get; init; } = Stage.Render;

    /// <summary>A shard stops after summarizing.</summary>
    public Shard? Shard { get; init; }

    /// <summary>Null for this machine's threads.</summary>
    public IExecutor? Executor { get; init; }

    /// <inheritdoc cref="ToyPlanner.OnWork"/>
    public Action<Stage>? OnWork { get; init; }

    public CancellationToken Cancellation { get; init; }
}

/// <summary>What came of running some toys.</summary>
/// <param name="Log">See <see cref="ToyPlanner.Log"/>.</param>
internal sealed record ToyRun(
    IReadOnlyDictionary<Stage, ArtifactCounts> Counts,
    IReadOnlyList<StudyFailure> Failures,
    IReadOnlyList<string> Log
)
{
    public ArtifactCounts Simulate => Counts[Stage.Simulate];

    public ArtifactCounts Summarize => Counts[Stage.Summarize];

    public ArtifactCounts Render => Counts[Stage.Render];

    public (int Simulate, int Summarize, int Render) Ran => (Simulate.Ran, Summarize.Ran, Render.Ran);
}
