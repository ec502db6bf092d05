using System.Text.Json.Nodes;
using Shortfall.Toolchain.Tests.Slurm;
using Shortfall.Toolchain.Tests.Steps;
using static Shortfall.Toolchain.Tests.Scripts.BacktestCopies;
using static Shortfall.Toolchain.Tests.Scripts.ScriptProject;

namespace Shortfall.Toolchain.Tests.Scripts;

/// <summary>Users' functions as the tests of a backtest.</summary>
public sealed class ScriptTestTests : IDisposable
{
    private const string Simulated = ", p-value=simulated";

    private static readonly string Returns = Repository.PathOf("tests/reference/time-series/sample-garch.csv");

    private readonly ScriptProject project = new();

    public ScriptTestTests() => WriteTo(project);

    public void Dispose() => project.Dispose();

    [Theory]
    [InlineData("copies.py", "lower")]
    [InlineData("copies.R", "upper")]
    public void Copies_of_tests_give_the_built_in_values_of_each_path(string file, string tail)
    {
        project.Write(
            "study.yaml",
            $$"""
            kind: backtest
            replications: 12
            tail: {{tail}}
            simulations: 39
            grid:
              distribution: garch(omega=0.02, alpha=0.08, beta=0.9, innovation=student-t(df=5))
              n: 60
              window: 50
              level: [0.9, 0.975]
            methods: { truth: oracle, plain: historical, fitted: student-t }
            tests:
              kupiec: kupiec
              z1: acerbi-szekely-z1
              z2: acerbi-szekely-z2
              depth: du-escanciano
              my kupiec: {{Spec(file, "kupiec")}}
              my z1: {{Spec(file, "z1", Simulated)}}
              my z2: {{Spec(file, "z2", Simulated)}}
              my depth: {{Spec(file, "depth")}}
            """
        );
        project.Run("report", "--shard", "1/2", "--jobs", "1").Succeeded();
        project.Run("report", "--shard", "2/2", "--jobs", "2").Succeeded();
        Assert.Equal(0, project.Simulated());

        var rows = project.Export("study").ToLookup(row => row["test"]);
        foreach (var test in (string[])["kupiec", "z1", "z2"])
            AssertSame(rows[test], rows[$"my {test}"], "statistic", "p_value");
        AssertSame(rows["depth"], rows["my depth"], "p_value");
        Assert.Contains("my depth is undefined: it needs the pit", project.Read("reports/study/report.md"));
    }

    [Fact]
    public void A_tests_failures_and_warnings_are_its_own_and_an_archive_holds_its_script()
    {
        const string Moody = """
            # shortfall: not repeatable
            moody <- function(x) {
              if (x[1] < 0) stop("bad")
              warning("slow")
              0.5
            }
            """;
        project.Write("moody.R", Moody);
        WriteStudy("study", $"{{ plain: kupiec, mine: '{Spec("moody.R", "moody")}' }}", Spec("copy.py", "historical"));

        var rows = project.Export("study").ToLookup(row => row["test"]);
        var failed = rows["mine"].Count(row => row["failure"] == "line 3: bad");
        Assert.InRange(failed, 1, 19);
        Assert.All(rows["mine"], row => Assert.Equal(row["p_value"] == "" ? "" : "line 4: slow", row["warning"]));
        Assert.All(rows["plain"], row => Assert.Equal("", row["failure"] + row["warning"]));

        var said = project.Run("report").Succeeded().Out;
        Assert.Matches($"“mine” failed in {failed} replications, up to .*% of a cell: line 3: bad", said);
        Assert.Contains($"“mine” gave {20 - failed} warnings", said);
        var report = project.Read("reports/study/report.md");
        Assert.Contains("mine: line 3: bad", report);
        Assert.Contains("moody.R declares that it cannot be repeated", report);

        project.Run("archive", "--to", "a.zip").Succeeded();
        Assert.Contains("experiments/moody.R", project.Run("verify", "a.zip", "--recompute").Error);
        project.Run("verify", "a.zip", "--recompute", "--allow-scripts").Succeeded();
    }

    [Fact]
    public void A_new_label_simulates_nothing_and_an_edit_only_the_tests_own_series()
    {
        WriteStudy("study", $"[kupiec, '{Spec("copies.py", "kupiec")}']");
        var atFirst = project.Simulated();
        var series = project.Series().Count;

        WriteStudy("study", $"{{ a: kupiec, b: '{Spec("copies.py", "kupiec")}' }}");
        Assert.True(atFirst > 0);
        Assert.Equal(0, project.Simulated());
        Assert.Contains(",b,", project.Read("reports/study/results.csv"));

        File.AppendAllText(project.Folder.PathOf("experiments/copies.py"), "# edited\n");
        project.Run("report").Succeeded();
        Assert.Equal(series + 1, project.Series().Count);
    }

