using System.Globalization;
using System.Text.Json.Nodes;

namespace Shortfall.EndToEnd.Tests;

public sealed class BacktestCommandTests : IDisposable
{
    private static readonly string[] Given = ["--column", "return", "--var", "var", "--es", "es", "--level", "0.975"];

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Given_forecasts_get_the_reference_statistics_and_p_values()
    {
        var result = Results([Sample("forecasts"), .. Given, "--volatility", "volatility", "--pit", "pit"])[0]!;

        Assert.Equal((1000, 30, "green"), ((int)result["days"]!, (int)result["exceptions"]!, (string)result["zone"]!));
        var statistics = ReferenceRows("time-series.csv", "statistic");
        Assert.Equal(11, statistics.Count);
        foreach (var (test, row) in statistics)
            Assert.Equal(row.Number("value"), (double)result["tests"]![test]!["statistic"]!, row.Number("tolerance"));

        // Four standard errors of 9,999 simulations.
        var simulated = ReferenceRows("simulated.csv", "p_value");
        Assert.Equal(3, simulated.Count);
        foreach (var (test, row) in simulated)
            Assert.Equal(row.Number("value"), (double)result["tests"]![test]!["p"]!, tolerance: 0.014);
        Assert.Equal(-3.633018550482, (double)result["scores"]!["fz0"]!, tolerance: 1e-8);
        Assert.True((bool)result["simulated_from"]!["stand_in"]!);
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(7, true)]
    public void Rows_that_are_not_days_are_named(int daysApart, bool isNamed)
    {
        var start = new DateOnly(2001, 1, 1);
        var rows = Enumerable
            .Range(0, 80)
            .Select(i => $"{start.AddDays(i * daysApart):O},{(i * 37 % 21 - 10) / 1000.0}");
        var file = folder.Write("returns.csv", $"date,return\n{string.Join('\n', rows)}");

        var output = Run([file, "--method", "historical", "--window", "40"]).Succeeded().Out;
        Assert.Equal(isNamed, output.Contains("Each row is a week", StringComparison.Ordinal));
    }

    [Fact]
    public void An_expanding_window_never_forgets_a_loss()
    {
        // At this level the VaR is the worst value of the window. A moving one would forget the first loss.
        var returns = Enumerable
            .Range(0, 80)
            .Select(day =>
                day switch
                {
                    3 => -0.09,
                    70 => -0.05,
                    _ => (day % 7 - 3) / 1000.0,
                }
            );
        var file = folder.Write("returns.csv", $"return\n{string.Join('\n', returns)}");
        string[] words = [file, "--method", "historical", "--level", "0.99", "--window"];

        var expanding = Results([.. words, "expanding(from=40)"])[0]!;
        var moving = Results([.. words, "40"])[0]!;

        Assert.Equal(
            (40, true, 0),
            ((int)expanding["window"]!, (bool)expanding["expanding"]!, (int)expanding["exceptions"]!)
        );
        Assert.Equal((false, 1), ((bool)moving["expanding"]!, (int)moving["exceptions"]!));
    }

