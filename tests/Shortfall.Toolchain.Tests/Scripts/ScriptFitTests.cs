using System.Text.Json.Nodes;
using Shortfall.Toolchain.Tests.Steps;
using static Shortfall.Toolchain.Tests.Scripts.BacktestCopies;
using static Shortfall.Toolchain.Tests.Scripts.ScriptProject;
using Row = System.Collections.Generic.Dictionary<string, string>;

namespace Shortfall.Toolchain.Tests.Scripts;

/// <summary>Users' forecasters with a fit and a cdf.</summary>
public sealed class ScriptFitTests : IDisposable
{
    // The VaR is the last value that the fit saw, and the ES the last one that the forecast saw.
    private const string LastInPython = """
        import os, random, signal, warnings
        def last(x):
            if x[-1] > 0.015: raise ValueError("too high")
            if x[-1] < -0.015: warnings.warn("low")
            return lambda: x[-1]
        def f(x, model): return {"var": model(), "es": x[-1]}
        def noise(x):
            if os.path.exists("kill"):
                os.remove("kill")
                os.kill(os.getpid(), signal.SIGKILL)
            value = random.random()
            return lambda: value
        def own(x, level, fit): return {"var": -len(fit), "es": -9}
        def any_key(x, level, **keys): return {"var": -len(keys["fit"]), "es": -9}
        def spoil(model):
            model.append(0)
            return {"var": -1, "es": -len(model)}
        def empty(x): return []
        def needy(x, y): return 1
        """;

    private const string LastInR = """
        last <- function(x) {
          if (tail(x, 1) > 0.015) stop("too high")
          if (tail(x, 1) < -0.015) warning("low")
          function() tail(x, 1)
        }
        f <- function(x, model) c(var = model(), es = tail(x, 1))
        noise <- function(x) {
          if (file.exists("kill") && file.remove("kill")) tools::pskill(Sys.getpid(), tools::SIGKILL)
          value <- runif(1)
          function() value
        }
        own <- function(x, level, fit) c(var = -nchar(fit), es = -9)
        any_key <- function(x, level, ...) c(var = -nchar(list(...)$fit), es = -9)
        spoil <- function(model) c(var = -1, es = -(model$calls <- model$calls + 1))
        empty <- function(x) list2env(list(calls = 0))
        needy <- function(x, y) 1
        """;

    private const int Window = 30;

    private static readonly string Returns = Repository.PathOf("tests/reference/time-series/sample-garch.csv");

    private readonly ScriptProject project = new();

    public ScriptFitTests()
    {
        WriteTo(project);
        project.Write("last.py", LastInPython);
        project.Write("last.R", LastInR);
    }

    public void Dispose() => project.Dispose();

    [Theory]
    [InlineData("lower", "40")]
    [InlineData("upper", "expanding(from=10)")]
    public void A_copy_of_ewma_gives_the_built_in_values_between_refits_and_as_an_estimator(string tail, string window)
    {
        var common = $$"""
            replications: 6
            tail: {{tail}}
            methods: { ours: ewma, python: '{{Ewma("copies.py")}}', r: '{{Ewma("copies.R")}}' }
            grid:
              distribution: garch(omega=0.02, alpha=0.08, beta=0.9)
              n: 70
              level: [0.9, 0.975]
            """;
        project.Write("rolled.yaml", $"{common}\n  window: {window}\nkind: backtest\nrefit: 20\ntests: du-escanciano");
        project.Write("once.yaml", $"{common}\nkind: accuracy\ntarget: next-day");

        var rolled = project.Export("rolled").ToLookup(row => row["method"]);
        var once = project.Export("once").ToLookup(row => row["method"]);

        foreach (var copy in (string[])["python", "r"])
        {
            AssertSame(rolled["ours"], rolled[copy], "exceptions", "fz0", "quantile_score", "statistic", "p_value");
            AssertSame(once["ours"], once[copy], "estimate");
        }
    }

    [Theory]
    [InlineData("last.py")]
    [InlineData("last.R")]
    public void The_fit_sees_the_window_of_each_refit_and_its_failure_lasts_until_the_next(string file)
    {
        var values = Reference.ReadCsv(Returns).Select(row => row.Number("return")).ToArray();

        var (days, output) = Roll(Spec($"experiments/{file}", "f", ", fit=\"last\""), "--refit", "7");

        var fitted = days.Select((_, day) => values[Window + day - day % 7 - 1]).ToList();
        Assert.Equal(fitted.Select(last => last > 0.015), days.Select(row => row["var"] == ""));
        foreach (var (day, row) in days.Index().Where(each => each.Item["var"] != ""))
        {
            Assert.Equal(fitted[day], row.Number("var"), tolerance: 1e-7);
            Assert.Equal(values[Window + day - 1], row.Number("es"), tolerance: 1e-7);
        }
        Assert.EndsWith("too high", (string)output["results"]![0]!["gap_reason"]!);
        var lowFits = fitted.Where((last, day) => day % 7 == 0 && last < -0.015).Count();
        Assert.Contains($"warned in {lowFits} calls", output["warnings"]!.ToJsonString());
        Assert.DoesNotContain("stand still", output["warnings"]!.ToJsonString());
    }

