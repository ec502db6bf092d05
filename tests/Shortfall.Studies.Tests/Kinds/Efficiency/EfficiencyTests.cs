namespace Shortfall.Studies.Tests.Kinds.Efficiency;

public sealed class EfficiencyTests
{
    private static string Manifest(string distribution, string method = "modified", string tail = "lower") =>
        $"""
            kind: efficiency
            tail: {tail}
            grid:
              distribution: {distribution}
              level: [0.95, 0.975, 0.99]
              measure: [var, es]
            methods:
              m: {method}
            """;

    [Theory]
    [InlineData("lower", 1)]
    [InlineData("upper", -1)]
    public void Every_row_of_the_reference_is_met_to_its_five_digits_in_either_tail(string tail, int sign) =>
        Assert.All(Reference.Rows("efficiency.csv").GroupBy(row => row["distribution"]), rows =>
        {
            var results = StudyRunner
                .Run(Manifest(sign > 0 ? rows.Key : rows.Key.Replace("=-", "="), tail: tail))
                .Results;
            foreach (var row in rows)
            {
                var ours = results
                    .Where(result => result.Cell["level"] == row["level"] && result.Cell["measure"] == row["measure"])
                    .ToDictionary(result => result.Metric, result => result.Value);
                Close.Relative(sign * row.Number("modified_limit"), ours["limit"], 1e-4);
                Assert.Equal(row.Number("modified_limit") / row.Number("true") - 1, ours["relative-bias"], 1e-4);
                Close.Relative(row.Number("modified_se"), ours["se"], 1e-4);
                Close.Relative(row.Number("efficiency"), ours["efficiency"], 1e-4);
                Close.Relative(row.Number("efficiency_shape_known"), ours["efficiency-shape-known"], 1e-4);
            }
        });

    [Fact]
    public void Missing_moments_are_a_counted_reason_and_the_rest_is_still_computed()
    {
        var study = StudyRunner.Run(Manifest("student-t(df=[6, 9])"));

        var missing = study.Results.Where(result => double.IsNaN(result.Value)).ToList();
        Assert.All(missing, result => Assert.Equal("student-t(df=6)", result.Cell["distribution"]));
        Assert.Equal(
            ["se", "efficiency", "efficiency-shape-known"],
            missing.Select(result => result.Metric).Distinct()
        );
        Assert.Equal(missing.Count, study.Failures.Sum(failure => failure.Count));
        Assert.All(study.Failures, failure => Assert.Contains("needs 8 moments", failure.Reason));
    }

    [Fact]
    public void The_finding_gives_the_range_of_efficiencies()
    {
        var findings = StudyRunner.Run(Manifest("normal")).Findings;

        Assert.Equal(
            "Against maximum likelihood, “m” has an efficiency of 67% to 90.9% for VaR and 52.2% to 75% for ES.",
            findings.Headline
        );
        Assert.Equal(["“m” tends to the true value."], findings.Details);
    }

    [Theory]
    [InlineData("normal", "evt", "study.yaml:8:6", "no large-sample theory")]
    [InlineData("student-t(df=1)", "modified", "study.yaml:4:17", "has no mean")]
    public void What_has_no_theory_is_refused_before_anything_runs(
        string distribution,
        string method,
        string place,
        string cause
    )
    {
        var message = Assert.Throws<InputException>(() => StudyRunner.Read(Manifest(distribution, method))).Message;

        Assert.StartsWith(place, message);
        Assert.Contains(cause, message);
    }
}
