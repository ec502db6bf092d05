using System.Globalization;
using static Shortfall.Toolchain.Tests.Scripts.ScriptProject;

namespace Shortfall.Toolchain.Tests.Scripts;

/// <summary>Generators with a state, in real R and Python.</summary>
public sealed class ScriptStateTests : IDisposable
{
    private const string StudentT = ", innovation=student-t(df=5)";

    private readonly ScriptProject project = new();

    public ScriptStateTests()
    {
        project.Write(
            "garch.R",
            """
            garch <- function(n) {
              z <- rt(n + 100, df = 5) * sqrt(3 / 5)
              h <- rep(1, n + 101)
              for (day in seq_along(z)) h[day + 1] <- 0.1 + (0.15 * z[day]^2 + 0.75) * h[day]
              scale <- sqrt(h[-(1:100)])
              list(x = 0.5 + scale[1:n] * z[-(1:100)], mean = rep(0.5, n + 1), scale = scale)
            }
            short <- function(n) list(x = rnorm(n), mean = rep(0, n + 1), scale = rep(1, n))
            flat <- function(n) list(x = rnorm(n), mean = rep(0, n + 1), scale = c(rep(1, n), runif(1) < 0.5))
            own <- function(n, innovation) rep(nchar(innovation), n)
            """
        );
        project.Write(
            "garch.py",
            """
            import numpy as np

            def garch(n, rng):
                z = rng.standard_t(5, n + 100) * 0.6 ** 0.5
                h = [1.0]
                for shock in z.tolist():
                    h.append(0.1 + (0.15 * shock ** 2 + 0.75) * h[-1])
                scale = np.sqrt(h[100:])
                return {"x": 0.5 + scale[:n] * z[100:], "mean": [0.5] * (n + 1), "scale": scale}

            def short(n):
                return {"x": [0] * n, "mean": [0] * (n + 1), "scale": [1] * n}
            """
        );
    }

    public void Dispose() => project.Dispose();

    [Fact]
    public void A_scripted_garch_has_the_next_day_errors_and_the_oracle_of_the_built_in_one()
    {
        var grid = $"""
            grid:
              distribution:
                - garch(omega=0.1, alpha=0.15, beta=0.75, mu=0.5{StudentT})
                - {Spec("garch.R", "garch", StudentT)}
                - {Spec("garch.py", "garch", StudentT)}
              n: 100
              level: 0.95
            """;
        project.Write(
            "next.yaml",
            $"kind: accuracy\ntarget: next-day\nreplications: 2000\nmethods: {{ a: ewma }}\n{grid}"
        );
        project.Write(
            "rolled.yaml",
            $"kind: backtest\nreplications: 300\ntests: du-escanciano\nmethods: {{ a: oracle }}\n{grid}\n  window: 5"
        );

        project.Run("report").Succeeded();

        AssertAgree("next", "bias", "median-absolute-error", "truth");
        AssertAgree("rolled", "exception-rate", "fz0", "rejection-rate");
        Assert.DoesNotContain("does not follow", Report("next") + Report("rolled"));
        Assert.Equal(0, project.Simulated());
    }

    [Fact]
    public void A_wrong_innovation_warns_a_wrong_shape_stops_and_a_declared_key_is_passed_on()
    {
        project.Write(
            "wrong.yaml",
            $"""
            kind: accuracy
            target: next-day
            replications: 20
            grid:
              distribution:
                - {Spec("garch.R", "garch", ", innovation=normal")}
                - {Spec("garch.R", "flat", ", innovation=normal")}
              n: 500
              level: 0.9
            methods:
              a: historical
            """
        );
        project.Study("r", "historical", Spec("garch.R", "short", ", innovation=normal"));
        project.Study("python", "historical", Spec("garch.py", "short", ", innovation=normal"));

        var errors = project.Errors();
        var own = project.Run("sample", Spec("experiments/garch.R", "own", ", innovation=normal"), "--n", "1");

        Assert.Equal(["python", "r"], errors.Keys.Order());
        Assert.All(errors.Values, error => Assert.Contains("as scale, which must have n + 1 = 51 numbers", error));
        Assert.Contains("does not follow the innovation", Report("wrong"));
        Assert.Contains("a scale of 0 or less", Report("wrong"));
        Assert.EndsWith("6", own.Succeeded().Out.Trim());
    }

    [Fact]
    public void A_script_that_sees_an_expanding_window_forecasts_as_the_built_in_method_does()
    {
        project.Write(
            "expanding.yaml",
            $$"""
            kind: backtest
            replications: 3
            tests: []
            grid: { distribution: normal, n: 20, window: expanding(from=30), level: 0.9 }
            methods:
              plain: historical
              mine: {{Spec("copy.py", "historical")}}
            """
        );

        project.Run("report").Succeeded();

        project.AssertCopiesAgree(expectedPairs: 1);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private string Report(string study) => File.ReadAllText(project.Folder.PathOf($"reports/{study}/report.md"));

    /// <summary>The samples are independent. Four standard errors allow for twelve comparisons.</summary>
    private void AssertAgree(string study, params string[] metrics)
    {
        var all = Reference.ReadCsv(project.Folder.PathOf($"reports/{study}/results.csv"));
        foreach (var metric in metrics)
        {
            var rows = all.Where(row => row["metric"] == metric).ToList();
            Assert.Equal(3, rows.Count);
            foreach (var scripted in rows.Skip(1))
            {
                var error = double.Hypot(Number(rows[0]["mcse"]), Number(scripted["mcse"]));
                Assert.Equal(Number(rows[0]["value"]), Number(scripted["value"]), tolerance: 4 * error);
            }
        }
    }
}