    [Theory]
    [InlineData("last.py")]
    [InlineData("last.R")]
    public void A_random_model_is_the_same_on_any_threads_and_after_a_worker_is_killed(string file)
    {
        var method = Spec($"experiments/{file}", "f", ", fit=\"noise\"");
        var alone = Roll(method, "--refit", "100", "--jobs", "1").Days.ConvertAll(row => row["var"]);
        var kill = project.Write("kill", "");

        var shared = Roll(method, "--refit", "100", "--jobs", "2").Days.ConvertAll(row => row["var"]);

        Assert.False(File.Exists(kill));
        Assert.Equal(alone, shared);
        Assert.Equal(alone.Chunk(100).Count(), alone.Distinct().Count());
    }

    [Theory]
    [InlineData("last.py")]
    [InlineData("last.R")]
    public void A_function_with_a_parameter_called_fit_gets_the_key_and_mistakes_are_named(string file)
    {
        project.Study("own", Spec(file, "own", ", fit=\"last\""));
        project.Study("any", Spec(file, "any_key", ", fit=\"mle\""));
        project.Study("absent", Spec(file, "f", ", fit=\"lost\""));
        project.Study("needy", Spec(file, "f", ", fit=\"needy\""));
        project.Study("key", Spec(file, "f", ", fit=\"last\", rate=2"));
        project.Study("taken", Spec(file, "f", ", fit=\"last\", model=2"));
        WriteStudy("spoilt", $"mine: '{Spec(file, "spoil", ", fit=\"empty\"")}'");
        WriteStudy("cdf", $"mine: '{Spec(file, "f", ", fit=\"noise\", cdf=\"empty\"")}'");

        var errors = project.Errors();

        Assert.Equal(["absent", "cdf", "key", "needy", "spoilt", "taken"], errors.Keys.Order());
        Assert.Contains("'lost' is not a function of this script", errors["absent"]);
        Assert.Contains("'f' has the fit 'needy', which cannot be called with x", errors["needy"]);
        Assert.Contains("the spec gives 'rate', which is no parameter of 'f' or of 'last'", errors["key"]);
        Assert.Contains("Shortfall passes 'model' itself", errors["taken"]);
        Assert.Contains("'spoil' gave another result when a call was repeated", errors["spoilt"]);
        Assert.Matches("'f' has a cdf that returned .*; it must return one probability", errors["cdf"]);
    }

    [Fact]
    public void A_script_with_only_a_cdf_stands_still_like_a_built_in_model_and_the_reader_is_told()
    {
        project.Write(
            "normal.R",
            """
            spread <- function(x) sqrt(mean((x - mean(x))^2))
            f <- function(x, level) mean(x) - spread(x) * c(var = qnorm(level), es = dnorm(qnorm(level)) / (1 - level))
            below <- function(x, value) pnorm(value, mean(x), spread(x))
            """
        );
        var still = Spec("normal.R", "f", ", cdf=\"below\"");
        WriteStudy("study", $"ours: normal, still: '{still}', fitted: '{Ewma("copies.R")}'");

        var rows = project.Export("study").ToLookup(row => row["method"]);
        project.Run("report").Succeeded();
        var told = Roll(Spec("experiments/copy.R", "historical"), "--refit", "20").Output["warnings"]![0]!;

        AssertSame(rows["ours"], rows["still"], "fz0", "statistic");
        Assert.Matches(
            "every 20 days, the forecasts of “still” stand still.*fit=",
            project.Read("reports/study/report.md")
        );
        Assert.Matches("every 20 days, the forecasts of script.*copy.R.* stand still.*fit=", (string)told!);
    }

    [Fact]
    public void The_examples_of_the_manual_make_a_study()
    {
        var page = File.ReadAllText(Repository.PathOf("docs/backtest-scripts.md"));
        var blocks = page.Split("```")
            .Where((_, index) => index % 2 == 1)
            .Select(block => block.Split('\n', 2)[1])
            .ToList();
        const string Start =
            "kind: backtest\nreplications: 3\nrefit: 20\ngrid: { distribution: normal, n: 60, level: 0.9 }";
        project.Write("tests.R", blocks[0]);
        project.Write("mine.R", blocks[2]);
        project.Write("study.yaml", $"{Start}\n{blocks[1]}{blocks[3]}");

        var rows = project.Export("study");

        Assert.Equal(["Exact", "Kupiec", "Worst day"], rows.Select(row => row["test"]).Distinct().Order());
        Assert.All(rows, row => Assert.InRange(row.Number("p_value"), 0, 1));
    }

    private (List<Row> Days, JsonNode Output) Roll(string method, params string[] options)
    {
        string[] words = ["backtest", Returns, "--window", $"{Window}", "--method", method, "--forecasts", "f.csv"];
        var output = project.Run([.. words, .. options, "--json"]).Succeeded().Out;
        return ([.. Reference.ReadCsv(project.Folder.PathOf("f.csv"))], JsonNode.Parse(output)!);
    }

    private void WriteStudy(string name, string methods) =>
        project.Write(
            $"{name}.yaml",
            $$"""
            kind: backtest
            replications: 4
            refit: 20
            grid: { distribution: normal, n: 50, window: 20, level: 0.9 }
            methods: { {{methods}} }
            tests: du-escanciano
            """
        );
}
