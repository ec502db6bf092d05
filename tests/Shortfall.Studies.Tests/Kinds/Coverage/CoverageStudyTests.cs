using Shortfall.Data;
using Shortfall.Graph;
using Shortfall.Statistics;
using Shortfall.Statistics.Generators;
using Shortfall.Statistics.Intervals;
using Shortfall.Studies.Kinds.Coverage;
using Shortfall.Studies.Kinds.Simulating;
using Shortfall.Studies.Kinds.Truths;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Tests.Kinds.Coverage;

public sealed class CoverageStudyTests
{
    // The lower ES of the uniform at level 0.9.
    private const double Truth = 0.05;

    [Fact]
    public void Metrics_marks_and_failures_follow_from_the_intervals()
    {
        // Of 100 intervals, 70 cover, 25 lie above the truth and 5 below; 4 more replications fail.
        (double Lower, double Upper)[] intervals =
        [
            .. Enumerable.Repeat((0.0, 0.25), 70),
            .. Enumerable.Repeat((1.0, 2.0), 25),
            .. Enumerable.Repeat((-3.0, -1.0), 5),
            .. Enumerable.Repeat((double.NaN, double.NaN), 4),
        ];

        var table = Summarize(intervals);

        Assert.Equal(
            [
                ("coverage", 0.7, Marks.BelowNominal),
                ("length", 0.525, Marks.None),
                ("median-length", 0.25, Marks.None),
                ("miss-below", 0.25, Marks.AboveNominal),
                ("miss-above", 0.05, Marks.None),
            ],
            table.Results.Select(result => (result.Metric, result.Value, result.Marks))
        );
        Assert.All(table.Results, result => Assert.Equal((100, 4), (result.Replications, result.Failures)));
        Assert.Equal(
            [
                ("the fit did not converge", 4L, 104L, "replications"),
                ("a resample gave no estimate", 208L, 5200L, "resamples"),
            ],
            table.Failures.Select(failure => (failure.Reason, failure.Count, failure.Total, failure.Unit))
        );
    }

    // Wilson's 95% interval holds 0.9 for 85 to 95 hits in 100 (R: prop.test(correct = FALSE)).
    [Theory]
    [InlineData(84, (int)Marks.BelowNominal)]
    [InlineData(85, (int)Marks.None)]
    [InlineData(95, (int)Marks.None)]
    [InlineData(96, (int)Marks.AboveNominal)]
    [InlineData(100, (int)Marks.AboveNominal)]
    public void A_coverage_is_marked_where_its_Wilson_interval_leaves_out_the_confidence(int hits, int marks)
    {
        var coverage = Summarize([.. Enumerable.Range(0, 100).Select(i => (i < hits ? 0.0 : 0.5, 1.0))]).Results[0];

        Assert.Equal((Marks)marks, coverage.Marks);
        Assert.True(coverage.Mcse > 0);
    }

    [Fact]
    public void The_zip_curve_puts_the_misses_last_in_their_true_share()
    {
        var shifts = Enumerable.Range(0, 1000).Select(i => i * 37 % 1000 / 1000.0);

        var curves = Summarize([.. shifts.Select(shift => (shift - 0.7505, shift + 0.9495))]).Curves;

        Assert.Equal(Truth, curves.Single(point => point.Curve == Curves.Truth).X, 12);
        Assert.Equal(
            [.. Enumerable.Repeat(1.0, 80), .. new double[20]],
            curves.Where(point => point.Curve == Curves.Zip).Select(point => point.Y)
        );
    }

