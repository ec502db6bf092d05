using Shortfall.Graph;
using Shortfall.Graph.Nodes;
using Shortfall.Studies.Kinds.Simulating;

namespace Shortfall.Studies.Kinds.Planning;

/// <summary>Collects what a study measures on one set of samples. Each measurement becomes a stored series.</summary>
internal sealed class SimulationBuilder(SampleSource source, int replications, RecipeBuilder recipes)
{
    private readonly List<Measurement> measurements = [];
    private readonly Dictionary<Recipe, SummaryInput> inputs = [];

    public SampleSource Source => source;

    private Simulation Simulation => field ??= new(source.Name, replications, new Simulator(source, measurements).Run);

    /// <summary>The rough cost per replication of work that the series share besides drawing, such as a fit.</summary>
    public double SharedSeconds { get; set; }

    /// <summary>Adds a series unless it is there already, and returns it as the input of a summary.</summary>
    /// <param name="seconds">Its rough cost per replication.</param>
    /// <param name="settings">
    /// All that its values depend on, besides the generator, the sample size and the seed.
    /// </param>
    public SummaryInput Add(
        Measurement measurement,
        double seconds,
        params ReadOnlySpan<(string Key, object? Value)> settings
    )
    {
        var recipe = recipes.For(
            measurement,
            source.Seed,
            [("distribution", source.Generator), ("n", source.N), .. settings]
        );
        if (inputs.TryGetValue(recipe, out var input))
            return input;
        measurements.Add(measurement);
        input = new SummaryInput(Simulation.Add(recipe, seconds, recipes.Files, recipes.UserCode), replications);
        inputs.Add(recipe, input);
        return input;
    }

    public bool Has(Series series) => Simulation.Series.Contains(series);

    public Simulation Finish()
    {
        Simulation.SharedSeconds = source.Generator.Seconds(source.N) + SharedSeconds;
        return Simulation;
    }
}
