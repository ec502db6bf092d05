using System.Text.Json.Nodes;

namespace Shortfall.Toolchain.Tests.Scripts;

public sealed class ScriptEstimateTests : IDisposable
{
    private static readonly string Returns = Repository.PathOf("tests/reference/time-series/sample-garch.csv");

    private readonly ScriptProject project = new();

    public void Dispose() => project.Dispose();

    [Fact]
    public void Estimate_runs_a_script_alone_in_a_filter_and_as_an_interval()
    {
        var copy = ScriptProject.Spec("experiments/copy.py", "historical");
        project.Write("ends.py", "def ends(x, level, confidence):\n    return min(x), confidence");
        string[] methods = ["historical", copy, "filtered", $"filtered(estimator={copy})"];
        string[] options = ["--interval", ScriptProject.Spec("experiments/ends.py", "ends"), "--out", "out", "--json"];
        var output = project.Run([
            "estimate",
            Returns,
            .. options,
            .. methods.SelectMany(method => new[] { "--method", method }),
        ]);

        var results = JsonNode.Parse(output.Succeeded().Out)!["results"]!;
        Close.Relative((double)results[0]!["es"]!, (double)results[1]!["es"]!, 1e-12);
        Close.Relative((double)results[2]!["es"]!, (double)results[3]!["es"]!, 1e-12);
        Assert.Equal(Reference.ReadCsv(Returns).Min(row => row.Number("return")), (double)results[0]!["lower"]!);
        Assert.Equal(0.9, (double)results[0]!["upper"]!);
    }

    [Theory]
    [InlineData("estimate", "--interval=none", "1 call")]
    [InlineData("backtest", "--window=250", "calls")]
    public void A_warning_of_NumPy_is_printed_with_its_count(string command, string option, string count)
    {
        project.Write("m.py", "import numpy\ndef f(x, level): return {'var': -1, 'es': -2 + 1 / numpy.log(0.0)}");
        var spec = ScriptProject.Spec("experiments/m.py", "f");

        var output = project.Run([command, Returns, .. option.Split('='), "--method", spec]).Succeeded();

        Assert.Matches($"m.py warned in .*{count}: line 2: RuntimeWarning: divide by zero", output.Error);
    }

    [Theory]
    [InlineData("def es(x, level):\n    raise ValueError('no luck')", 1, "no luck")]
    [InlineData("def es(x, level:", 2, "bad.py")]
    public void Estimate_says_what_went_wrong_in_a_script(string text, int exitCode, string cause)
    {
        project.Write("bad.py", text);
        var output = project.Run("estimate", Returns, "--method", ScriptProject.Spec("experiments/bad.py", "es"));
        Assert.Equal(exitCode, output.ExitCode);
        Assert.Contains(cause, output.Error);
    }
}
