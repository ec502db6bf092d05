namespace Shortfall.Graph.Tasks;

/// <summary>Turns an experiment's summaries, given in order, into the files of its report.</summary>
internal sealed record Rendering(Recipe Recipe, Func<IReadOnlyList<Frame>, IReadOnlyList<OutputFile>> Run)
{
    /// <summary>The paths that it may give, as far as they are known before any result is.</summary>
    public IReadOnlyList<string> Foreseen { get; init; } = [];
}

/// <summary>
/// Everything that one manifest asks the engine to compute: simulations, summaries of them, and one report. Experiments
/// that name the same recipe share its artifacts.
/// </summary>
/// <param name="Name">Also the name of its report's folder.</param>
internal sealed record Experiment(
    string Name,
    IReadOnlyList<Simulation> Simulations,
    IReadOnlyList<Summary> Summaries,
    Rendering Rendering
)
{
    /// <summary>
    /// The full path of its manifest. With the preset, it identifies the experiment from one run to the next.
    /// </summary>
    public string Manifest { get; init; } = Name;

    /// <summary>Empty if none applies.</summary>
    public string Preset { get; init; } = "";
}
