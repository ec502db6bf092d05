using System.Globalization;
using System.Text.Json.Nodes;
using static Shortfall.Toolchain.Tests.Scripts.ScriptProject;

namespace Shortfall.Toolchain.Tests.Scripts;

/// <summary>Users' metrics, and the extras that they can read, in real R and Python.</summary>
public sealed class ScriptMetricTests : IDisposable
{
    private const string InPython = """
        import random, warnings
        def mse(estimate, truth, power):
            return ((estimate - truth) ** power).mean()
        def beyond(estimate, outcome, level):  # a share, less what it should be
            return (outcome < estimate).mean() - (1 - level)
        def noisy(n):
            return n + random.random()
        def first(start):
            return start.mean()
        def picky(estimate, n):
            if n == 30:
                raise ValueError("too few")
            warnings.warn("careful")
            return float("inf") if n == 40 else 1
        def two(estimate):
            return [1, 2]
        def worst(x, level):
            found = {"es": min(x), "start": x[0], "note": "text", "fit": [1, 2]}
            return {**found, "n": 3, "is high": True} if x[0] > 1 else found
        """;

    private const string InR = """
        # The same functions as in Python, on the same lines.
        mse <- function(estimate, truth, power)
          mean((estimate - truth)^power)
        beyond <- function(estimate, outcome, level)  # a share, less what it should be
          mean(outcome < estimate) - (1 - level)
        noisy <- function(n)
          n + runif(1)
        first <- function(start)
          mean(start)
        picky <- function(estimate, n) {
          if (n == 30) {
            stop("too few") }
          warning("careful")
          if (n == 40) Inf else 1 }
        two <- function(estimate)
          c(1, 2)
        worst <- function(x, level) {
          found <- list(es = min(x), start = x[1], note = "text", fit = c(1, 2))
          if (x[1] > 1) c(found, n = 3, "is high" = TRUE) else found }
        """;

    private readonly ScriptProject project = new();

    public ScriptMetricTests()
    {
        project.Write("own.py", InPython);
        project.Write("own.R", InR);
    }

    [Theory]
    [InlineData("own.py")]
    [InlineData("own.R")]
    public void A_metric_is_reported_cached_and_archived_like_a_built_in_one(string file)
    {
        const string Methods = "plain: historical, fitted: normal";
        Write("study", Methods, metrics: []);
        project.Simulated();

        // With 64 replications each is a group of its own, so the errors agree too.
        (string, string)[] metrics =
        [
            ("copy", Spec(file, "mse", ", power=2, goal=low")),
            ("noisy", Spec(file, "noisy")),
        ];
        project.Write("p.csv", "method,metric,value\nplain,copy,9.0");
        const string More = "published: p.csv\nvalues: { mine: { metric: copy, method: plain } }";
        Write("study", Methods, metrics, More);
        Assert.Equal(0, project.Simulated());
        Assert.Equal(Numbers("mse"), Numbers("copy"), (a, b) => Math.Abs(a / b - 1) < 1e-7);
        Assert.InRange(Numbers("noisy")[0], 50, 51);
        Assert.Contains(",copy,", Read("study/comparison.csv"));
        Assert.Contains("mine", Read("study/values.tex"));
        Assert.Contains("Bold", Read("study/tables/metric-copy.tex"));

        Write("study", Methods, [.. metrics, ("beyond", Spec(file, "beyond"))], More);
        Assert.Equal(1, project.Simulated());
        Assert.InRange(Numbers("beyond")[0], -0.1, 0.1);
        project.Run("archive", "--to", "a.zip").Succeeded();
        Assert.NotEqual(0, project.Run("verify", "a.zip", "--recompute").ExitCode);
        var verified = project.Run("verify", "a.zip", "--recompute", "--allow-scripts", "--json").Succeeded();
        Assert.Empty(JsonNode.Parse(verified.Out)!["recomputed"]!["unconfirmed"]!.AsArray());

        project.Write(file, (file == "own.R" ? InR : InPython).Replace("n + r", "2 * n + r"));
        Assert.Equal(0, project.Simulated());
        Assert.InRange(Numbers("noisy")[0], 100, 101);
    }

