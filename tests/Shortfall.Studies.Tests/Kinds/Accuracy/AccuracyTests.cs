using MathNet.Numerics.Statistics;
using Shortfall.Statistics;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Tests.Kinds.Accuracy;

public sealed class AccuracyTests
{
    // With n = 100 at level 0.99, "worst" is the largest value and "two" the mean of the two largest.
    private static string Manifest(string distribution, int replications, int seed = 1, string more = "") =>
        $"""
            kind: accuracy
            seed: {seed}
            replications: {replications}
            tail: upper
            baseline: two
            grid:
              distribution: {distribution}
              n: 100
              level: 0.99
            methods:
              worst: historical(rule=floor)
              two: historical(rule=floor-plus-one)
            {more}
            """;

    private static IEnumerable<Result> Simulated(StudyResults study) =>
        study.Results.Where(result => result.Metric != "truth");

    [Fact]
    public void Every_metric_agrees_with_the_closed_form_for_exponential_order_statistics()
    {
        // By Rényi's representation the largest is ΣEᵢ/i, and the mean of the two largest has E₁/2 in place of E₁.
        var truth = 1 + Math.Log(100);
        var bias = Enumerable.Range(1, 100).Sum(i => 1.0 / i) - truth;
        var variance = Enumerable.Range(1, 100).Sum(i => 1.0 / i / i);
        var (mse, baselineMse) = (variance + bias * bias, variance - 0.75 + (bias - 0.5) * (bias - 0.5));
        double Beyond(double distance) => 1 - Largest(truth + distance) + Largest(Math.Max(0, truth - distance));
        static double Largest(double x) => Math.Pow(1 - Math.Exp(-x), 100);
        Dictionary<string, double> expected = new()
        {
            ["bias"] = bias,
            ["variance"] = variance,
            ["mse"] = mse,
            ["rmse"] = Math.Sqrt(mse),
            ["mae"] = Enumerable.Range(0, 30_000).Sum(i => Beyond((i + 0.5) / 1000)) / 1000,
            ["median-absolute-error"] = MathNet.Numerics.FindRoots.OfFunction(distance => Beyond(distance) - 0.5, 0, 3),
            ["mse-difference"] = mse - baselineMse,
            ["mse-ratio"] = mse / baselineMse,
            ["se-efficiency"] = Math.Sqrt((variance - 0.75) / variance),
            ["rmse-efficiency"] = Math.Sqrt((variance - 0.75) / mse),
        };

        foreach (var metric in (string[])["bias", "mae", "rmse"])
            expected[$"relative-{metric}"] = expected[metric] / truth;

        var study = StudyRunner.Run(Manifest("weibull(shape=1)", 100_000));
        var results = Simulated(study).Where(result => result.Method == "worst").ToList();
        Close.Relative(truth, study.Single("worst", "truth").Value, 1e-12);
        Assert.Equal(expected.Keys.Order(), results.Select(result => result.Metric).Order());
        Assert.All(results, result => Assert.InRange((result.Value - expected[result.Metric]) / result.Mcse, -4, 4));
    }

    [Fact]
    public void Every_stated_error_matches_the_spread_over_seeds()
    {
        var runs = Enumerable
            .Range(1, 200)
            .SelectMany(seed => Simulated(StudyRunner.Run(Manifest("normal", 1000, seed))));

        // The standard deviation of 200 values is itself uncertain by 5%.
        foreach (var same in runs.GroupBy(result => (result.Method, result.Metric)))
        {
            Close.Relative(
                same.Select(result => result.Value).StandardDeviation(),
                same.Average(result => result.Mcse),
                0.2,
                same.Key.ToString()
            );
        }
    }

    [Fact]
    public void The_best_is_marked_only_where_the_paired_difference_is_significant()
    {
        HashSet<bool> seen = [];
        foreach (var seed in Enumerable.Range(1, 30))
        {
            var results = StudyRunner.Run(Manifest("weibull(shape=1)", 1500, seed));
            var difference = results.Single("worst", "mse-difference");
            var isSignificant = Math.Abs(difference.Value) > 1.96 * difference.Mcse;
            string[] expected = isSignificant ? [difference.Value < 0 ? "worst" : "two"] : [];
            Assert.Equal(
                expected,
                results.Results.Where(r => r.Metric == "mse" && r.Marks.HasFlag(Marks.Best)).Select(r => r.Method)
            );
            seen.Add(isSignificant);
        }

        Assert.Equal(2, seen.Count);
    }

