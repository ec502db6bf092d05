using Row = System.Collections.Generic.Dictionary<string, string>;

namespace Shortfall.Toolchain.Tests.Scripts;

/// <summary>Built-in tests and ewma, written again in Python and R from the formulas of the manual.</summary>
internal static class BacktestCopies
{
    private const string InPython = """
        import math
        from statistics import NormalDist
        import numpy as np

        def kupiec(x, var, level):
            n, hits, due = len(x), int(np.sum(x < var)), round(len(x) * (1 - level), 9)
            term = lambda count, expected: 2 * count * math.log(count / expected) if count else 0
            ratio = max(term(hits, due) + term(n - hits, n - due), 0)
            return {"statistic": ratio, "p": math.erfc(math.sqrt(ratio / 2))}

        def z1(x, var, es):
            return 1 - float(np.sum((x / es)[x < var])) / int(np.sum(x < var))

        def z2(x, var, es, level):
            return 1 - np.sum((x / es)[x < var]) / (len(x) * (1 - level))

        def depth(pit, level):
            p = 1 - level
            mean = np.mean(np.maximum(p - pit, 0) / p - p / 2)
            return 2 * NormalDist().cdf(-abs(mean) * math.sqrt(len(pit) / (p * (1 / 3 - p / 4))))

        def decay(window, weight):
            return {"weight": weight}

        def volatility(x, model):
            variance = np.mean(x * x)
            for value in x.tolist():
                variance = model["weight"] * variance + (1 - model["weight"]) * value * value
            return math.sqrt(variance)

        def ewma(x, level, model, tail):
            z = NormalDist().inv_cdf(level)
            scale = volatility(x, model) * (1 if tail == "upper" else -1)
            return {"var": scale * z, "es": scale * NormalDist().pdf(z) / (1 - level)}

        def below(x, model, value):
            return NormalDist(0, volatility(x, model)).cdf(value)
        """;

    private const string InR = """
        kupiec <- function(x, var, level) {
          counts <- c(sum(x < var), sum(x >= var))
          ratio <- 2 * sum((counts * log(counts / round(length(x) * c(1 - level, level), 9)))[counts > 0])
          list(statistic = c(LR = max(ratio, 0)), p.value = pchisq(ratio, 1, lower.tail = FALSE))
        }
        z1 <- function(x, var, es) 1 - mean((x / es)[x < var])
        z2 <- function(x, var, es, level) 1 - sum((x / es)[x < var]) / (length(x) * (1 - level))
        depth <- function(pit, level) {
          p <- 1 - level
          2 * pnorm(-abs(mean(pmax(p - pit, 0) / p - p / 2)) * sqrt(length(pit) / (p * (1 / 3 - p / 4))))
        }
        decay <- function(window, weight) list(weight = weight)
        volatility <- function(x, model) {
          variance <- mean(x^2)
          for (value in x) variance <- model$weight * variance + (1 - model$weight) * value^2
          sqrt(variance)
        }
        ewma <- function(x, level, model, tail) {
          z <- qnorm(level)
          volatility(x, model) * (if (tail == "upper") 1 else -1) * c(var = z, es = dnorm(z) / (1 - level))
        }
        below <- function(x, model, value) pnorm(value, sd = volatility(x, model))
        """;

    public static string Ewma(string file) =>
        ScriptProject.Spec(file, "ewma", ", fit=\"decay\", cdf=\"below\", weight=0.94");

    /// <summary>As copies.py and copies.R.</summary>
    public static void WriteTo(ScriptProject project)
    {
        project.Write("copies.py", InPython);
        project.Write("copies.R", InR);
    }

    /// <summary>The rows of <c>shortfall export</c>.</summary>
    public static List<Row> Export(this ScriptProject project, string study)
    {
        project.Run("export", study, "--to", $"{study}.csv", "--force").Succeeded();
        return [.. Reference.ReadCsv(project.Folder.PathOf($"{study}.csv"))];
    }

    /// <summary>Asserts that two sets of exported rows have the same numbers, and the same ones missing.</summary>
    public static void AssertSame(IEnumerable<Row> expected, IEnumerable<Row> actual, params string[] columns)
    {
        foreach (var column in columns)
        {
            Assert.Contains(expected, row => row[column] != "");
            Assert.Equal(expected.Select(row => row[column] == ""), actual.Select(row => row[column] == ""));
            foreach (var (one, other) in expected.Zip(actual).Where(pair => pair.First[column] != ""))
                Assert.Equal(one.Number(column), other.Number(column), tolerance: 1e-9);
        }
    }
}