    [Theory]
    [InlineData("own.py")]
    [InlineData("own.R")]
    public void Errors_warnings_and_infinite_results_are_told_with_their_place(string file)
    {
        Write("picky", "plain: historical", [("m", Spec(file, "picky"))], sizes: "[30, 40, 50]");
        Write("shape", "plain: historical", [("m", Spec(file, "two"))]);
        Write("column", "plain: historical", [("m", Spec(file, "first"))]);

        var errors = project.Errors();

        Assert.Equal(["column", "shape"], errors.Keys.Order());
        Assert.Matches($"{file}:15: 'two' returned .*; it must return one number", errors["shape"]);
        Assert.Matches("column.yaml:6:.*the metric m failed for every cell.*no column 'start'", errors["column"]);
        var report = Read("picky/report.md");
        Assert.Matches("the metric m: line 12: .*too few", report);
        Assert.Matches("the metric m: line 13: .*careful", report);
        Assert.Contains("the metric m: the function returned a value that is infinite", report);
    }

    [Theory]
    [InlineData("own.py")]
    [InlineData("own.R")]
    public void Extras_are_exported_and_reach_metrics_however_the_work_was_cut(string file)
    {
        var methods = $"plain: historical, mine: '{Spec(file, "worst")}'";
        (string, string)[] metrics = [("first", Spec(file, "first"))];
        Write("study", methods, metrics, replications: 2);
        project.Simulated();
        Write("study", methods, metrics);
        project.Run("report", "--shard", "1/2").Succeeded();
        project.Simulated();
        project.Run("export", "study", "--to", "cut.csv").Succeeded();
        project.Run("export", "study", "--to", "whole.csv", "--store", "other").Succeeded();

        Assert.Equal(
            File.ReadAllText(project.Folder.PathOf("whole.csv")),
            File.ReadAllText(project.Folder.PathOf("cut.csv"))
        );
        Assert.EndsWith("warning,start,extra_n,is_high", File.ReadLines(project.Folder.PathOf("cut.csv")).First());
        var rows = Reference.ReadCsv(project.Folder.PathOf("cut.csv")).ToLookup(row => row["method"]);
        Assert.All(rows["plain"], row => Assert.Equal("", row["start"]));
        Assert.All(rows["mine"], row => Assert.Equal(Parse(row["start"]) > 1 ? "1" : "", row["is_high"]));
        var sample = project.Run("sample", "normal", "--n", "50", "--seed", "1", "--replication", "5").Succeeded();
        Assert.Equal(Parse(sample.Out.Split('\n')[0]), Parse(rows["mine"].ElementAt(5)["start"]));
        Assert.Equal(rows["mine"].Average(row => Parse(row["start"])), Numbers("first")[0], 7);
    }

    [Theory]
    [InlineData("days.py", "")]
    [InlineData("days.py", ", fit=\"nothing\"")]
    [InlineData("days.R", "")]
    [InlineData("days.R", ", fit=\"nothing\"")]
    public void A_forecasters_extras_are_averaged_over_each_path(string file, string fit)
    {
        project.Write(
            "days.py",
            """
            def nothing(x): return 0
            def forecast(x, level, model=None): return {"var": -2, "es": -3, "last": x[-1], "days": len(x)}
            def overall(last): return last.mean()
            """
        );
        project.Write(
            "days.R",
            """
            nothing <- function(x) 0
            forecast <- function(x, level, model = NULL) c(var = -2, es = -3, last = tail(x, 1), days = length(x))
            overall <- function(last) mean(last)
            """
        );
        project.Write(
            "study.yaml",
            $$"""
            kind: backtest
            seed: 1
            replications: 4
            grid: { distribution: normal, n: 20, window: 10, level: 0.9 }
            methods: { plain: historical, mine: '{{Spec(file, "forecast", fit)}}' }
            tests: [kupiec]
            metrics: { overall: '{{Spec(file, "overall")}}' }
            """
        );
        project.Simulated();
        project.Run("export", "study", "--to", "paths.csv").Succeeded();

        var rows = Reference.ReadCsv(project.Folder.PathOf("paths.csv")).Where(row => row["method"] == "mine").ToList();
        var path = project.Run("sample", "normal", "--n", "30", "--seed", "1", "--replication", "2").Succeeded();
        Assert.Equal(path.Out.Split('\n')[9..29].Average(Parse), Parse(rows[2]["last"]), 12);
        Assert.All(rows, row => Assert.Equal(("20", "10"), (row["days"], row["extra_days"])));
        Assert.Equal(rows.Average(row => Parse(row["last"])), Numbers("overall")[0], 7);
    }

