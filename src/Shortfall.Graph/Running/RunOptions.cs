using Shortfall.Graph.Planning;
using Shortfall.Graph.Tasks;

namespace Shortfall.Graph.Running;

/// <summary>How to run: how far, on what, and where the reports go. No option changes a result.</summary>
/// <param name="Out">The folder that gets a report's folder for each experiment.</param>
internal sealed record RunOptions(string Out)
{
    public int Jobs { get; init; } = Environment.ProcessorCount;

    /// <summary>The last stage to run.</summary>
    public Stage Until { get; init; } = Stage.Render;

    /// <summary>If set, only this share is simulated and reduced, and no later stage runs.</summary>
    public Shard? Shard { get; init; }

    /// <summary>By default, this machine's threads.</summary>
    public IExecutor? Executor { get; init; }

    public IRunObserver? Observer { get; init; }

    /// <summary>By default, each stage starts as soon as the one before it has ended.</summary>
    public IStageGate? Gate { get; init; }

    /// <summary>Which files the reports may replace.</summary>
    public OverwriteRule Rule { get; init; } = new();

    public Stage LastStage => Shard is null ? Until : Stage.Simulate;

    public bool Renders => LastStage == Stage.Render;
}
