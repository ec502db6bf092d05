using Shortfall.Statistics;
using Shortfall.Statistics.Distributions;
using Shortfall.Statistics.Generators;
using Shortfall.Statistics.Random;
using Shortfall.Statistics.Samples;
using Shortfall.Statistics.Specs;
using Shortfall.Studies.Manifests;

namespace Shortfall.Studies.Tests.Kinds;

/// <summary>Studies of a made-up generator that draws normal values, and does not know their ES exactly.</summary>
public class TruthTests
{
    // The ES of the standard normal's lowest 5%.
    private const double Exact = -2.0627128075074;

    [Fact]
    public void A_simulated_truth_is_planned_once_for_all_sample_sizes()
    {
        var plan = Read("accuracy", "hidden", "n: [50, 100], level: 0.95", "historical").Plan;

        Assert.Equal(
            ["hidden n=50", "hidden n=100000 for the true value", "hidden n=100"],
            plan.Simulations.Select(s => s.Name)
        );
    }

    [Fact]
    public void The_error_of_a_simulated_truth_enters_the_bias_and_not_the_variance()
    {
        var results = StudyRunner.Run(
            Read("accuracy", "hidden", "n: 20000, level: 0.95", "normal", replications: 1000)
        );
        var bias = results.Single("a", "bias");
        var variance = results.Single("a", "variance");

        // The historical ES of 10⁷ normal values has a standard error of 2.4656/√10⁷. Its estimate from 100 parts is
        // itself uncertain by 7%.
        var inherited = Math.Sqrt(bias.Mcse * bias.Mcse - variance.Value / 1000);
        Close.Relative(2.4656 / Math.Sqrt(1e7), inherited, 0.21);
        Assert.InRange(bias.Value / bias.Mcse, -3.5, 3.5);
        Close.Relative(variance.Value * Math.Sqrt(2.0 / 1000), variance.Mcse, 0.2);
    }

    [Fact]
    public void Each_replication_is_judged_against_its_own_truth()
    {
        // The shift between replications is a hundred times the estimator's error, and must cancel.
        var accuracy = StudyRunner.Run(Read("accuracy", "shifting", "n: 500, level: 0.95", "normal"));
        var coverage = StudyRunner.Run(Read("coverage", "shifting", "n: 500, level: 0.95", "delta(estimator=normal)"));

        Close.Relative(Math.Sqrt((1 + Exact * Exact / 2) / 500), accuracy.Single("a", "rmse").Value, 0.08);
        Assert.InRange(coverage.Single("a", "coverage").Value, 0.87, 0.93);
    }

    [Fact]
    public void The_next_day_is_refused_for_a_generator_that_does_not_know_it()
    {
        var error = TargetKey.ValidationError(new Normals(TruthSource.Simulated), RiskTarget.NextDay);

        Assert.Contains("use 'target: long-run'", error);
        Assert.Null(TargetKey.ValidationError(Catalog.Distribution("normal"), RiskTarget.NextDay));
    }

    private static Study Read(string kind, string generator, string axes, string method, int replications = 1000)
    {
        var generators = new Category(
            typeof(DataGenerator),
            "generator",
            [
                new("hidden", "", [], _ => new Normals(TruthSource.Simulated)),
                new("shifting", "", [], _ => new Normals(TruthSource.PerReplication)),
            ]
        );
        var manifest = $$"""
            kind: {{kind}}
            target: {{(generator == "shifting" ? "next-day" : "long-run")}}
            replications: {{replications}}
            grid: { distribution: {{generator}}, {{axes}} }
            methods: { a: {{method}} }
            """;
        using var folder = new ScratchFolder();
        return StudyReader.Read(
            folder.Write("study.yaml", manifest),
            catalog: new Resolver([.. Catalog.Standard.Categories, generators])
        );
    }

    private sealed class Normals(TruthSource source) : DataGenerator
    {
        private readonly Distribution normal = Catalog.Distribution("normal");

        internal override TruthSource TruthSourceOf(RiskTarget target) => source;

        internal override double ExactTruth(RiskMeasure measure) => throw new InvalidOperationException();

        internal override double MarginalTailIndex(Tail tail) => double.PositiveInfinity;

        internal override Sampler Bind(Sample sample, StreamKey streams) =>
            source == TruthSource.Simulated
                ? normal.Bind(sample, streams)
                : new Shifted(sample, normal.Bind(sample, streams));
    }

    private sealed class Shifted(Sample sample, Sampler normals) : Sampler
    {
        private double shift;

        public override void Draw(int replication)
        {
            normals.Draw(replication);
            shift = 10 * (replication % 3);
            foreach (ref var value in sample.Overwrite().Values)
                value += shift;
        }

        public override Func<double> BindNextDayTruth(RiskMeasure measure) => () => shift + Exact;
    }
}
