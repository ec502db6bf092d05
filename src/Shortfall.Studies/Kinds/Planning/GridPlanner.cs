using Shortfall.Graph;
using Shortfall.Graph.Nodes;
using Shortfall.Statistics;
using Shortfall.Statistics.Generators;
using Shortfall.Studies.Kinds.Simulating;
using Shortfall.Studies.Kinds.Summarizing;
using Shortfall.Studies.Kinds.UserMetrics;
using Shortfall.Studies.Manifests;

namespace Shortfall.Studies.Kinds.Planning;

/// <summary>
/// Collects a study's tasks. A kind walks its grid, says what to measure on which samples, and says how to summarize
/// each cell. The planner gives every task its recipe, and joins the series that share samples into one simulation.
/// </summary>
internal sealed class GridPlanner(string kind, Manifest manifest)
{
    private readonly RecipeBuilder recipes = new(kind);
    private readonly OrderedDictionary<(SampleSource, int Replications), SimulationBuilder> simulations = [];
    private readonly List<Summary> summaries = [];
    private readonly List<Summarizer> summarizers = [];

    /// <summary>The study's own samples of one generator and size.</summary>
    /// <param name="purpose">If given, the samples are independent of those without it or with another.</param>
    public SimulationBuilder Samples(DataGenerator generator, int n, Tail tail, string? purpose = null) =>
        Samples(new SampleSource(manifest.Seed, generator, n, tail, purpose), manifest.Replications.For(n), recipes);

    /// <summary>Samples for a side calculation, which has its own recipes and number of replications.</summary>
    public SimulationBuilder Samples(SampleSource source, int replications, RecipeBuilder ownRecipes)
    {
        if (!simulations.TryGetValue((source, replications), out var simulation))
        {
            simulation = new SimulationBuilder(source, replications, ownRecipes);
            simulations.Add((source, replications), simulation);
        }

        return simulation;
    }

    /// <summary>Plans the summary of simulated series, with the user's own metrics.</summary>
    /// <param name="settings">All that its rows depend on, besides its inputs.</param>
    public void AddSummary(
        string name,
        Summarizer summarizer,
        IReadOnlyList<SummaryInput> inputs,
        params ReadOnlySpan<(string Key, object? Value)> settings
    )
    {
        var metrics = manifest.Metrics.Own;
        if (metrics.Count == 0)
        {
            Add(name, summarizer, recipes.For(summarizer, manifest.Seed, settings), inputs);
            return;
        }

        SummaryInput[] outcomes = metrics.Any(metric => metric.TakesOutcome) ? [OutcomesBeside(inputs[0])] : [];
        var extended = new UserMetricSummarizer(summarizer, inputs, metrics, manifest.Tail, manifest.Seed);
        (string, object?)[] ofMetrics =
        [
            ("metrics", string.Join('|', metrics.Select(metric => metric.Name))),
            ("metric-functions", metrics.Select(metric => metric.Function).ToList()),
        ];
        Add(
            name,
            extended,
            recipes.For(extended, manifest.Seed, [.. settings, .. ofMetrics]),
            [.. inputs, .. outcomes]
        );
    }

    /// <summary>Plans a summary that needs no simulated series.</summary>
    /// <param name="isRandom">Whether it draws a sample itself. If not, another seed does not run it again.</param>
    public void AddCalculation(
        string name,
        Summarizer summarizer,
        bool isRandom,
        params ReadOnlySpan<(string Key, object? Value)> settings
    )
    {
        var recipe = recipes.For(summarizer, isRandom ? manifest.Seed : 0, settings);
        Add(name, summarizer, recipe, inputs: []);
    }

    public StudyPlan Finish() =>
        new([.. simulations.Values.Select(simulation => simulation.Finish())], summaries, summarizers);

    /// <summary>The series of the values that follow the samples of another series.</summary>
    private SummaryInput OutcomesBeside(SummaryInput measured)
    {
        var samples = simulations.Values.Last(simulation => simulation.Has(measured.Series));
        var (_, generator, n, tail, _) = samples.Source;
        var input = samples.Add(
            new OutcomeMeasurement(generator),
            generator.Seconds(n),
            ("tail", tail),
            ("outcome", "next")
        );
        return input with { Replications = measured.Replications };
    }

    private void Add(string name, Summarizer summarizer, Recipe recipe, IReadOnlyList<SummaryInput> inputs)
    {
        summaries.Add(
            new Summary(name, recipe, inputs, summarizer.Run) { Files = recipes.Files, UserCode = recipes.UserCode }
        );
        summarizers.Add(summarizer);
    }
}
