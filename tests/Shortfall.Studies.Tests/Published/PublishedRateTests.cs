using Shortfall.Studies.Results;
using Shortfall.Studies.Tests.Reporting;

namespace Shortfall.Studies.Tests.Published;

public sealed class PublishedRateTests
{
    private const string Manifest = """
        kind: backtest
        replications: 20
        published: theirs.csv
        grid: { distribution: normal, n: 100, window: 50, level: 0.975 }
        methods: { truth: oracle }
        tests: [kupiec, multinomial]
        tables: { name: t, metrics: exception-rate, percent: true, published: true }
        """;

    [Theory]
    [InlineData("method,metric,value\ntruth,exception-rate,0.02", "")]
    [InlineData("test,significance,method,metric,value\nkupiec,0.05,truth,fz0,1", "")]
    [InlineData("test,significance,method,metric,value\nKupiec,,truth,rejection-rate,0.05", "kupiec")]
    [InlineData("test,level,method,metric,value\nmultinomial(levels=4.0),97.5%,truth,rejection-rate,5%", "multinomial")]
    public void A_row_needs_only_the_axes_that_vary_for_its_metric(string csv, string test) =>
        Assert.Equal(test, Assert.Single(StudyRunner.Run(Read(csv)).Comparisons!).Ours.Cell["test"]);

    [Theory]
    [InlineData("8.7%", "0.087", "8&.7")]
    [InlineData("8,70 %", "0.0870", "8&.70")]
    [InlineData(@"100\%", "1.00", "100&")]
    [InlineData("0.0250", "0.0250", "2&.50")]
    public void A_percentage_keeps_its_digits(string field, string printed, string inPercentTable)
    {
        var study = Read($"method;metric;value\ntruth;exception-rate;{field}");
        var results = StudyRunner.Run(study);
        Assert.Equal(printed, results.Comparisons!.Single().Printed);
        Assert.Contains($" & {inPercentTable}", Examples.Render(results, study.Layout)["tables/t.tex"]);
    }

    // The tolerance is a little over three errors, plus half of the last digit.
    [Theory]
    [InlineData(0, 0.01, "0.000", "Agrees")]
    [InlineData(1, 0.01, "1.000", "Agrees")]
    [InlineData(0, 0.01, "0.040", "Differs")]
    [InlineData(0, 0.01, "0", "Inconclusive")]
    [InlineData(0.0005, 0.0005, "0.001", "Agrees")]
    [InlineData(0.01, 0.004, "0.010", "Inconclusive")]
    public void A_small_rate_can_agree(double ours, double error, string theirs, string verdict)
    {
        var study = Read($"method,metric,value\ntruth,exception-rate,{theirs}");
        var cell = Cell.Of(("distribution", "normal"), ("n", 100), ("window", 50), ("level", "0.975"));
        var result = new Result(cell, "truth", "exception-rate", ours, error, Replications: 20, Failures: 0);
        Assert.Equal(verdict, $"{study.Published!.Compare([result]).Single().Verdict}");
    }

    [Fact]
    public void The_report_lists_each_row_that_matches_nothing_with_its_reason()
    {
        var study = Read(
            """
            n,test,method,metric,value
            100,,other,fz0,1
            100,,other,exception-rate,1
            100,,truth,fz0,1
            100,,other,quantile-score,1
            250,,truth,fz0,1
            100,,truth,rejection-rate,1
            100,duration,truth,rejection-rate,1
            100,,truth,power,1
            """
        );
        Assert.Contains(
            """
            | the study has no method “other” | 3 | 2–3, 5 |
            | the study has no n “250” | 1 | 6 |
            | the row names no test | 1 | 7 |
            | the study has no test “duration” | 1 | 8 |
            | the study has no metric “power” | 1 | 9 |
            """,
            Examples.Render(StudyRunner.Run(study), study.Layout)["report.md"]
        );
    }

    private static Study Read(string csv) => StudyRunner.Read(Manifest, preset: null, ("theirs.csv", csv));
}
