using Shortfall.Graph.Store;

namespace Shortfall.Graph.Nodes;

/// <summary>
/// The simulated results of one cell and method, a row for each replication. Row i depends only on the recipe and on i,
/// so the rows are stored in chunks, and any stored chunk is of use.
/// </summary>
public sealed class Series : Node
{
    private const int MostNamesShown = 2;

    private readonly int index;
    private string? key;

    internal Series(Simulation simulation, int index, Recipe recipe, double secondsPerReplication)
        : base(SeriesKind, simulation.Name, recipe, inputs: [])
    {
        this.index = index;
        Simulation = simulation;
        SecondsPerReplication = secondsPerReplication;
    }

    public Simulation Simulation { get; }

    public override int Replications => Simulation.Replications;

    internal double SecondsPerReplication { get; }

    private static NodeKind SeriesKind { get; } =
        new(Stage.Simulate, noun: Keys.SeriesNoun, verb: "simulate")
        {
            Describe = Describe,
            LabelOfMany = count => $"simulate {count} series",
            IsDivisible = true,
            Plan = SimulationPlan.ChunksOf,
        };

    public override string KeyOf(IReadOnlyList<ArtifactSet> inputs) => key ??= Keys.OfSeries(Recipe);

    public override ArtifactSet Find(ArtifactStore store, string key) =>
        ArtifactSet.Of(Current(store, key), Replications);

    public override bool Needs(Artifact artifact) => artifact.Range.Start < Replications;

    public override IReadOnlyList<Frame> Run(Work work, ArtifactStore store, CancellationToken cancellation)
    {
        int[] wanted = [.. work.Nodes.Select(state => ((Series)state.Node).index)];
        var frames = Simulation.Run(work.Range, wanted, cancellation);

        // A simulation that returns early when cancelled leaves rows unfilled.
        cancellation.ThrowIfCancellationRequested();
        var hasAllRows = frames.All(frame => frame.Columns.All(column => column.Values.Length == work.Range.Count));
        if (frames.Count != wanted.Length || !hasAllRows)
            throw new InvalidOperationException($"Expected {wanted.Length} series of {work.Range.Count} rows.");
        return frames;
    }

    private static string Describe(IReadOnlyList<Node> series)
    {
        var names = series.Select(each => each.Name).Distinct().ToList();
        var examples = string.Join(", ", names.Take(MostNamesShown));
        if (names.Count > MostNamesShown)
            examples += $" and {names.Count - MostNamesShown:N0} more";
        return $"{English.Count(series.Count, "series", "series")} of {examples}";
    }
}