    [Fact]
    public void A_fit_that_can_lose_its_mean_has_an_unsteady_mse_and_loses_to_a_steady_one()
    {
        var results = StudyRunner.Run(Manifest("student-t(df=5)", 3000).Replace("historical(rule=floor)", "evt"));
        Assert.Equal(
            (Marks.Unsteady, Marks.Best),
            (results.Single("worst", "mse").Marks, results.Single("two", "mse").Marks)
        );
    }

    [Theory]
    [InlineData("", "“worst” has the lower MSE in 1 of 2 cells (1 significantly) and “two” in 1 (1 significantly).")]
    [InlineData("pairs: { worst: normal }", "“two” has a higher MSE than another method in 1 of 2 cells.")]
    public void The_headline_counts_wins(string more, string expected) =>
        Assert.Equal(expected, StudyRunner.Run(Manifest("[normal, laplace]", 20_000, more: more)).Findings.Headline);

    [Theory]
    [InlineData("gpd(shape=0.5)", "InfiniteError Infinite None")]
    [InlineData("student-t(df=4)", "None InfiniteError None")]
    [InlineData("student-t(df=4.5)", "None None None")]
    public void Heavy_tails_mark_bias_and_mse_but_not_the_median(string distribution, string expected)
    {
        var results = StudyRunner.Run(Manifest(distribution, 50));
        var marks = new[] { "bias", "mse", "median-absolute-error" }.Select(metric =>
            results.Single("worst", metric).Marks & ~Marks.Best
        );
        Assert.Equal(expected, string.Join(' ', marks));
    }

    [Fact]
    public void A_rule_that_has_too_few_values_is_a_counted_failure()
    {
        var results = StudyRunner.Run(Manifest("normal", 40).Replace("n: 100", "n: 50"));
        var mse = results.Single("worst", "mse");
        Assert.Equal((double.NaN, 0, 40), (mse.Value, mse.Replications, mse.Failures));
        Assert.Equal(("worst", 40L), results.Failures.Select(failure => (failure.Method, failure.Count)).Single());
        Assert.Equal(40, results.Single("two", "mse").Replications);
    }

    [Fact]
    public void Screened_samples_are_left_out_for_every_method_and_counted()
    {
        var results = StudyRunner.Run(Manifest("student-t(df=3)", 500, more: "screen: gpd-shape(max=0.3)"));
        var screened = (int)results.Failures.Single().Count;
        Assert.InRange(screened, 1, 499);
        Assert.All(Simulated(results), result =>
            Assert.Equal((500 - screened, screened), (result.Replications, result.Failures))
        );
    }

    [Fact]
    public void The_measure_axis_compares_with_the_exact_var_on_the_library_s_samples()
    {
        var cauchy = Catalog.Distribution("student-t(df=1)");
        var results = StudyRunner.Run(Manifest("student-t(df=1)", 20).Replace("n: 100", "n: 100\n  measure: var"));
        var mean = Enumerable.Range(0, 20).Average(replication => cauchy.Draw(100, 1, replication).Max());
        Close.Relative(mean - Math.Tan(0.49 * Math.PI), results.Single("worst", "bias").Value, 1e-10);
    }

    [Fact]
    public void Pairs_limit_a_method_to_its_families()
    {
        var results = StudyRunner.Run(Manifest("[normal, weibull(shape=1)]", 10, more: "pairs: { worst: weibull }"));
        Assert.Equal(
            ["weibull(shape=1)"],
            results.Results.Where(r => r.Method == "worst").Select(r => r.Cell["distribution"]).Distinct()
        );
    }

    [Fact]
    public void Two_labels_for_one_spec_share_a_series_and_its_numbers()
    {
        var study = StudyRunner.Read(Manifest("normal", 10, more: "  again: historical( rule = floor )"));
        var results = StudyRunner.Run(study);
        Assert.Equal(2, study.Plan.Simulations.Single().Series.Count);
        Assert.Equal(results.Single("worst", "mse").Value, results.Single("again", "mse").Value);
    }

    [Fact]
    public void A_replication_allocates_nothing_but_its_row()
    {
        var simulation = StudyRunner
            .Read(Manifest("student-t(df=3.5)", 10, more: "  adjusted: adjusted-tail-normal"))
            .Plan.Simulations.Single();
        long Allocated(int replications)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            simulation.Run(new(0, replications), [0, 1, 2], CancellationToken.None);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated(10);
        const int RowBytes = 3 * (sizeof(double) + sizeof(byte));
        Assert.InRange((Allocated(20_000) - Allocated(10_000)) / 10_000.0, RowBytes - 1, RowBytes + 1);
    }
}
