using Shortfall.Studies.Results;

namespace Shortfall.Studies.Tests.Kinds.UserMetrics;

public class UserMetricTests
{
    private const string Garch = "garch(omega=0.05,alpha=0.2,beta=0.7)";

    // The mean of the three worst of 20 uniforms is 2/21 on average, and that of the two worst 1.5/21.
    private const string TwoRules = "a: historical(rule=floor-plus-one), b: historical";

    private static readonly string[] EstimateAndTruth = ["estimate", "truth"];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_stated_error_of_a_mean_or_a_quantile_matches_its_spread_over_200_seeds(bool isQuantile)
    {
        Func<double[][], double> function = isQuantile
            ? columns => columns[0].Order().ElementAt(columns[0].Length / 10)
            : columns => columns[0].Average();
        var results = Enumerable
            .Range(1, 200)
            .Select(seed => Run(Accuracy(more: $"seed: {seed}"), ["estimate"], function).Single("a", "own"))
            .ToList();

        var mean = results.Average(result => result.Value);
        var spread = Math.Sqrt(results.Sum(result => Math.Pow(result.Value - mean, 2)) / 199);
        var stated = Math.Sqrt(results.Average(result => result.Mcse * result.Mcse));

        // The spread of 200 values is itself uncertain by 5%, and this allows three times that.
        Close.Relative(spread, stated, 0.15);
    }

    [Fact]
    public void With_a_group_for_each_replication_a_copy_of_mse_has_the_built_in_value_and_error()
    {
        var results = Run(Accuracy(replications: 64), EstimateAndTruth, Mse);

        Close.Relative(results.Single("a", "mse").Value, results.Single("a", "own").Value, 1e-12);
        Close.Relative(results.Single("a", "mse").Mcse, results.Single("a", "own").Mcse, 1e-12);
    }

    [Fact]
    public void A_metric_gets_the_rows_of_all_blocks_without_those_that_are_screened_out()
    {
        var manifest = Accuracy(replications: 70_000, more: "screen: gpd-shape(max=0)");
        var results = Run(manifest.Replace("n: 20", "n: 100"), EstimateAndTruth, Mse);
        var builtIn = results.Single("a", "mse");
        var own = results.Single("a", "own");

        Assert.True(builtIn.Failures > 0);
        Assert.Equal((builtIn.Replications, builtIn.Failures), (own.Replications, own.Failures));
        Close.Relative(builtIn.Value, own.Value, 1e-10);
    }

    [Theory]
    [InlineData("low", 0, "b")]
    [InlineData("high", 0, "a")]
    [InlineData("zero", -1, "a")]
    [InlineData("zero", 1, "b")]
    public void The_goal_decides_which_method_is_bold(string goal, double offset, string best)
    {
        var manifest = Accuracy(methods: TwoRules).Replace("=low", $"={goal}");
        var results = Run(manifest, ["estimate"], columns => columns[0].Average() + offset);

        Assert.Equal([best], Bold(results));
    }

    [Fact]
    public void A_lead_far_below_the_errors_is_bold_only_because_the_comparison_is_paired()
    {
        var manifest = Accuracy(methods: TwoRules);

        // Each row adds noise that is the same for both methods, or that is not.
        var shared = Run(manifest, ["estimate", "outcome"], columns =>
            columns[0].Average() + 100 * columns[1].Average()
        );
        var apart = Run(manifest, ["estimate"], columns => columns[0].Average(value => Math.Sin(1e6 * value)));

        var lead = shared.Single("a", "own").Value - shared.Single("b", "own").Value;
        Assert.InRange(lead, 0, shared.Single("a", "own").Mcse / 10);
        Assert.Equal(["b"], Bold(shared));
        Assert.Empty(Bold(apart));
    }

    [Fact]
    public void The_outcome_of_a_process_is_its_next_day()
    {
        var manifest = Accuracy(Garch, replications: 20_000, more: "target: next-day");

        // The true ES at 0.9 is 1.755 volatilities, so this is the mean square of the innovation.
        // For a draw that knew nothing of the sample, it would be well above 1.
        var square = Run(manifest, ["outcome", "truth"], columns =>
                columns[0].Zip(columns[1], (outcome, es) => Math.Pow(1.7549833 * outcome / es, 2)).Average()
            )
            .Single("a", "own");

        Assert.InRange(square.Value, 1 - 3.5 * Math.Sqrt(2 / 20_000.0), 1 + 3.5 * Math.Sqrt(2 / 20_000.0));
    }

    [Fact]
    public void A_fresh_outcome_falls_below_the_worst_of_twenty_values_once_in_twenty_one()
    {
        var manifest = Accuracy(replications: 20_000).Replace("level: 0.9", "level: 0.95");
        var results = Run(manifest, ["outcome", "estimate"], columns =>
            columns[0].Zip(columns[1], (outcome, worst) => outcome <= worst ? 1.0 : 0).Average()
        );
        var share = results.Single("a", "own");

        Assert.InRange((share.Value - 1.0 / 21) / share.Mcse, -3.5, 3.5);
    }

