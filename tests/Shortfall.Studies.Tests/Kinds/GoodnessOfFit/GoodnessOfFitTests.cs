using System.Globalization;
using MathNet.Numerics.Statistics;
using Shortfall.Data;
using Shortfall.Graph;
using Shortfall.Graph.Nodes;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Tests.Kinds.GoodnessOfFit;

public sealed class GoodnessOfFitTests
{
    private static string Manifest(
        int replications = 1000,
        string model = "normal",
        string nulls = "normal",
        string n = "50",
        string significance = "0.05",
        string alternatives = "[]",
        int seed = 1
    ) =>
        $"""
            kind: goodness-of-fit
            seed: {seed}
            replications: {replications}
            model: {model}
            alternatives: {alternatives}
            grid:
              distribution: {nulls}
              n: {n}
              significance: {significance}
            methods:
              kd: kolmogorov
              ad: anderson-darling-sup
              quadratic: anderson-darling
            """;

    // Stephens's points for a normal with estimated mean and variance. His variance is over n − 1, which matters little
    // at this n.
    [Fact]
    public void The_normal_model_has_the_known_Anderson_Darling_critical_values()
    {
        var manifest = Manifest(
            40_000,
            nulls: "normal(location=3,scale=2)",
            n: "500",
            significance: "[0.1, 0.05, 0.01]"
        );
        var results = StudyRunner.Run(manifest).Results;

        double[] known = [0.631, 0.752, 1.035];
        var ours = results.Where(result => result is { Method: "quadratic", Metric: "critical-value" }).ToList();
        Assert.Equal(known.Length, ours.Count);
        Assert.All(ours, (result, i) => Assert.Equal(known[i], result.Value, 3 * result.Mcse));

        // Three tests, each at three significances.
        var sizes = results.Where(result => result.Metric == "size").ToList();
        Assert.Equal(9, sizes.Count);
        Assert.All(sizes, size => Assert.Equal(Nominal(size), size.Value, 3 * size.Mcse));
    }

    [Fact]
    public void The_t_model_has_the_published_Kolmogorov_critical_values()
    {
        var results = StudyRunner
            .Run(Manifest(20_000, "student-t(min-df=1,max-df=90)", "student-t(df=[3, 12])", "[30, 100]"))
            .Results;
        var ours = results.Where(result => result is { Method: "kd", Metric: "critical-value" }).ToList();

        Assert.Equal(4, ours.Count);
        Assert.All(ours.Zip([0.1212, 0.06835, 0.1280, 0.07587]), pair =>
            Close.Relative(pair.Second, pair.First.Value, 0.02)
        );
    }

    // Without the critical value's noise, the errors of size and power would be about 30% too small.
    [Fact]
    public void Standard_errors_are_the_spread_between_seeds()
    {
        const int Seeds = 200;
        var runs = Enumerable
            .Range(1, Seeds)
            .SelectMany(seed => StudyRunner.Run(Manifest(alternatives: "laplace", n: "30", seed: seed)).Results);

        // Three tests, each with a critical value, a size and a power.
        var groups = runs.GroupBy(result => (result.Method, result.Metric)).ToList();
        Assert.Equal(9, groups.Count);
        Assert.All(groups, same =>
            Close.Relative(
                same.Select(r => r.Value).StandardDeviation(),
                same.Select(r => r.Mcse).RootMeanSquare(),
                4 / Math.Sqrt(2 * Seeds)
            )
        );
    }

    [Fact]
    public void An_alternative_is_simulated_once_for_all_nulls()
    {
        var plan = StudyRunner
            .Read(Manifest(nulls: "[normal, normal(scale=2)]", alternatives: "[laplace, normal]"))
            .Plan;

        Assert.Equal(
            [
                "laplace n=50",
                "normal n=50",
                "normal n=50 for critical values",
                "normal(scale=2) n=50",
                "normal(scale=2) n=50 for critical values",
            ],
            plan.Simulations.Select(simulation => simulation.Name).Order(StringComparer.Ordinal)
        );
    }

    [Fact]
    public void A_new_significance_changes_summaries_but_no_series()
    {
        var (before, after) = (
            StudyRunner.Read(Manifest()).Plan,
            StudyRunner.Read(Manifest(significance: "[0.05, 0.2]")).Plan
        );

        Assert.Equal(Recipes(before.Simulations), Recipes(after.Simulations));
        Assert.NotEqual(before.Summaries[0].Recipe, after.Summaries[0].Recipe);
        Assert.Empty(
            Recipes(before.Simulations)
                .Intersect(Recipes(StudyRunner.Read(Manifest(model: "student-t")).Plan.Simulations))
        );

        static IEnumerable<Recipe> Recipes(IEnumerable<Simulation> simulations) =>
            simulations.SelectMany(s => s.Series).Select(s => s.Recipe);
    }

    [Fact]
    public void Size_is_measured_on_other_samples_than_the_critical_value()
    {
        var sets = StudyRunner
            .Read(Manifest())
            .Plan.Simulations.Select(simulation =>
                simulation.Run(new(0, 100), [0], CancellationToken.None)[0].Column<double>("statistic")
            )
            .ToList();

        Assert.Empty(sets[0].Intersect(sets[1]));
    }

    [Fact]
    public void A_replication_does_not_depend_on_its_chunk_or_on_the_other_statistics()
    {
        var simulation = StudyRunner.Read(Manifest(model: "student-t")).Plan.Simulations[0];

        Assert.Equal(
            simulation.Run(new(0, 30), [0, 1, 2], CancellationToken.None)[2].Column<double>("statistic")[17..],
            simulation.Run(new(17, 30), [2], CancellationToken.None)[0].Column<double>("statistic")
        );
    }

    // Uniform data have no outlier for the weighted supremum to find, and the quadratic statistic is known to beat
    // Kolmogorov's.
    [Fact]
    public void The_clearly_most_powerful_test_is_marked_and_the_findings_follow_the_numbers()
    {
        var study = StudyRunner.Run(Manifest(4000, n: "[20, 50]", alternatives: "[\"uniform(min=0,max=1)\", normal]"));
        var best = study.Results.Where(result => result.Marks.HasFlag(Marks.Best)).ToList();

        Assert.Equal(["quadratic", "quadratic"], best.Select(result => result.Method));
        Assert.DoesNotContain(best, result => result.Cell["alternative"] == "normal");
        Assert.Contains("“quadratic” gains power", study.Findings.Headline, StringComparison.Ordinal);
        Assert.Contains(study.Findings.Details, sentence =>
            sentence.Contains("“ad” can reject uniform", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData(1000, "3", "too few values")]
    [InlineData(10, "50", "too few replications")]
    public void What_cannot_be_calibrated_is_a_counted_failure(int replications, string n, string reason)
    {
        var study = StudyRunner.Run(Manifest(replications, "student-t", n: n, alternatives: "laplace"));

        Assert.NotEmpty(study.Results);
        Assert.All(study.Results, result => Assert.Equal(double.NaN, result.Value));
        Assert.Contains(study.Failures, failure => failure.Reason.StartsWith(reason, StringComparison.Ordinal));
        Assert.Equal("No test could be calibrated.", study.Findings.Headline);
    }

    [Theory]
    [InlineData("0.95", "did you mean 0.05?")]
    [InlineData("5", "did you mean 0.05?")]
    [InlineData("0", "above 0")]
    public void A_mistaken_significance_is_refused(string significance, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<InputException>(() => StudyRunner.Read(Manifest(significance: significance))).Message,
            StringComparison.Ordinal
        );

    private static double Nominal(Result result) =>
        double.Parse(result.Cell["significance"], CultureInfo.InvariantCulture);
}
