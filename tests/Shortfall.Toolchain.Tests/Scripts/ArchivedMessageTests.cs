using System.Text.Json.Nodes;

namespace Shortfall.Toolchain.Tests.Scripts;

/// <summary>A script whose errors are worded otherwise when its archive is recomputed.</summary>
public sealed class ArchivedMessageTests : IDisposable
{
    // One message for all failures, or another for each.
    private const string Script = """
        import os, shutil
        def worst(x, level):
            if x[0] > float(os.environ.get("LIMIT", 0)):
                raise ValueError(os.environ.get("WORDS") or f"no fit at 0x{int(x[0] * 1e9)}")
            return min(x)
        def copy(inputs, out):
            shutil.copy(inputs["replications"], out)
        """;

    private readonly ScriptProject project = new();

    [Fact]
    public void Other_words_are_unconfirmed_even_where_they_regroup_the_failures_and_other_counts_fail()
    {
        project.Write("mine.py", Script);
        var manifest = project.Study("study", ScriptProject.Spec("mine.py", "worst"));
        var step = ScriptProject.Spec("mine.py", "copy");
        File.AppendAllText(manifest, $"steps:\n  copy:\n    run: {step}\n    needs: [replications]\n");
        project.Run("archive", "--to", "a.zip").Succeeded();
        string[] recompute = ["verify", "a.zip", "--recompute", "--allow-scripts", "--json"];

        project.Variables["WORDS"] = "keine Anpassung";
        var found = JsonNode.Parse(project.Run(recompute).Succeeded().Out)!["recomputed"]!;
        var unconfirmed = found["unconfirmed"]!.AsArray().Select(file => (string)file!["file"]!).ToList();
        Assert.Contains(unconfirmed, name => name.Contains("/series/"));
        Assert.Contains(unconfirmed, name => name.Contains("/summaries/"));
        Assert.Contains("reports/study/report.md", unconfirmed);
        Assert.Contains("reports/study/steps/copy/replications.csv", unconfirmed);
        Assert.Contains("reports/study/results.csv", found["confirmed"]!.AsArray().Select(name => (string?)name));

        project.Variables["LIMIT"] = "0.5";
        Assert.Equal(1, project.Run(recompute).ExitCode);
    }

    public void Dispose() => project.Dispose();
}
