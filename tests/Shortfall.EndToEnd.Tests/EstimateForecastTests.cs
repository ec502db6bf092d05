using System.Globalization;
using System.Text.Json.Nodes;
using Shortfall.Analysis;
using Shortfall.Analysis.Estimates;
using Shortfall.Data;

namespace Shortfall.EndToEnd.Tests;

public sealed class EstimateForecastTests : IDisposable
{
    private const string Filtered = "filtered(volatility=garch,estimator=historical)";

    private static readonly string Returns = Repository.PathOf("tests/reference/time-series/sample-garch.csv");

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_default_forecasts_stand_apart_from_the_results_and_agree_with_other_programs()
    {
        var outcome = folder.Run("estimate", Returns, "--json").Succeeded();
        Assert.All(outcome.Json["results"]!.AsArray(), result => Assert.Equal("long-run", (string?)result!["target"]));
        Assert.Contains("see the forecast", outcome.Error);

        string[] methods = [Filtered, "gjr(innovation=student-t)", "ewma(lambda=0.94)"];
        var forecasts = outcome.Json["next_day"]!.AsArray();
        Assert.Equal(methods.Length, forecasts.Count);
        foreach (var (method, forecast) in methods.Zip(forecasts))
        {
            Agree(method, "var", forecast!["var"]);
            Agree(method, "es", forecast["es"]);
            Assert.Equal("day", (string?)forecast["period"]);
            Assert.Equal(Reference.ReadCsv(Returns)[^1]["date"], (string?)forecast["after"]);
        }
    }

    [Theory]
    [InlineData("--level", "0.975")]
    [InlineData("--interval", "bca")]
    public void A_named_forecast_has_no_interval_and_no_warning_of_clusters(string option, string value)
    {
        var outcome = folder.Run("estimate", Returns, "--method", "garch", option, value, "--json").Succeeded();
        var result = Assert.Single(outcome.Json["results"]!.AsArray())!;
        Agree("garch", "es", result["es"]);
        Assert.Null(result["interval"]);
        Assert.Empty(outcome.Json["next_day"]!.AsArray());
        Assert.Equal("", outcome.Error);
    }

    [Fact]
    public void A_block_interval_gets_its_own_caveat_and_no_advice_to_use_it()
    {
        const string Advice = "--interval block allows";
        const string Caveat = "even block intervals are too narrow";

        var block = folder.Run("estimate", Returns, "--method", "historical", "--interval", "block").Succeeded();
        Assert.Contains("give --method filtered", block.Error);
        Assert.Contains(Caveat, block.Error);
        Assert.DoesNotContain(Advice, block.Error);

        var other = folder.Run("estimate", Returns, "--method", "historical", "--interval", "percentile").Succeeded();
        Assert.Contains(Advice, other.Error);
        Assert.DoesNotContain(Caveat, other.Error);
    }

    [Theory]
    [InlineData("returns", "values")]
    [InlineData("prices", "log-returns")]
    public void A_horizon_sums_the_returns_of_a_file_and_the_log_returns_of_prices(string kind, string summand)
    {
        List<double> prices = [100];
        var returns = Reference.ReadCsv(Returns).Select(row => row.Number("return")).ToList();
        foreach (var logReturn in returns)
            prices.Add(prices[^1] * Math.Exp(logReturn));
        var text = string.Join('\n', (kind == "prices" ? prices : returns).Select(Number));

        var outcome = folder.Pipe(
            text,
            "estimate",
            "-",
            "--as",
            kind,
            "--method",
            "garch",
            "--horizon",
            "10",
            "--json"
        );
        var horizon = outcome.Succeeded().Json["horizon"]![0]!;
        Assert.Equal(summand, (string?)horizon["sum_of"]);
        Agree("garch", "es_10_days_square_root", horizon["square_root_es"]);
        var simulated = Row("simulated.csv", "garch", "es_10_days").Number("value");
        Assert.InRange((double)horizon["es_mcse"]!, 1e-5, 2e-4);
        Assert.Equal(simulated, (double)horizon["es"]!, 4 * (double)horizon["es_mcse"]!);
    }

    [Theory]
    [InlineData("return", "7", "week")]
    [InlineData("return", "31 30", "month")]
    [InlineData("loss", "1 1 1 1 3", "day")]
    [InlineData("loss", "1 0 4 2", null)]
    [InlineData("loss", "1 9 4 2", null)]
    [InlineData("loss", "", null)]
    [InlineData("return", "", "period")]
    public void Only_a_series_in_time_has_a_next_period(string heading, string steps, string? period)
    {
        var days = steps.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(int.Parse).ToArray();
        var date = new DateTime(2000, 1, 3);
        List<string> lines = [days.Length == 0 ? heading : $"date,{heading}"];
        for (var i = 0; i < 120; i++)
        {
            var value = Number(Math.Sin(i * i) + (heading == "loss" ? 1 : 0));
            date = date.AddDays(days.Length == 0 ? 0 : days[i % days.Length]);
            lines.Add(days.Length == 0 ? value : $"{date:yyyy-MM-dd},{value}");
        }

        var json = folder
            .Pipe(string.Join('\n', lines), "estimate", "-", "--interval", "none", "--json")
            .Succeeded()
            .Json;
        Assert.Equal(period, (string?)json["next_day"]!.AsArray().FirstOrDefault()?["period"]);
        Assert.Equal(period is null, json["notes"]!.ToJsonString().Contains("No forecast"));
    }

    [Theory]
    [InlineData("--horizon 0", 2, "from 1 to")]
    [InlineData("--horizon 5 --method normal", 2, "needs a method that forecasts")]
    [InlineData("--interval bca(estimator=garch)", 2, "does not keep that order")]
    [InlineData("--horizon 5", 1, "--horizon was not used")]
    [InlineData("--horizon 5 --method garch", 1, "no estimate for the horizon")]
    public void A_forecast_that_cannot_be_made_fails_the_command(string options, int exitCode, string cause)
    {
        var outcome = folder.Pipe("-1\n3\n2", ["estimate", "-", .. options.Split(' ')]);
        Assert.Equal(exitCode, outcome.ExitCode);
        Assert.Contains(cause, outcome.Error);
    }

    [Theory]
    [InlineData(1_000_000, 3)]
    [InlineData(1_000_001, 0)]
    public void The_default_forecasts_give_way_on_very_many_values_and_say_so(int n, int forecasts)
    {
        var series = new DataSeries
        {
            Name = "x",
            Kind = DataKind.Returns,
            Values = new double[n],
            Lines = [],
        };
        List<string> notes = [];
        Assert.Equal(
            forecasts,
            ForecastChoice.For(series, new NextPeriod("day", After: null, WhyNotInTime: null), notes).Length
        );
        Assert.Equal(forecasts == 0, notes.Exists(note => note.Contains("--method filtered")));
    }

    private static string Number(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    private static Dictionary<string, string> Row(string file, string method, string quantity) =>
        Reference
            .Rows($"time-series/{file}")
            .Single(row =>
                row["input"] == "sample-garch.csv"
                && row["method"] == method
                && row["level"] == "0.975"
                && row["quantity"] == quantity
            );

    private static void Agree(string method, string quantity, JsonNode? ours)
    {
        var row = Row("time-series.csv", method, quantity);
        Assert.Equal(row.Number("value"), (double)ours!, row.Number("tolerance"));
    }
}
