using Shortfall.Graph;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Tests.Kinds.Backtesting;

public sealed class BacktestStudyTests
{
    // Some thirty comparisons at this distance raise a false alarm once in five hundred seeds.
    private const double Errors = 4;

    private const string Small = """
        kind: backtest
        replications: 20
        grid: { distribution: student-t(df=5), n: 100, window: 50, level: 0.9, significance: 0.05 }
        methods: { a: historical }
        tests: [kupiec]
        """;

    [Fact]
    public void Kupiecs_simulated_power_is_the_binomials()
    {
        // The assumed VaR is 0.025 and the values start at −0.02, so a day is an exception with probability 0.045.
        const int Days = 250;
        const double Rate = 0.045;
        const double Expected = Days * 0.025;
        var results = StudyRunner.Run(
            """
            kind: backtest
            replications: 4000
            grid: { distribution: "uniform(min=-0.02, max=0.98)", n: 250, window: 1, level: 0.975 }
            methods: { a: "assumed(distribution=uniform(min=0, max=1))" }
            tests: [kupiec]
            """
        );

        var probability = Math.Pow(1 - Rate, Days);
        var power = probability;
        for (var x = 1; x < Days; x++)
        {
            probability *= (Days - x + 1) * Rate / (x * (1 - Rate));
            var ratio = 2 * (x * Math.Log(x / Expected) + (Days - x) * Math.Log((Days - x) / (Days - Expected)));
            if (ratio > 3.841458820694124)
                power += probability;
        }

        AssertNear(power, results.Single("a", "rejection-rate"));
        AssertNear(Rate, results.Single("a", "exception-rate"));
    }

    [Theory]
    [InlineData("{ a: kupiec, b: kupiec }", "kupiec is listed twice")]
    [InlineData("{ ' ': kupiec }", "a test needs a label")]
    [InlineData("{ a: kupeic }", "did you mean 'kupiec'")]
    public void A_wrong_entry_among_labelled_tests_is_refused(string tests, string cause)
    {
        var error = Assert.Throws<InputException>(() => StudyRunner.Run(Small.Replace("[kupiec]", tests)));
        Assert.Contains(cause, error.Message);
    }

    // With a changing volatility, only the relative form of the minimally biased test is free of the forecasts.
    [Theory]
    [InlineData("student-t(df=4)", "lower", "absolute")]
    [InlineData("gamma(shape=2)", "upper", "absolute")]
    [InlineData("gjr(omega=0.02, alpha=0.02, gamma=0.12, beta=0.9, innovation=student-t(df=5))", "lower", "relative")]
    public void Under_the_oracle_simulated_p_values_have_their_nominal_size(string generator, string tail, string form)
    {
        var results = StudyRunner.Run(
            $$"""
            kind: backtest
            replications: 3000
            tail: {{tail}}
            simulations: 39
            grid: { distribution: "{{generator}}", n: 120, window: 1, level: 0.95, significance: [0.05, 0.25] }
            methods: { a: oracle }
            tests:
              - acerbi-szekely-z1
              - acerbi-szekely-z2
              - minimally-biased(form={{form}})
              - exceedance-residuals(p-value=simulated)
            """
        );

        var rates = results.Results.Where(result => result.Metric == "rejection-rate").ToList();
        Assert.Equal(8, rates.Count);
        Assert.All(rates, rate => AssertNear(rate.Cell["significance"] == "0.05" ? 0.05 : 0.25, rate));
        AssertNear(0.05, results.Single("a", "exception-rate"));
    }

    [Fact]
    public void The_true_forecast_has_the_best_scores_and_the_report_shows_the_sizes()
    {
        var results = StudyRunner.Run(
            """
            kind: backtest
            replications: 600
            grid: { distribution: normal, n: 250, window: 40, level: 0.975 }
            methods: { truth: oracle, rolled: historical }
            tests: [conditional-calibration, du-escanciano]
            """
        );

        // For the true forecast the FZ0 score's mean is ln(−ES), and the quantile score's is −p·ES.
        const double Shortfall = 2.337802792201413;
        AssertNear(Math.Log(Shortfall), results.Single("truth", "fz0"));
        AssertNear(0.025 * Shortfall, results.Single("truth", "quantile-score"));
        Assert.Equal(Marks.Best, results.Single("truth", "fz0").Marks);
        Assert.Equal(Marks.None, results.Single("rolled", "fz0").Marks);

        var calibration = results.Findings.CountTables.Single().Rows[0];
        Assert.Equal("conditional-calibration", calibration.Labels[0].ToString());
        Assert.Equal("1", calibration.Entries[^1].Numeral.ToString());
        var withoutPit = results.Failures.Single(each =>
            each.Method == "rolled" && each.Cell["test"] == "du-escanciano"
        );
        Assert.Equal(600, withoutPit.Count);
        Assert.Contains("needs the pit", withoutPit.Reason, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("significance: 0.05", "significance: [0.01, 0.05]", 0)]
    [InlineData("[kupiec]", "[independence, kupiec]", 1)]
    [InlineData("a: historical", "a: historical, b: ewma", 2)]
    public void A_change_simulates_only_what_it_adds(string before, string after, int newSeries)
    {
        var changed = SeriesOf(Small.Replace(before, after, StringComparison.Ordinal));

        Assert.Empty(SeriesOf(Small).Except(changed));
        Assert.Equal(newSeries, changed.Except(SeriesOf(Small)).Count());
    }

    [Theory]
    [InlineData("backtest", "filtered(estimator=oracle)")]
    [InlineData("accuracy", "oracle")]
    [InlineData("coverage", "percentile(estimator=oracle)")]
    public void The_oracle_is_refused_where_it_has_no_meaning(string kind, string method)
    {
        var error = Assert.Throws<InputException>(() =>
            StudyRunner.Read(
                $$"""
                kind: {{kind}}
                replications: 10
                grid: { distribution: normal, n: 100, level: 0.9 }
                methods: { a: "{{method}}" }
                """
            )
        );

        Assert.Contains("kind: backtest", error.Message, StringComparison.Ordinal);
    }

    private static List<Recipe> SeriesOf(string manifest) =>
        [
            .. StudyRunner
                .Read(manifest)
                .Plan.Simulations.SelectMany(each => each.Series)
                .Select(series => series.Recipe),
        ];

    private static void AssertNear(double expected, Result result) =>
        Assert.InRange(result.Value, expected - Errors * result.Mcse, expected + Errors * result.Mcse);
}