    [Fact]
    public void A_series_has_the_same_recipe_and_bits_in_any_grid_and_chunk()
    {
        var wide = StudyRunner.Read(
            Manifest("level: [0.9, 0.99], confidence: [0.8, 0.9], resamples: [20, 50]", "a: bca, b: double(inner=10)")
        );
        var narrow = StudyRunner.Read(Manifest("level: 0.99, resamples: 20", "other: double(inner=10)"));
        var (all, one) = (wide.Plan.Simulations.Single(), narrow.Plan.Simulations.Single());

        var together = all.Run(new(0, 12), [.. Enumerable.Range(0, all.Series.Count)], CancellationToken.None);
        var alone = one.Run(new(7, 12), [0], CancellationToken.None).Single();

        var same = together[all.Series.Index().Single(series => series.Item.Recipe == one.Series[0].Recipe).Index];
        Assert.Equal(
            same.Column<double>(IntervalMeasurement.LowerColumn)[7..],
            alone.Column<double>(IntervalMeasurement.LowerColumn)
        );
        Assert.Equal(
            same.Column<double>(IntervalMeasurement.UpperColumn)[7..],
            alone.Column<double>(IntervalMeasurement.UpperColumn)
        );
    }

    [Fact]
    public void The_findings_rank_the_methods_and_name_the_side_of_the_misses()
    {
        var results = StudyRunner.Run(
            Manifest("level: 0.99, resamples: 200", "short: percentile, fit: delta(estimator=student-t)", 400)
        );

        var (coverage, mild) = (results.Single("short", "coverage").Value, results.Single("short", "miss-below").Value);
        var values = results.Findings.Values;
        Assert.StartsWith("At a nominal 90%, “fit” covers ", results.Findings.Headline);
        Assert.EndsWith(
            FormattableString.Invariant($" and “short” {Share.InPercent(coverage, 1):0.0}%."),
            results.Findings.Headline
        );
        Assert.Equal(("1", "1", "0"), (values["cells"], values["below-short"], values["above-short"]));
        Assert.Equal(
            FormattableString.Invariant($"{Share.InPercent(mild, 1):0.0}%"),
            results.Findings.CountTables.Single().Rows[1].Entries[^2].Numeral.ToString()
        );
        Assert.InRange(mild, 0.3, 0.7);
    }

    [Fact]
    public void A_method_that_always_fails_has_no_values_and_says_why()
    {
        var results = StudyRunner.Run(Manifest("level: 0.999", "none: percentile(estimator=historical(rule=floor))"));

        Assert.All(results.Results, result =>
            Assert.Equal((double.NaN, 0, Marks.None), (result.Value, result.Replications, result.Marks))
        );
        Assert.Equal("too few values in the tail", results.Failures.Single().Reason);
        Assert.Equal("No method gave an interval.", results.Findings.Headline);
    }

