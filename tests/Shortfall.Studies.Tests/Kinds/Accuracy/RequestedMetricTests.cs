namespace Shortfall.Studies.Tests.Kinds.Accuracy;

/// <summary>The built-in metrics that a study reports only if its manifest names them.</summary>
public class RequestedMetricTests
{
    private const int Replications = 20_000;

    private static readonly string[] OnRequest = ["mean", "sd", "median-bias"];

    private static readonly string Manifest = $$"""
        kind: accuracy
        replications: {{Replications}}
        grid: { distribution: "uniform(min=0,max=1)", n: 10, level: 0.9 }
        methods: { a: historical }

        """;

    // The estimate is the worst of 10 uniforms, which is Beta(1, 10). The true ES is 0.05.
    [Fact]
    public void Values_and_errors_are_those_of_the_beta_distribution()
    {
        const double Kurtosis = 3 + 6.0 * (81 * 12 - 10 * 13) / (10 * 13 * 14);
        var sd = Math.Sqrt(10.0 / (121 * 12));
        var median = 1 - Math.Pow(0.5, 0.1);
        var density = 10 * Math.Pow(1 - median, 9);
        var results = StudyRunner.Run(Manifest + "metrics: [mean, sd, median-bias]");

        // The median's error rests on some 280 order statistics, and so is itself uncertain by 6%.
        AssertIs("mean", 1.0 / 11, sd, tolerance: 0.05);
        AssertIs("sd", sd, sd * Math.Sqrt(Kurtosis - 1) / 2, tolerance: 0.1);
        AssertIs("median-bias", median - 0.05, 0.5 / density, tolerance: 0.2);

        void AssertIs(string metric, double value, double errorOfOne, double tolerance)
        {
            var result = results.Single("a", metric);
            Assert.InRange((result.Value - value) / result.Mcse, -3.5, 3.5);
            Close.Relative(errorOfOne / Math.Sqrt(Replications), result.Mcse, tolerance);
        }
    }

    [Theory]
    [InlineData("", "")]
    [InlineData("metrics: { sd: sd }", "sd")]
    [InlineData("tables: [{ name: t, metrics: [mean] }]", "mean")]
    [InlineData("figures: [{ name: f, metric: sd }]", "sd")]
    [InlineData("values: { v: { metric: median-bias } }", "median-bias")]
    [InlineData("precision: { metric: sd, mcse: 1 }", "sd")]
    [InlineData("published: p.csv", "mean")]
    public void Only_those_that_the_manifest_names_have_rows(string key, string expected)
    {
        var published = ("p.csv", "method,metric,value\na,mean,0.09\na,SD,0.08\n");
        var results = StudyRunner.Run(StudyRunner.Read(Manifest + key, preset: null, published));

        Assert.Equal(expected, string.Concat(results.Results.Select(result => result.Metric).Intersect(OnRequest)));
    }
}
