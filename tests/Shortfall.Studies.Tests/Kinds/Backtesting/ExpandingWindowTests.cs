using Shortfall.Statistics;

namespace Shortfall.Studies.Tests.Kinds.Backtesting;

public class ExpandingWindowTests
{
    [Fact]
    public void Exceptions_are_those_of_forecasts_from_each_prefix_and_the_oracle_sees_the_same_days()
    {
        var study = StudyRunner.Run(Manifest("[20, expanding(from=20)]"));

        var level = new Level(0.8m);
        var historical = Catalog.Estimator("historical");
        var exceptions = 0;
        for (var replication = 0; replication < 5; replication++)
        {
            var path = Catalog.Process("ar1(phi=0.5)").Draw(n: 120, seed: 1, replication);
            exceptions += Enumerable
                .Range(20, 100)
                .Count(day => path[day] < historical.Apply(path.AsSpan(0, day), level, Tail.Lower).ValueAtRisk);
        }

        Assert.Equal(exceptions / 500.0, Value("expanding(from=20)", "plain", "exception-rate"), tolerance: 1e-12);
        Assert.Equal(Value("20", "truth", "fz0"), Value("expanding(from=20)", "truth", "fz0"));

        double Value(string window, string method, string metric) =>
            study.Results.Single(row => (row.Cell["window"], row.Method, row.Metric) == (window, method, metric)).Value;
    }

    [Theory]
    [InlineData("[expanding, expanding(from=250)]", "expanding is listed twice")]
    [InlineData("expanding(from=2.5)", "must be a whole number from 1 to 10,000,000, not 2.5")]
    [InlineData("expanding(start=5)", "a window is a number of days, expanding or expanding(from=DAYS)")]
    [InlineData("0", "must be a whole number from 1")]
    public void A_wrong_window_is_refused(string window, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => StudyRunner.Read(Manifest(window))).Message);

    private static string Manifest(string window) =>
        $$"""
            kind: backtest
            replications: 5
            tests: []
            grid: { distribution: ar1(phi=0.5), n: 100, level: 0.8, window: {{window}} }
            methods: { plain: historical, truth: oracle }
            """;
}