    [Fact]
    public void A_test_and_a_forecaster_with_a_fit_run_on_Slurm()
    {
        using var cluster = new LoopbackCluster();
        project.Variables[cluster.Variable.Name] = cluster.Variable.Value;
        var tests = $"{{ z2: acerbi-szekely-z2, mine: '{Spec("copies.R", "z2", Simulated)}' }}";
        WriteStudy("study", tests, Ewma("copies.py"));

        project.Run("report", "--executor", "slurm").Succeeded();

        var rows = project.Export("study").ToLookup(row => row["test"]);
        AssertSame(rows["z2"], rows["mine"], "statistic", "p_value");
    }

    [Theory]
    [InlineData("bad.py", "def pair(x): return [1, 2]\ndef other(x, y): return 1\ndef large(x): return 7")]
    [InlineData("bad.R", "pair <- function(x) 1:2\nother <- function(x, y) 1\nlarge <- function(x) 7")]
    public void A_mistake_stops_the_study_with_its_place_and_cause(string file, string text)
    {
        project.Write(file, text);
        foreach (var function in (string[])["pair", "other", "large", "absent"])
            WriteStudy(function, $"{{ mine: '{Spec(file, function)}' }}");

        var errors = project.Errors();

        Assert.Matches($"{file}:1: 'pair' returned .*; it must return one number, or", errors["pair"]);
        Assert.Matches($"{file}:2: 'other' cannot be called with x: .*'y'", errors["other"]);
        Assert.Matches($"{file}: 'large' failed in every replication.*p-value=simulated", errors["large"]);
        Assert.Contains("'absent' is not a function of this script", errors["absent"]);
    }

    [Fact]
    public void The_command_adds_a_test_to_the_built_in_ones()
    {
        var kupiec = Spec("experiments/copies.R", "kupiec");
        var z2 = Spec("experiments/copies.py", "z2", Simulated);

        var tests = TestsOf(Returns, "--method", "ewma", "--window", "250", "--test", kupiec, "--test", z2);

        Assert.Equal(14, tests.Count);
        Assert.Equal((double)tests["kupiec"]!["p"]!, (double)tests[12]!["p"]!, tolerance: 1e-9);
        Assert.Equal((double)tests["acerbi-szekely-z2"]!["p"]!, (double)tests[13]!["p"]!);
        Assert.Equal(["script", "simulated"], tests.Skip(12).Select(test => (string)test.Value!["p_from"]!));
    }

    [Fact]
    public void A_test_gets_the_forecasts_of_a_file_as_far_as_it_has_them()
    {
        project.Write("own.py", "def f(volatility): return {'statistic': sum(volatility), 'p': 1}\ndef g(x): 1 / 0");
        project.Folder.Write("desk.csv", "pnl,var,sd\n0.01,0.02,1\n-0.03,0.02,2\n0.02,0.02,4\n-0.01,0.02,8\n");
        string[] given = ["desk.csv", "--column", "pnl", "--as", "returns", "--var", "var", "--level", "0.9", "--test"];
        var sum = Spec("experiments/own.py", "f");

        Assert.Equal(15, (double)TestsOf([.. given, sum, "--volatility", "sd"])[12]!["statistic"]!);
        Assert.Equal("it needs forecasts of the volatility", (string)TestsOf([.. given, sum])[12]!["reason"]!);

        var failing = project.Run(["backtest", .. given, Spec("experiments/own.py", "g")]);
        Assert.Equal(1, failing.ExitCode);
        Assert.Contains("line 2: ZeroDivisionError", failing.Out);
    }

    private JsonObject TestsOf(params string[] words) =>
        JsonNode.Parse(project.Run(["backtest", .. words, "--json"]).Succeeded().Out)!["results"]![0]![
            "tests"
        ]!.AsObject();

    private void WriteStudy(string name, string tests, string method = "historical") =>
        project.Write(
            $"{name}.yaml",
            $$"""
            kind: backtest
            replications: 20
            simulations: 19
            grid: { distribution: normal, n: 30, window: 20, level: 0.9 }
            methods: { only: '{{method}}' }
            tests: {{tests}}
            """
        );
}