    [Fact]
    public void A_generator_gives_outcomes_from_its_state_or_afresh_and_a_simulated_truth_brings_its_error()
    {
        project.Write(
            "draw.py",
            """
            def plain(n, rng):
                return rng.standard_normal(n)
            def stateful(n, rng):
                return {"x": plain(n, rng), "mean": [0] * n + [100], "scale": [1] * (n + 1)}
            def exact(level):
                return -1.755
            def after(outcome):
                return outcome.mean()
            def true(truth):
                return truth.mean()
            """
        );
        string[] generators =
        [
            Spec("draw.py", "plain"),
            Spec("draw.py", "stateful", ", innovation=normal, truth=\"exact\""),
        ];
        (string, string)[] metrics = [("after", Spec("draw.py", "after")), ("true", Spec("draw.py", "true"))];
        Write("study", "plain: historical", metrics, distribution: $"['{string.Join("', '", generators)}']");

        project.Simulated();

        // The mean of 64 standard normals has an error of 1/8.
        Assert.InRange(Numbers("after")[0], -0.5, 0.5);
        Assert.InRange(Numbers("after")[2], 99.5, 100.5);
        Assert.True(Numbers("truth")[1] > 0);
        Assert.Equal(Numbers("truth"), Numbers("true"), (a, b) => Math.Abs(a - b) < 1e-7);
    }

    [Fact]
    public void Precision_can_go_by_a_metric()
    {
        // The outcomes are standard normal, so 400 of them give this error.
        project.Write("after.R", "after <- function(outcome) mean(outcome)");
        Write(
            "study",
            "plain: historical",
            [("after", Spec("after.R", "after"))],
            "precision: { metric: after, mcse: 0.05 }"
        );

        project.Simulated();

        Assert.InRange(project.Result("study", "after", "mcse"), 0.025, 0.05);
        Assert.InRange(project.Result("study", "after", "replications"), 256, 1024);
    }

    public void Dispose() => project.Dispose();

    private static double Parse(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private string Read(string report) => File.ReadAllText(project.Folder.PathOf($"reports/{report}"));

    /// <summary>The value and the error of each method that has them.</summary>
    private List<double> Numbers(string metric) =>
        [
            .. from row in Reference.ReadCsv(project.Folder.PathOf("reports/study/results.csv"))
            where row["metric"] == metric && row["value"].Length > 0
            from column in new[] { "value", "mcse" }
            select Parse(row[column]),
        ];

    private void Write(
        string name,
        string methods,
        (string Name, string Spec)[] metrics,
        string more = "",
        string sizes = "50",
        int replications = 64,
        string distribution = "normal"
    ) =>
        project.Write(
            $"{name}.yaml",
            $$"""
            kind: accuracy
            replications: {{replications}}
            grid: { distribution: {{distribution}}, n: {{sizes}}, level: 0.9 }
            methods: { {{methods}} }
            metrics:
              { {{string.Join(", ", metrics.Select(metric => $"{metric.Name}: '{metric.Spec}'"))}} }
            {{more}}
            """
        );
}