    [Fact]
    public void A_metric_adds_no_series_but_that_of_the_outcomes_and_changes_no_other_result()
    {
        var manifest = Accuracy(Garch, more: "target: next-day");
        var plain = StudyRunner.Read(manifest.Replace("metrics:", "# metrics:"));
        var withMetric = StandInMetrics.Read(manifest, EstimateAndTruth, Mse);
        var withOutcome = StandInMetrics.Read(manifest, ["outcome"], columns => columns[0].Average());

        Assert.Equal(SeriesOf(plain), SeriesOf(withMetric));
        Assert.Equal(SeriesOf(plain), SeriesOf(withOutcome).SkipLast(1));
        Assert.Equal(
            StudyRunner.Run(plain).Results,
            StudyRunner.Run(withOutcome).Results.Where(result => result.Metric != "own")
        );

        static IEnumerable<Graph.Recipe> SeriesOf(Study study) =>
            study.Simulations().Single().Series.Select(series => series.Recipe);
    }

    [Fact]
    public void Each_grid_of_a_list_has_the_metric_for_its_own_methods()
    {
        var manifest = Accuracy(methods: TwoRules)
            .Replace("grid: {", "grid: [{ distribution: normal, n: 30, level: 0.9, methods: [b] }, {")
            .Replace("level: 0.9 }", "level: 0.9 }]");
        var results = Run(manifest, [.. EstimateAndTruth, "outcome"], Mse).Results.ToLookup(row => row.Metric);

        Assert.Equal(3, results["own"].Count());
        foreach (var (builtIn, own) in results["mse"].Zip(results["own"]))
            Close.Relative(builtIn.Value, own.Value, 1e-10);
    }

    [Fact]
    public void A_coverage_study_gives_a_metric_the_ends_of_its_intervals()
    {
        var manifest = Accuracy(methods: "a: delta").Replace("accuracy", "coverage").Replace("n: 20", "n: 100");
        var results = Run(manifest, ["lower", "upper"], columns => columns[1].Average() - columns[0].Average());

        Close.Relative(results.Single("a", "length").Value, results.Single("a", "own").Value, 1e-10);
    }

    [Fact]
    public void In_a_backtest_study_a_metric_has_a_row_for_each_test_only_if_it_reads_the_test()
    {
        var manifest = Accuracy("normal", replications: 50, more: "tests: [kupiec, acerbi-szekely-z2]")
            .Replace("accuracy", "backtest")
            .Replace("n: 20", "n: 100");
        var ofPaths = Run(manifest, ["fz0"], columns => columns[0].Average());
        var ofTests = Run(manifest, ["p_value"], columns => columns[0].Average(p => p <= 0.05 ? 1.0 : 0));

        Close.Relative(ofPaths.Single("a", "fz0").Value, ofPaths.Single("a", "own").Value, 1e-10);
        Assert.Equal(2, ByTest("own").Count);
        Assert.Equal(ByTest("rejection-rate"), ByTest("own"));

        List<(string, double)> ByTest(string metric) =>
            [.. ofTests.Results.Where(row => row.Metric == metric).Select(row => (row.Cell["test"], row.Value))];
    }

    [Fact]
    public void A_failed_resample_leaves_the_value_without_an_error_and_is_counted()
    {
        // Replication 1 is in half of the 64 resamples, the first of which is the whole.
        var results = Run(Accuracy(), ["replication"], columns => columns[0].Contains(1) ? 7 : double.NaN);
        var failure = Assert.Single(results.Failures);

        Assert.Equal((7, double.NaN), (results.Single("a", "own").Value, results.Single("a", "own").Mcse));
        Assert.Equal("the metric own: no standard error, as a resample failed: no number", failure.Reason);
        Assert.Equal((32, 63), (failure.Count, failure.Total));
    }

    [Theory]
    [InlineData("metrics: { own:", "metrics: { MSE:", "there is a metric 'mse' already")]
    [InlineData("metrics: { own:", "metrics: { a/b:", "a metric's name is made of")]
    [InlineData("own(goal=low)", "sd", "write 'sd: sd'")]
    [InlineData("own(goal=low)", "median-bais", "did you mean 'median-bias'")]
    [InlineData("replications: 1000", "replications: 1_000_001", "1,000,000 at most")]
    [InlineData("low) }", "low) }\nprecision: { metric: own, mcse: 1, max: 2_000_000 }", "not 2,000,000")]
    public void A_wrong_entry_is_refused_with_its_line(string right, string wrong, string cause)
    {
        var error = Assert.Throws<InputException>(() => Run(Accuracy().Replace(right, wrong), EstimateAndTruth, Mse));

        Assert.Contains("study.yaml:5:", error.Message);
        Assert.Contains(cause, error.Message);
    }

    private static double Mse(double[][] columns) =>
        columns[0].Zip(columns[1], (estimate, truth) => Math.Pow(estimate - truth, 2)).Average();

    private static IEnumerable<string> Bold(StudyResults results) =>
        results.Results.Where(row => row.Metric == "own" && row.Marks.HasFlag(Marks.Best)).Select(row => row.Method);

    private static StudyResults Run(string manifest, string[] takes, Func<double[][], double> function) =>
        StudyRunner.Run(StandInMetrics.Read(manifest, takes, function));

    private static string Accuracy(
        string distribution = "uniform(min=0,max=1)",
        int replications = 1000,
        string methods = "a: historical",
        string more = ""
    ) =>
        $$"""
            kind: accuracy
            replications: {{replications}}
            grid: { distribution: "{{distribution}}", n: 20, level: 0.9 }
            methods: { {{methods}} }
            metrics: { own: own(goal=low) }
            {{more}}
            """;
}