    [Fact]
    public void Positive_losses_are_recognised_and_a_mix_of_signs_is_refused()
    {
        var asReturns = Results([WriteForecasts(_ => "-0.015,-0.02"), .. Given]);
        var asLosses = Run([WriteForecasts(_ => "0.015,0.02"), .. Given, "--json"]).Succeeded().Json;
        var mixed = Run([WriteForecasts(day => day == 7 ? "-0.015,-0.02" : "0.015,0.02"), .. Given]);

        Assert.True(JsonNode.DeepEquals(asReturns, asLosses["results"]));
        Assert.Contains("positive losses", (string)asLosses["notes"]![0]!, StringComparison.Ordinal);
        Assert.Equal(2, mixed.ExitCode);
        Assert.Contains("'var' on line 9 is negative", mixed.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("-1,-2", 0, "green", "its VaR is too cautious")]
    [InlineData("-0.0001,-0.0002", 200, "red", "its VaR is exceeded too often")]
    public void No_exceptions_and_only_exceptions_get_an_answer(string forecast, int count, string zone, string verdict)
    {
        var result = Results([WriteForecasts(_ => forecast), .. Given])[0]!;

        Assert.Equal((count, zone), ((int)result["exceptions"]!, (string)result["zone"]!));
        Assert.Contains(verdict, (string)result["verdict"]!, StringComparison.Ordinal);
        Assert.Contains("A pass means little", (string)result["caution"]!, StringComparison.Ordinal);
        Assert.Null(result["tests"]!["conditional-calibration"]!["p"]);
        Assert.All(result["tests"]!.AsObject(), test =>
            Assert.True(test.Value!["p"] is null != test.Value["reason"] is null)
        );
    }

    [Fact]
    public void Gaps_are_counted_and_left_out()
    {
        var file = WriteForecasts(day => day % 10 == 0 ? "," : "-0.015,-0.02");

        var result = Results([file, .. Given])[0]!;

        Assert.Equal((180, 20), ((int)result["days"]!, (int)result["gaps"]!));
        Assert.Contains("no forecast on 20 days", Run([file, .. Given]).Out, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--window 200", "leaves no day to test")]
    [InlineData("--window expanding", "a window of 250 days leaves no day to test")]
    [InlineData("--window expanding(from=0)", "column 16: a window's days must be a whole number from 1")]
    [InlineData("--window growing", "a window is a number of days, expanding or")]
    [InlineData("--last 50", "too short")]
    [InlineData("--refit 0", "at least 1")]
    [InlineData("--method oracle", "kind: backtest")]
    [InlineData("--es es", "goes with --var")]
    [InlineData("--var var", "give the one level")]
    [InlineData("--var var --level 0.99 --window 5", "Give one or the other")]
    public void What_cannot_be_done_is_refused(string options, string cause)
    {
        var outcome = Run([WriteForecasts(_ => "-1,-2"), "--column", "return", .. options.Split(' ')]);

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(cause, outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Rolled_forecasts_are_the_reference_ones_and_are_written_with_a_report()
    {
        string[] arguments =
        [
            Sample("rival"),
            "--column",
            "return",
            "--window",
            "250",
            "--method",
            "historical",
            "--method",
            "ewma",
            "--forecasts",
            "days.csv",
            "--out",
            "report",
        ];

        var results = Results(arguments);

        var written = Reference.ReadCsv(folder.PathOf("days.csv"));
        Assert.Equal(1500, written.Count);
        foreach (var (expected, actual) in Reference.ReadCsv(Sample("rival")).Skip(250).Zip(written))
        {
            Assert.Equal(expected["date"], actual["date"]);
            Close.Relative(expected.Number("es"), actual.Number("es"), 1e-7);
        }
        Assert.Equal("ewma", (string)results[0]!["diebold_mariano"]!["fz0"]!["best"]!);
        Assert.True((double)results[0]!["diebold_mariano"]!["fz0"]!["statistic"]! > 0);
        Assert.Contains(
            "Exception",
            File.ReadAllText(folder.PathOf("report/figures/forecasts-1.svg")),
            StringComparison.Ordinal
        );
        Assert.True(JsonNode.DeepEquals(results, Results([.. arguments, "--jobs", "1"])));
    }

    [Theory]
    [InlineData("--forecasts", "mine/report.md")]
    [InlineData("--out", "mine")]
    public void A_users_file_is_replaced_only_with_force(string option, string target)
    {
        var mine = folder.Write("mine/report.md", "notes");
        string[] arguments = [WriteForecasts(_ => "-0.015,-0.02"), .. Given, option, target];

        Assert.NotEqual(0, Run(arguments).ExitCode);
        Assert.Equal("notes", File.ReadAllText(mine));
        Run([.. arguments, "--force"]).Succeeded();
        Assert.NotEqual("notes", File.ReadAllText(mine));
    }

    private static string Sample(string name) => Repository.PathOf($"tests/reference/time-series/sample-{name}.csv");

    /// <summary>The rows for the tests with their default settings, by the tests' names.</summary>
    private static Dictionary<string, Dictionary<string, string>> ReferenceRows(string file, string quantity)
    {
        string[] defaults = ["(form=relative)", "(lags=5)", "(levels=4)"];
        bool IsDefault(string spec) => !spec.Contains('(', StringComparison.Ordinal) || defaults.Any(spec.EndsWith);
        return Reference
            .Rows($"time-series/{file}")
            .Where(row =>
                row["input"] == "sample-forecasts.csv" && row["quantity"] == quantity && IsDefault(row["method"])
            )
            .ToDictionary(row => row["method"].Split('(')[0]);
    }

    /// <summary>200 days, whose returns are all between −0.02 and −0.001.</summary>
    private string WriteForecasts(Func<int, string> forecastOf)
    {
        var rows = Enumerable
            .Range(0, 200)
            .Select(day =>
                string.Create(CultureInfo.InvariantCulture, $"{-0.001 - day * 37 % 100 * 0.00019},{forecastOf(day)}")
            );
        return folder.Write("forecasts.csv", string.Join('\n', rows.Prepend("return,var,es")));
    }

    private Outcome Run(string[] arguments) => folder.Run(["backtest", .. arguments, "--as", "returns"]);

    private JsonArray Results(string[] arguments) =>
        Run([.. arguments, "--json"]).Succeeded().Json["results"]!.AsArray();
}
