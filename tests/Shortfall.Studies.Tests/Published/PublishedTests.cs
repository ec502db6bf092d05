using System.Globalization;
using System.Text;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Tests.Published;

public sealed class PublishedTests
{
    private const string Manifest = """
        kind: accuracy
        replications: 300
        published: theirs.csv
        grid: { distribution: "student-t(df=4,scale=2)", n: [100, 200], level: 0.99 }
        methods: { plain: historical }
        """;

    private static readonly Result Ours = new(
        Cell.Of(("distribution", "student-t(df=4,scale=2)"), ("n", 100), ("level", "0.99")),
        "plain",
        "mse",
        2,
        0.1,
        300,
        0
    );

    // Against 100 replications the difference has the error 0.1·√(1 + 3) = 0.2; against the assumed 10,000 it has
    // 0.1015.
    [Theory]
    [InlineData("2.600,100", "Agrees")]
    [InlineData("2.601,100", "Differs")]
    [InlineData("1.39,100", "Differs")]
    [InlineData("3,10000", "Differs")]
    [InlineData("2,10000", "Agrees")]
    [InlineData("3.0,100", "Differs")]
    [InlineData("0.2e1,10000", "Agrees")]
    [InlineData("2.30,", "Agrees")]
    [InlineData("2.31,", "Differs")]
    // These tolerances are 0.6 + 0.5 and 1.67, more than half of our 2.
    [InlineData("3,100", "Inconclusive")]
    [InlineData("0.3e1,100", "Inconclusive")]
    [InlineData("2.000,10", "Inconclusive")]
    [InlineData("3.700,10", "Differs")]
    public void A_value_agrees_within_three_errors_and_half_its_last_digit(string fields, string verdict) =>
        Assert.Equal(verdict, $"{Compare($"n,method,metric,value,replications\n100,plain,mse,{fields}").Verdict}");

    [Fact]
    public void No_made_up_number_agrees_with_an_infinite_variance()
    {
        var published = "n,method,metric,value\n100,plain,mse,0.001\n100,plain,variance,600\n";
        var study = StudyRunner.Read(Manifest.Replace("df=4", "df=2"), preset: null, ("theirs.csv", published));

        var verdicts = StudyRunner.Run(study).Comparisons!.Select(row => row.Verdict);

        Assert.Equal([Verdict.Inconclusive, Verdict.Inconclusive], verdicts);
    }

    [Theory]
    [InlineData(
        "distribution,n,level,method,metric,value,replications\n\"student-t(scale=2, df=4.0)\",1e2,0.990,plain,mse,2.4,100"
    )]
    [InlineData("N;Level;Method;Metric;Value;Replications\r\n100;0,99;plain;mse;2,4;100\r\n")]
    [InlineData("n,method,metric,value,replications,remarks\n100,plain,mse,2.4,100,typed in")]
    public void Cells_match_however_they_are_spelled(string csv) => Assert.Equal(-2, Compare(csv).Z, 1e-12);

    [Theory]
    [InlineData("n,method,metric,valeu\n", "theirs.csv:1: unknown column 'valeu'; did you mean 'value'?")]
    [InlineData("n,method,metric,value\n100,plain,MSE,1", "theirs.csv:2: unknown metric 'MSE'; did you mean 'mse'?")]
    [InlineData("method,metric,value\n", "theirs.csv:1: the column 'n' is missing")]
    [InlineData("n,method,metric,value\n100,plain,mse,\"1,234\"", "theirs.csv:2: the value '1,234' is not a number")]
    [InlineData(
        "n,method,metric,value,replications\n100,plain,mse,2.4,10.000",
        "theirs.csv:2: the replications '10.000'"
    )]
    [InlineData("n;method;metric;value\n100;plain;mse;1.234\n1;a;b;0,5\n1;a;b;0.5", "theirs.csv:2: the value '1.234'")]
    public void A_bad_file_is_refused_with_its_line(string csv, string expected) =>
        Assert.StartsWith(expected, Assert.Throws<InputException>(() => Compare(csv)).Message);

    [Fact]
    public void Numbers_without_a_counterpart_are_counted_in_the_findings()
    {
        var results = StudyRunner.Run(
            StudyRunner.Read(Manifest, null, ("theirs.csv", "n,method,metric,value\n100,plain,mse,1\n100,other,mse,1"))
        );
        Assert.Single(results.Comparisons!);
        Assert.EndsWith("not compared: 1.", results.Findings.Details[^1]);
    }

    [Theory]
    [InlineData("1.000;plain;mse;0,5;10.000", "0.5", 10_000)]
    [InlineData("1.000;plain;mse;1.234,5;2500,0", "1234.5", 2500)]
    [InlineData("1.000;plain;mse;1.234;\n5;a;b;0,5;", "1234", 10_000)]
    [InlineData("1 000;plain;mse;2,400;2 500\n5;a;b;0,5;", "2.400", 2500)]
    [InlineData("1,000;plain;mse;0.5;1,000,000", "0.5", 1_000_000)]
    [InlineData("1.000;plain;mse;3;2.500", "3", 2500)]
    [InlineData("1000.000;plain;mse;1.234;2500.000", "1.234", 2500)]
    public void Thousands_marks_are_told_from_decimal_marks(string rows, string printed, int replications)
    {
        var csv = $"n;method;metric;value;replications\n{rows}";
        var study = StudyRunner.Read(Manifest.Replace("200", "1000"), null, ("theirs.csv", csv));
        var ours = Ours with { Cell = Ours.Cell.With("n", "1000") };
        var comparison = study.Published!.Compare([ours]).Single();
        var error = 0.1 * Math.Sqrt(1 + 300.0 / replications);
        Close.Relative((2 - double.Parse(printed, CultureInfo.InvariantCulture)) / error, comparison.Z, 1e-12);
    }

    [Fact]
    public void A_legacy_code_page_and_an_unknown_distribution_are_warned_of_and_the_row_is_counted()
    {
        using var folder = new ScratchFolder();
        var csv = "distribution,n,method,metric,value,source\nhyperbolic,100,plain,mse,1,Müller";
        File.WriteAllText(folder.PathOf("theirs.csv"), csv, Encoding.Latin1);
        List<string> warnings = [];
        var study = StudyReader.Read(folder.Write("study.yaml", Manifest), warn: warnings.Add);

        Assert.Equal(2, study.Published!.Unmatched([Ours]).Single().Line);
        Assert.Empty(study.Published.Compare([Ours]));
        Assert.Collection(
            warnings,
            warning => Assert.Contains("not Unicode", warning),
            warning => Assert.Contains("theirs.csv:2: unknown distribution 'hyperbolic'", warning)
        );
    }

    private static Comparison Compare(string csv) =>
        StudyRunner.Read(Manifest, null, ("theirs.csv", csv)).Published!.Compare([Ours]).Single();
}
