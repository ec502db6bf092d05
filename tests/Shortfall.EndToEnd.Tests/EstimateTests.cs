using System.Text.Json.Nodes;
using Shortfall.Analysis.Estimates;
using Shortfall.Statistics;

namespace Shortfall.EndToEnd.Tests;

public sealed class EstimateTests : IDisposable
{
    private static readonly string Markets = Repository.PathOf("experiments/data/eu-stock-markets.csv");

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("0|1|2|3|4", "losses", "0.75", 5, 3.8)]
    [InlineData("1|2|3|4|5|6|7|8|9|10", "losses", "0.9", 10, 10)]
    [InlineData("-0.10|-0.02|0|0|0|0|0|0|0|0|0||0|0|0|0|0|0|0|0|0", "returns", "0.95", 20, -0.10)]
    [InlineData(
        ".01|.02|.03|.04|.05|.06|.07|.08|.09|.10|.11|.12|.13|.14|.15|.16|.17|.18|.19|.20",
        "returns",
        "0.95",
        20,
        0.01
    )]
    [InlineData("100||120", "prices", "0.95", 1, 0.2)]
    [InlineData("0.85|0.86|0.84", "prices", "0.95", 2, -2.0 / 86)]
    [InlineData("1.5|-0.2|0.1", "returns", "0.95", 3, -0.2)]
    public void Faults_known_from_other_tools_are_absent(string values, string kind, string level, int n, double es)
    {
        var result = Results(Estimate(values.Replace('|', '\n'), "--as", kind, "--level", level, "--json"))[0];
        Assert.Equal(("historical", n), ((string)result["method"]!, (int)result["n"]!));
        Close.Relative(es, (double)result["es"]!, 1e-14);
    }

    [Fact]
    public void A_stray_word_is_bad_input_with_its_line()
    {
        var outcome = Estimate("loss\n1\n2\nclosed\n3");
        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Out));
        Assert.StartsWith("error: standard input:4: 'closed' in column 'loss' is not a number.", outcome.Error);
    }

    // R 4.2.2: p <- EuStockMarkets[, "DAX"]; r <- sort(diff(p) / head(p, -1)); (sum(r[1:46]) + 0.475 * r[47]) / 46.475
    [Fact]
    public void Real_prices_give_the_ES_that_R_computes_with_an_interval_around_it()
    {
        var outcome = folder.Run("estimate", Markets, "--column", "DAX", "--json");
        var results = Results(outcome);
        Assert.Equal(
            ["historical", "kernel", "evt", "adjusted-tail-normal", "student-t", "modified", "normal"],
            results.Select(result => (string)result["method"]!)
        );
        Assert.Equal(0.975, (double)results[0]["level"]!);
        Close.Relative(-0.0285716100187056, (double)results[0]["es"]!, 1e-12);
        Assert.InRange((double)results[0]["es"]!, (double)results[0]["lower"]!, (double)results[0]["upper"]!);
        Assert.Contains("Volatility clusters", (string)results[0]["warnings"]![0]!);
        Assert.Equal(outcome, folder.Run("estimate", Markets, "--column", "DAX", "--json"));
    }

    [Fact]
    public void The_table_says_how_the_file_was_read()
    {
        folder.Write(
            "p.csv",
            "Date;Open;Close\n04.01.2024;1;1100\n03.01.2024;1;null\n02.01.2024;1;1000\n31.12.2023;1;1250"
        );
        var outcome = folder
            .Run("estimate", "p.csv", "--level", "0.5", "--method", "historical", "--interval", "none")
            .Succeeded();
        Assert.Equal(
            """
            p.csv: text separated by semicolons
              Columns not used: 'Open'.
              The newest row comes first, so the order was reversed.

            Close: prices, since its heading says so
              3 rows used, 1 skipped, 2023-12-31 to 2024-01-04; lower tail of 2 simple returns

              level  method          VaR       ES
              0.5    historical  -0.2000  -0.2000

                worst  date        line
              -0.2000  2024-01-02     4
               0.1000  2024-01-04     2

            """,
            outcome.Out.ReplaceLineEndings("\n")
        );
        Assert.StartsWith(
            "warning: At level 0.5 the tail holds only 1 of the 2 values, so the estimates are rough.",
            outcome.Error
        );
    }

    [Fact]
    public void Many_series_get_one_row_each()
    {
        var rows = Enumerable.Range(0, 90).Select(i => $"T{i / 3},2024-01-0{1 + (i % 3)},{100 - (10 * (i % 3))}");
        var outcome = Estimate(
            $"ticker,date,close\n{string.Join('\n', rows)}",
            "--method",
            "historical",
            "--interval",
            "none"
        );
        Assert.Contains("30 series: prices", outcome.Succeeded().Out);
        Assert.Matches(@"T29 +2 +-0.1111 +-0.1111 +-0.1111 +2024-01-03 +91", outcome.Out);
        Assert.InRange(outcome.Out.Split('\n').Length, 30, 45);
    }

    [Fact]
    public void Json_has_the_worst_values_of_the_period()
    {
        var text = "date,loss\n2023-12-31,90\n2024-01-01,5\n2024-01-02,-99\n2024-01-31,7\n2024-02-01,80";
        var outcome = Estimate(text, "--from", "2024", "--to", "2024-01", "--missing", "-99", "--json").Succeeded();
        Assert.Equal(
            """[{"value":7,"date":"2024-01-31","line":5},{"value":5,"date":"2024-01-01","line":3}]""",
            outcome.Json["columns"]![0]!["worst"]!.ToJsonString()
        );
    }

    [Fact]
    public void A_default_that_would_be_slow_gives_way_and_says_so()
    {
        var notes = new List<string>();
        var level = new Level(0.975m);
        var chosen = new MethodChoice([], null, [level], Catalog.Estimator, Catalog.Interval)
            .For(1_000_000_000, level, notes)
            .ToArray();
        Assert.DoesNotContain(chosen, each =>
            each.Method.ToString() == "student-t" || each.Interval?.ToString() == "bca"
        );
        Assert.Contains(notes, note => note.Contains("--method student-t"));
        Assert.Contains(notes, note => note.Contains("--interval \"bca\""));
        Assert.Equal(
            "bca",
            Assert
                .Single(
                    new MethodChoice(["historical"], "bca", [level], Catalog.Estimator, Catalog.Interval).For(
                        1_000_000_000,
                        level,
                        notes
                    )
                )
                .Interval?.ToString()
        );
    }

    [Fact]
    public void Modified_ES_outside_its_range_is_flagged()
    {
        var returns = string.Join('\n', Enumerable.Range(0, 200).Select(i => i == 0 ? -0.1 : 0.01 * Math.Sin(i)));
        var outcome = Estimate(returns, "--method", "modified", "--level", "0.99", "--interval", "none").Succeeded();
        Assert.Contains("warning: modified at level 0.99: ", outcome.Error);
        Assert.Contains("see the warning", outcome.Out);
    }

    [Fact]
    public void Csv_keeps_a_heading_from_becoming_a_formula()
    {
        var outcome = Estimate("\"=SUM(A1,B1)\"\n-1\n2\n3", "--csv", "--method", "historical(rule=quantile,type=1)")
            .Succeeded();
        var row = Assert.Single(Reference.ReadCsv(folder.Write("out.csv", outcome.Out)));
        Assert.Equal(
            ("'=SUM(A1,B1)", "historical(rule=quantile,type=1)", "-1"),
            (row["column"], row["method"], row["es"])
        );
        Assert.Contains("3 rows used", outcome.Error);
    }

    [Theory]
    [InlineData("percentile", "percentile", "percentile(estimator=normal)")]
    [InlineData("delta(estimator=normal)", null, "delta(estimator=normal)")]
    [InlineData("none", null, null)]
    public void An_interval_goes_with_every_method_unless_it_names_its_own(
        string interval,
        string? historical,
        string? normal
    )
    {
        var results = Results(
            folder.Run(
                "estimate",
                Markets,
                "--column",
                "CAC",
                "--method",
                "historical",
                "--method",
                "normal",
                "--interval",
                interval,
                "--json"
            )
        );
        Assert.Equal([historical, normal], results.Select(result => (string?)result["interval"]));
        Assert.Equal([historical is null, normal is null], results.Select(result => result["lower"] is null));
    }

    [Fact]
    public void A_named_method_that_fails_says_why_and_fails_the_command()
    {
        var outcome = Estimate("-1\n2\n3", "--method", "weibull", "--json");
        Assert.Equal(1, outcome.ExitCode);
        Assert.Null(outcome.Json["results"]![0]!["es"]);
        Assert.Contains("outside the model's support", outcome.Error);
    }

    [Theory]
    [InlineData("--level 0.025", "0.975")]
    [InlineData("--confidence 95", "0.95")]
    [InlineData("--method historcal", "historical")]
    [InlineData("--method evt --level 0.9", "threshold")]
    [InlineData("--interval bootstrap", "percentile")]
    [InlineData("--as yields", "losses")]
    [InlineData("--csv --json", "not both")]
    [InlineData("--from yesterday", "not a date")]
    [InlineData("--from 2024 --to 2023", "later than")]
    [InlineData("--from 2024", "needs dates")]
    [InlineData("--last 0", "1 or more")]
    [InlineData("--by ticker", "no column 'ticker'")]
    [InlineData("--sheet 2", "not an Excel workbook")]
    [InlineData("--encoding klingon", "unknown encoding")]
    public void A_bad_option_is_bad_input(string options, string cause)
    {
        var outcome = Estimate("-1\n2\n3", options.Split(' '));
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(cause, outcome.Error);
    }

    private static JsonNode[] Results(Outcome outcome) =>
        [.. outcome.Succeeded().Json["results"]!.AsArray().Select(result => result!)];

    private Outcome Estimate(string input, params string[] options) =>
        folder.Pipe(input, ["estimate", "-", .. options]);
}
