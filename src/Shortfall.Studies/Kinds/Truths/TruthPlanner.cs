using Shortfall.Graph.Nodes;
using Shortfall.Statistics;
using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Generators;
using Shortfall.Studies.Kinds.Planning;
using Shortfall.Studies.Kinds.Simulating;
using Shortfall.Studies.Manifests;

namespace Shortfall.Studies.Kinds.Truths;

/// <summary>Plans whatever must be simulated to know the true VaR or ES of a study's cells.</summary>
internal sealed class TruthPlanner(GridPlanner planner, RiskTarget target)
{
    // A simulated truth is the mean of the historical estimates on this many long samples. Each has about a thousand
    // values in its tail, which keeps the estimator's own bias near a tenth of the mean's standard error.
    private const int LongSamples = 100;
    private const int WantedTailCount = 1000;
    private const int ShortestLongSample = 100_000;
    private const int LongestLongSample = 1_000_000;

    private readonly RecipeBuilder recipes = new("truth");

    private Estimator Historical => field ??= Catalog.Estimator("historical");

    /// <summary>The truth of a cell whose methods see <paramref name="samples"/>.</summary>
    public PlannedTruth Plan(SimulationBuilder samples, RiskMeasure measure)
    {
        var generator = samples.Source.Generator;
        var source = generator.TruthSourceOf(target);
        var input = source switch
        {
            TruthSource.Simulated => EstimateOnLongSamples(samples.Source, measure),
            TruthSource.PerReplication => RecordNextDay(samples, measure),
            _ => null,
        };
        return new PlannedTruth(generator, measure, source, input);
    }

    private static SummaryInput RecordNextDay(SimulationBuilder samples, RiskMeasure measure) =>
        samples.Add(new NextDayMeasurement(measure), seconds: 1e-8, [.. SettingsOf(measure), ("truth", "next-day")]);

    private static (string Key, object? Value)[] SettingsOf(RiskMeasure measure) =>
        [("tail", measure.Tail), ("level", measure.Level), ("measure", Measure.NameOf(measure))];

    private SummaryInput EstimateOnLongSamples(SampleSource studied, RiskMeasure measure)
    {
        var wanted = Math.Ceiling(WantedTailCount / (1 - measure.Level.Value));
        var n = (int)Math.Clamp(wanted, ShortestLongSample, LongestLongSample);
        var samples = planner.Samples(studied with { N = n, Purpose = "the true value" }, LongSamples, recipes);
        var measurement = new EstimateMeasurement(Historical, measure);
        var input = samples.Add(measurement, Historical.Seconds(n), [.. SettingsOf(measure), ("method", Historical)]);
        return input with { IsReadWhole = true };
    }
}
