using Shortfall.Studies.Results;

namespace Shortfall.Studies.Tests.Kinds.Backtesting;

public sealed class BacktestCaveatTests
{
    // A t distribution has the moments below its degrees of freedom. A Pareto one has a bounded lower tail.
    [Theory]
    [InlineData("student-t(df=2)", "InfiniteError", "InfiniteError")]
    [InlineData("student-t(df=2.5)", "None", "None")]
    [InlineData("pareto(shape=1.5)", "None", "InfiniteError")]
    public void A_score_without_a_variance_is_marked(string distribution, string fz0, string quantileScore)
    {
        var results = Run(distribution, "methods: { truth: oracle }\ntests: []");
        Assert.Equal(fz0, $"{results.Single("truth", "fz0").Marks}");
        Assert.Equal(quantileScore, $"{results.Single("truth", "quantile-score").Marks}");
    }

    [Theory]
    [InlineData("historical", "[kupiec, minimally-biased]", true)]
    [InlineData("evt(threshold=0.8)", "exceedance-residuals", true)]
    [InlineData("historical", "[kupiec, exceedance-residuals(p-value=normal)]", false)]
    [InlineData("normal", "acerbi-szekely-z1", false)]
    public void A_stand_in_null_is_named_where_one_is_used(string method, string tests, bool isNamed)
    {
        var details = Run("normal", $"methods: {{ truth: oracle, mine: {method} }}\ntests: {tests}").Findings.Details;
        var sentence = details.SingleOrDefault(detail => detail.Contains("stand-in"));
        Assert.Equal(isNamed ? "The forecasts of “mine”" : null, sentence?.Split(" give")[0]);
    }

    [Fact]
    public void The_methods_that_keep_their_forecast_between_refits_are_named()
    {
        const string Keys = "methods: { plain: historical, moving: ewma, fitted: normal }\ntests: []\n";
        Assert.Contains(
            "Between refits, which are 5 days apart, the forecasts of “plain” and “fitted” stay as they are, "
                + "while those of “moving” are made anew each day.",
            Run("normal", Keys + "refit: 5").Findings.Details
        );
        Assert.DoesNotContain(Run("normal", Keys).Findings.Details, detail => detail.Contains("refits"));
    }

    private static StudyResults Run(string distribution, string keys) =>
        StudyRunner.Run(
            $"kind: backtest\nreplications: 4\ngrid: {{ distribution: {distribution}, n: 50, level: 0.9 }}\n{keys}"
        );
}
