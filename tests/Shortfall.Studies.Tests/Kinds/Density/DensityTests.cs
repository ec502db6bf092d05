using Shortfall.Data;
using Shortfall.Graph;

namespace Shortfall.Studies.Tests.Kinds.Density;

public sealed class DensityTests
{
    private static string Manifest(
        string x,
        string methods = "{ a: inversion }",
        string distribution = "normal",
        int seed = 1
    ) =>
        $"""
            kind: density
            seed: {seed}
            grid:
              distribution: {distribution}
              x: {x}
            methods: {methods}
            """;

    [Theory]
    [InlineData("{ from: -0.1, to: 0.3, step: 0.1 }", "-0.1 0 0.1 0.2 0.3")]
    [InlineData("{ from: 0, to: 1, step: 0.4 }", "0 0.4 0.8")]
    [InlineData("{ from: 1e-3, to: 4e-3, points: 4 }", "0.001 0.002 0.003 0.004")]
    [InlineData("[2, -1, 0.5]", "2 -1 0.5")]
    [InlineData("3", "3")]
    public void X_is_a_range_or_a_list(string x, string points) =>
        Assert.Equal(points.Split(' '), StudyRunner.Read(Manifest(x)).Outline.Axes[1].Values);

    [Theory]
    [InlineData("{ from: 1, to: 1 }", "'to' must be above 'from'")]
    [InlineData("{ from: 0, to: 1, step: 0 }", "must be above 0")]
    [InlineData("{ from: 0, to: 1, step: 1e-9 }", "more than 10,001 points")]
    [InlineData("{ from: 0, to: 1, step: 0.1, points: 5 }", "not both")]
    [InlineData("{ from: 0, to: 1e300 }", "within ±1e20")]
    [InlineData("{ from: 0, to: 1, stepp: 0.1 }", "'step'")]
    [InlineData("[1, 1.0]", "listed twice")]
    public void A_bad_range_is_refused_with_its_place(string x, string cause)
    {
        var message = Assert.Throws<InputException>(() => StudyRunner.Read(Manifest(x))).Message;

        Assert.StartsWith("study.yaml:5:", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void The_errors_are_the_largest_distances_from_the_exact_curve_and_have_no_x()
    {
        var study = StudyRunner.Run(Manifest("{ from: -3, to: 3 }", "{ a: kde(n=200) }"));

        var curve = study
            .Results.Where(result => result.Metric == "density")
            .Select(result =>
                (
                    result.Value,
                    Exact: MathNet.Numerics.Distributions.Normal.PDF(0, 1, double.Parse(result.Cell["x"], null))
                )
            )
            .ToList();
        Assert.Equal(201, curve.Count);
        Close.Relative(
            curve.Max(point => Math.Abs(point.Value - point.Exact)),
            study.Single("a", "max-error").Value,
            1e-12
        );
        Close.Relative(
            curve.Max(point => Math.Abs(point.Value / point.Exact - 1)),
            study.Single("a", "max-relative-error").Value,
            1e-12
        );
        Assert.Equal("", study.Single("a", "max-error").Cell["x"]);
        Assert.All(study.Results, result => Assert.True(result.Mcse > 0));
    }

    [Fact]
    public void A_method_leaves_a_named_gap_where_it_does_not_apply_and_is_refused_if_that_is_everywhere()
    {
        const string Methods = "{ a: convolution }";

        var study = StudyRunner.Run(Manifest("[0, 1]", Methods, "[normal, 'sum(x=normal,y=laplace)']"));

        Assert.All(study.Results, result =>
            Assert.Equal(result.Cell["distribution"] == "normal", double.IsNaN(result.Value))
        );
        Assert.Equal(
            ("convolution applies only to a sum", 2),
            (Assert.Single(study.Failures).Reason, study.Failures[0].Count)
        );
        Assert.Contains("is no finding", study.Findings.Details[^1]);
        Assert.Contains(
            "suits no distribution",
            Assert.Throws<InputException>(() => StudyRunner.Read(Manifest("0", Methods))).Message
        );
    }

    [Fact]
    public void Only_a_kernel_estimate_depends_on_the_seed_and_every_curve_on_its_points()
    {
        var (original, reseeded, moved) = (Recipes("[0, 1, 3]", 1), Recipes("[3, 1, 0]", 2), Recipes("[0, 2, 3]", 1));

        Assert.Equal(original[0], reseeded[0]);
        Assert.NotEqual(original[1], reseeded[1]);
        Assert.Empty(original.Intersect(moved));

        static List<Recipe> Recipes(string x, int seed) =>
            [
                .. StudyRunner
                    .Read(Manifest(x, "{ a: inversion, b: kde }", seed: seed))
                    .Plan.Summaries.Select(summary => summary.Recipe),
            ];
    }
}
