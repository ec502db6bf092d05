using System.Globalization;
using System.Text.Json.Nodes;
using Shortfall.Toolchain.Tests.Steps;
using static Shortfall.Toolchain.Tests.Scripts.ScriptProject;

namespace Shortfall.Toolchain.Tests.Scripts;

/// <summary>How a study tells of its scripts' failures and warnings.</summary>
public sealed class ScriptIncidentTests : IDisposable
{
    private readonly ScriptProject project = new();

    public void Dispose() => project.Dispose();

    [Theory]
    [InlineData(
        "m.R",
        "f <- function(x, level) {\n  if (x[1] > 0) warning('slow')\n  if (x[1] < -1) stop('bad')\n  x[1]\n}"
    )]
    [InlineData(
        "m.py",
        "def f(x, level):\n    if x[0] > 0: __import__('warnings').warn('slow')\n    assert x[0] >= -1, 'bad'\n    return x[0]"
    )]
    public void Warnings_are_counted_like_failures_in_the_export_the_report_and_the_terminal(string file, string text)
    {
        project.Write(file, text);
        project.Study("study", Spec(file, "f"), replications: 200);
        project.Run("export", "study", "--to", "e.csv").Succeeded();
        var rows = Reference.ReadCsv(project.Folder.PathOf("e.csv"));
        var warned = rows.Count(row => row["warning"].EndsWith("slow", StringComparison.Ordinal));
        var failed = rows.Count(row => row["estimate"] == "");
        Assert.All(rows, row => Assert.Equal(IsPositive(row["estimate"]), row["warning"] != ""));
        Assert.InRange(warned, 70, 130);

        project.Run("report").Succeeded();
        var said = project.Run("report").Succeeded().Out;
        Assert.Matches($"“mine” failed in {failed} replications, up to .*% of a cell: line 3: .*bad", said);
        Assert.Matches($"“mine” gave {warned} warnings, up to .*% of a cell: line 2: .*slow", said);
        Assert.Matches($"slow \\| 1 \\| {warned} replications", project.Read("reports/study/report.md"));
        Assert.Equal(failed, project.Result("study", "bias", "failures"));

        var incidents = JsonNode.Parse(project.Run("report", "--json").Out)!["reports"]![0]!["incidents"]!.AsArray();
        Assert.Equal(
            [$"failure {failed}", $"warning {warned}"],
            incidents.Select(each => $"{each!["kind"]} {each["count"]}")
        );

        static bool IsPositive(string estimate) =>
            estimate != "" && double.Parse(estimate, CultureInfo.InvariantCulture) > 0;
    }

    [Fact]
    public void A_warning_reaches_its_own_series_from_a_bootstrap_a_rolling_forecast_and_a_generator()
    {
        project.Write(
            "m.py",
            """
            import warnings
            def f(x, level):
                if level > 0.92: warnings.warn("high")
                return {"var": sorted(x)[3], "es": sum(sorted(x)[:3]) / 3}
            def draw(n, rng):
                warnings.warn("drawn")
                return rng.standard_normal(n)
            """
        );
        const string Grid = "distribution: normal, n: 40, level: [0.9, 0.95]";
        var method = Spec("m.py", "f");
        Write("coverage", "coverage", $"{Grid}, resamples: 50", $"percentile(estimator={method})");
        Write("backtest", "backtest", $"{Grid}, window: 40", method, "tests: [kupiec]");
        Write(
            "fit",
            "goodness-of-fit",
            $"distribution: '{Spec("m.py", "draw")}', n: 40, significance: 0.5",
            "anderson-darling",
            "model: normal"
        );

        foreach (var study in new[] { "coverage", "backtest" })
        {
            Assert.Equal(
                ["0.9 ", "0.95 line 3: UserWarning: high"],
                Exported(study, row => $"{row["level"]} {row["warning"]}")
            );
        }
        Assert.Equal(["the generator: line 6: UserWarning: drawn"], Exported("fit", row => row["warning"]));

        var said = project.Run("report").Succeeded().Out;
        Assert.Equal(2, said.Split("“mine” gave 30 warnings, up to 100%").Length - 1);
        Assert.Contains("every method gave 60 warnings", said);
    }

    [Fact]
    public void A_function_that_never_succeeds_fails_its_study_and_one_that_succeeds_somewhere_does_not()
    {
        project.Write("m.py", "def typo(x, level): return nosuch\ndef deep(x, level, k): return x[k]");
        project.Write("g.py", "def draw(n): return 1 / 0\ndef exact(level): return -1");
        project.Study("method", Spec("m.py", "typo"));
        project.Study("generator", Spec("copy.py", "historical"), Spec("g.py", "draw", ", truth=\"exact\""));
        project.Study("swept", Spec("m.py", "deep", ", k=[1, 1000]"));
        Write(
            "nested",
            "coverage",
            "distribution: normal, n: 40, level: 0.9, resamples: 50",
            $"basic(estimator={Spec("m.py", "typo")})"
        );
        Write(
            "rolled",
            "backtest",
            "distribution: normal, n: 40, level: 0.9, window: 40",
            Spec("m.py", "typo"),
            "tests: [kupiec]"
        );

        var outcome = project.Run("report");
        Assert.Equal(2, outcome.ExitCode);
        foreach (var study in new[] { "method", "nested", "rolled" })
        {
            Assert.Matches(
                $"{study}: .*m.py: 'typo' failed in every replication of every cell: line 1: NameError",
                outcome.Error
            );
        }
        Assert.Matches("generator: .*g.py: 'draw' failed in every replication .*ZeroDivisionError", outcome.Error);
        Assert.Equal(["swept"], Directory.GetDirectories(project.Folder.PathOf("reports")).Select(Path.GetFileName));
        Assert.Contains("failed in 20 replications, up to 100% of a cell", outcome.Out);

        Assert.Contains("'typo' failed in every", project.Run("archive", "method", "--to", "a.zip").Error);
        project.Run("export", "method", "--to", "e.csv").Succeeded();
    }

    [Fact]
    public void The_report_names_a_script_that_cannot_be_repeated()
    {
        project.Write("m.py", "# shortfall: not repeatable\nimport os\ndef f(x, level): return os.urandom(1)[0]");
        project.Study("study", Spec("m.py", "f"));
        project.Run("report").Succeeded();
        Assert.Contains("The script m.py declares that it cannot be repeated", project.Read("reports/study/report.md"));
    }

    private void Write(string name, string kind, string grid, string method, string more = "") =>
        project.Write(
            $"{name}.yaml",
            $"kind: {kind}\nreplications: 30\ngrid: {{ {grid} }}\nmethods:\n  mine: {method}\n{more}"
        );

    private IEnumerable<string> Exported(string study, Func<Dictionary<string, string>, string> describe)
    {
        project.Run("export", study, "--to", $"{study}.csv").Succeeded();
        return Reference.ReadCsv(project.Folder.PathOf($"{study}.csv")).Select(describe).Distinct();
    }
}