    [Fact]
    public void Without_a_variance_the_mean_length_of_a_tail_average_is_marked()
    {
        var results = StudyRunner.Run(
            Manifest("level: 0.95", "data: bca, model: basic(model=student-t)").Replace("df=4", "df=2")
        );

        Assert.Equal(
            (Marks.InfiniteError, Marks.None),
            (results.Single("data", "length").Marks, results.Single("model", "length").Marks)
        );
        Assert.Contains(results.Findings.Details, detail => detail.Contains("median length", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("level: 0.99, confidence: 95", "a: bca", "did you mean 0.95?")]
    [InlineData("level: 0.99, confidence: 0.05", "a: bca", "did you mean 0.95?")]
    [InlineData("level: 0.99, confidence: 1", "a: bca", "below 1")]
    [InlineData("level: 0.99, resamples: 0", "a: bca", "from 10 to 1,000,000")]
    [InlineData("level: 0.99", "a: historical", "percentile")]
    [InlineData("level: 0.99", "a: bca(model=normal)", "model")]
    [InlineData("level: 0.99", "a: percentile(model=student-t(df=1))", "no mean")]
    [InlineData("level: 0.9", "a: percentile(estimator=evt)", "threshold")]
    public void Bad_input_is_refused_with_its_place_and_cause(string axes, string methods, string cause)
    {
        var error = Assert.Throws<InputException>(() => StudyRunner.Read(Manifest(axes, methods)));

        Assert.Contains("study.yaml:", error.Message);
        Assert.Contains(cause, error.Message);
    }

    // A published number rests on 300 replications, so one coverage near 0.7 is known only to ±0.08, however many we
    // run. The mean over a study's cells is known better, and shows a bias that no single cell would.
    [Theory]
    [InlineData("bootstrap-student-t", "student-t(df=4, location=1, scale=2)", 1200, 3)]
    [InlineData("bootstrap-misspecified", "noncentral-t(df=[3, 6], noncentrality=[-3, -2, -1, 0])", 400, 24)]
    public void The_published_numbers_are_reproduced(string name, string distribution, int replications, int cells)
    {
        var manifest = $"""
            kind: coverage
            replications: {replications}
            grid:
              distribution: {distribution}
              n: [500, 1000, 2000]
              level: 0.99
              confidence: 0.9
              resamples: 1000
            methods:
              parametric: percentile(estimator=historical(rule=quantile, type=5), model=student-t)
              nonparametric: percentile(estimator=historical(rule=quantile, type=5))
            published: published.csv
            """;
        var published = File.ReadAllText(Repository.PathOf($"experiments/published/{name}.csv"));

        var study = StudyRunner.Read(manifest, preset: null, ("published.csv", published));
        var comparisons = StudyRunner.Run(study).Comparisons!;

        // Two methods and two metrics. Chance alone can put one number in a hundred beyond three standard errors.
        Assert.Equal(4 * cells, comparisons.Count);
        Assert.InRange(comparisons.Count(comparison => Math.Abs(comparison.Z) > 3), 0, comparisons.Count / 40);
        foreach (var group in comparisons.GroupBy(comparison => (comparison.Ours.Method, comparison.Ours.Metric)))
        {
            // A known difference, of unknown cause, which the committed report shows too: on average these intervals
            // are about 1% shorter than published. That is more than chance, and must not grow.
            if (name == "bootstrap-misspecified" && group.Key == ("parametric", "length"))
                Assert.InRange(group.Average(comparison => comparison.Ours.Value / comparison.Published), 0.98, 1.0);
            else
                AssertNoBias(group);
        }
    }

    /// <summary>The cells have samples of their own, so the mean of k scores has a standard error of 1/√k.</summary>
    private static void AssertNoBias(IEnumerable<Comparison> comparisons)
    {
        var scores = comparisons.Select(comparison => comparison.Z).ToList();
        Assert.Equal(0, scores.Average(), tolerance: 3 / Math.Sqrt(scores.Count));
    }

    private static string Manifest(string axes, string methods, int replications = 12) =>
        $$"""
            kind: coverage
            replications: {{replications}}
            grid: { distribution: student-t(df=4), n: 200, {{axes}} }
            methods: { {{methods}} }
            """;

    private static SummaryTable Summarize((double Lower, double Upper)[] intervals)
    {
        var series = new Frame([
            (IntervalMeasurement.LowerColumn, Array.ConvertAll(intervals, ends => ends.Lower)),
            (IntervalMeasurement.UpperColumn, Array.ConvertAll(intervals, ends => ends.Upper)),
            (FailureColumn.Name, Array.ConvertAll(intervals, ends => (byte)(double.IsNaN(ends.Lower) ? 4 : 0))),
            (IntervalMeasurement.ResamplesColumn, Array.ConvertAll(intervals, _ => 50.0)),
            (IntervalMeasurement.FailedResamplesColumn, Array.ConvertAll(intervals, _ => 2.0)),
        ]);
        var summarizer = new CoverageSummarizer(
            Cell.Of(("n", 100)),
            new PlannedTruth(
                Catalog.Distribution("uniform(min=0,max=1)"),
                new RiskMeasure(IsShortfall: true, new(0.9m), Tail.Lower),
                TruthSource.Exact,
                Input: null
            ),
            new IntervalRequest(new(0.9m), 0.9, 50),
            [Catalog.Interval("percentile")],
            withCurves: true
        );
        var table = new SummaryTable();
        table.Read(
            summarizer.Run(StudyRunner.ReplicationsOf(series)),
            new StoredNames([new("percentile", "percentile")], axes: [], new Dictionary<string, string>())
        );
        return table;
    }
}
