using System.Globalization;
using System.Text.Json.Nodes;
using Shortfall.Graph;
using Shortfall.Graph.Store;
using Shortfall.Toolchain.Tests.Building;

namespace Shortfall.Toolchain.Tests.Scripts;

/// <summary>A project with scripts, on which the real command runs with real R and Python.</summary>
internal sealed class ScriptProject : IDisposable
{
    /// <summary>Debian's, which has NumPy.</summary>
    public const string Python = "/usr/bin/python3";

    private const string HistoricalInPython = """
        def historical(x, level, tail):
            m = round(len(x) * (1 - level), 9)
            worst = sorted(x, reverse=tail == "upper")
            whole = int(m)
            last = worst[whole if m > whole else whole - 1]
            return {"var": last, "es": (sum(worst[:whole]) + (m - whole) * last) / m}
        """;

    private const string HistoricalInR = """
        historical <- function(x, level, tail) {
          m <- round(length(x) * (1 - level), 9)
          worst <- sort(x, decreasing = tail == "upper")
          last <- worst[ceiling(m)]
          c(var = last, es = (sum(worst[seq_len(floor(m))]) + (m - floor(m)) * last) / m)
        }
        """;

    public ScriptProject()
    {
        Write("copy.py", HistoricalInPython);
        Write("copy.R", HistoricalInR);
        Variables["SHORTFALL_PYTHON"] = Python;
        Variables["XDG_CACHE_HOME"] = Folder.PathOf("cache");
    }

    public ScratchFolder Folder { get; } = new();

    public Dictionary<string, string> Variables { get; } = [];

    private (string, string)[] Environment => [.. Variables.Select(variable => (variable.Key, variable.Value))];

    public static string Spec(string file, string function, string more = "") =>
        $"script(file=\"{file}\", function=\"{function}\"{more})";

    public string Write(string name, string text) => Folder.Write($"experiments/{name}", text + "\n");

    /// <summary>Writes an accuracy study of one method, labelled mine.</summary>
    public string Study(string name, string method, string distribution = "normal", int replications = 20) =>
        Write(
            $"{name}.yaml",
            $"""
            kind: accuracy
            replications: {replications}
            grid:
              distribution: {distribution}
              n: 50
              level: 0.9
            methods:
              mine: {method}
            """
        );

    /// <summary>
    /// It heeds Ctrl-C even if the tests were started in the background, where that signal is ignored.
    /// </summary>
    public ChildProcess Start(params string[] words) =>
        new(Folder.Root, ["env", "--default-signal=INT", .. ChildProcess.Shortfall(), .. words], Environment);

    public Finished Run(params string[] words) => RunThrough(wrapper: [], words);

    /// <param name="wrapper">The words of a program that starts the command.</param>
    public Finished RunThrough(string[] wrapper, params string[] words) =>
        Finished.Run(Folder.Root, [.. wrapper, .. ChildProcess.Shortfall(), .. words], Environment);

    /// <summary>Runs <c>report</c>, and returns how many chunks it simulated.</summary>
    public int Simulated() =>
        (int)JsonNode.Parse(Run("report", "--json").Succeeded().Out)!["stages"]!["simulate"]!["ran"]!;

    /// <summary>Runs <c>report</c>, and returns the error of each study that failed.</summary>
    public Dictionary<string, string> Errors(params string[] options)
    {
        var failures = JsonNode.Parse(Run(["report", "--json", .. options]).Out)!["failures"]!.AsArray();
        return failures.ToDictionary(failure => (string)failure!["experiment"]!, failure => (string)failure!["error"]!);
    }

    /// <summary>Writes a script, and a study of its function f that is named like it, with a dash for the dot.</summary>
    public void StudyOf(string file, string text, int replications = 20)
    {
        Write(file, text);
        Study(file.Replace('.', '-'), Spec(file, "f"), replications: replications);
    }

    /// <summary>Every stored series, with its chunks joined.</summary>
    public List<(string Configuration, Frame Frame)> Series(string store = ".shortfall")
    {
        var stored = new ArtifactStore(Folder.PathOf(store));
        var chunks =
            from artifact in stored.List(Stage.Simulate)
            let content = stored.ReadDescribed(artifact)!
            orderby artifact.Key, artifact.Range.Start
            group (artifact.Range, content.Frame) by content.Metadata.Recipe;
        return
        [
            .. chunks.Select(parts => (parts.Key.Configuration, Frame.Join(new(0, parts.Last().Range.End), parts))),
        ];
    }

    /// <summary>
    /// Asserts that the series of copy.py and copy.R are those of the built-in estimator, row by row.
    /// </summary>
    public void AssertCopiesAgree(int expectedPairs)
    {
        const string Script = "script(function=\"historical\")";
        var series = Series();
        var copies = series.FindAll(one => one.Configuration.Contains(Script, StringComparison.Ordinal));
        Assert.Equal(expectedPairs, copies.Count);
        foreach (var (configuration, copy) in copies)
        {
            var builtIn = configuration
                .Replace($"(estimator={Script})", "")
                .Replace($"estimator={Script},", "")
                .Replace(Script, "historical");
            foreach (var (name, values) in series.Single(one => one.Configuration == builtIn).Frame.Columns)
            {
                if (values is double[] expected)
                    Assert.Equal(expected, copy.Column<double>(name), (a, b) => Math.Abs(a - b) <= 1e-12);
            }
        }
    }

    public double Result(string study, string metric, string column = "value")
    {
        var rows = Reference.ReadCsv(Folder.PathOf($"reports/{study}/results.csv"));
        return double.Parse(rows.Single(row => row["metric"] == metric)[column], CultureInfo.InvariantCulture);
    }

    public void Dispose() => Folder.Dispose();
}
