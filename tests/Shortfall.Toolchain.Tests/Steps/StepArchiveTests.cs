using System.Text.Json.Nodes;
using Shortfall.EndToEnd.Tests.Archives;
using Shortfall.Graph.Store;
using Shortfall.Toolchain.Tests.Building;
using Shortfall.Toolchain.Tests.Scripts;
using static Shortfall.Toolchain.Tests.Steps.StepProject;

namespace Shortfall.Toolchain.Tests.Steps;

/// <summary>An archive of main, which needs a step of other. Both have the same step on their own results.</summary>
public sealed class StepArchiveTests : IDisposable
{
    private const string Count = "reports/other/steps/count/count.csv";

    private readonly ScriptProject project = new();

    public StepArchiveTests()
    {
        project.Write("gather.py", GatherInPython);
        project.Write("count.R", CountInR);
        var own = Step("own", "gather.py", "gather");
        project.StudyWith("other", own, Step("count", "count.R", "count", "replications"));
        project.StudyWith("main", own, Step("all", "gather.py", "gather", "other/count"));
        project.Edit("other.yaml", "replications: 30", "replications: 40");
        project.Run("archive", "main", "--to", "a.zip").Succeeded();
    }

    private string Zip => project.Folder.PathOf("a.zip");

    public void Dispose() => project.Dispose();

    [Fact]
    public void It_is_recomputed_whole_and_restores_without_running_a_step()
    {
        Assert.Contains("experiments/count.R", project.Run("verify", "a.zip", "--recompute").Error);
        var recomputed = JsonNode.Parse(Recompute("--json").Succeeded().Out)!["recomputed"]!;
        Assert.Empty(recomputed["unconfirmed"]!.AsArray());
        Assert.Contains(Count, recomputed["confirmed"]!.AsArray().Select(name => (string)name!));

        project.Report();
        project.Run("restore", "a.zip", "--to", "rendered", "--render", "--allow-scripts").Succeeded();
        Assert.Equal(project.Reports(), FolderContents.Of(project.Folder.PathOf("rendered/reports")));
        Assert.Equal((0, 2), project.Report("rendered/experiments", "--store", "rendered/.shortfall", "--out", "again"));
    }

    [Fact]
    public void A_forged_or_missing_file_of_a_step_fails_in_the_report()
    {
        Archived.Forge(Zip, files => Archived.EditText(files, Count, text => text.Replace("40", "41")));
        AssertFails($"{Count} differs from what its step writes: line 2");
        Archived.Forge(Zip, files => files.Remove(Count));
        AssertFails($"{Count} is part of the report");
    }

    [Theory]
    [InlineData("count.csv", "\"rows\"\n41\n", "in count.csv, line 2 comes out otherwise")]
    [InlineData("other.csv", "\"rows\"\n40\n", "it lacks count.csv")]
    [InlineData("../count.csv", "\"rows\"\n40\n", "is not a list of its files")]
    public void A_forged_artifact_of_a_step_fails(string path, string text, string cause)
    {
        Archived.Forge(Zip, files =>
        {
            var name = files.Keys.Single(name => name.Contains("v1/steps/") && IsOfCount(files[name]));
            var (frame, metadata) = ParquetFormat.Decode(files[name]);
            frame.Column<string>("path")[0] = path;
            frame.Column<byte[]>("content")[0] = System.Text.Encoding.UTF8.GetBytes(text);
            files[name] = ParquetFormat.Encode(frame, metadata);
        });
        AssertFails(cause);

        static bool IsOfCount(byte[] content) =>
            ParquetFormat.Decode(content).Metadata.Recipe.Configuration.Contains("function=\"count\"");
    }

    [Fact]
    public void A_picture_that_differs_each_time_is_named_as_unconfirmed_and_all_else_is_confirmed()
    {
        project.Write("dated.py", "import time\ndef f(out):\n    open(out + '/a b.svg', 'w').write(str(time.time()))");
        project.StudyWith("dated", Step("s", "dated.py", "f"));
        project.Run("archive", "dated", "--to", "a.zip").Succeeded();

        var unconfirmed = JsonNode.Parse(Recompute("--json").Succeeded().Out)!["recomputed"]!["unconfirmed"]!;
        var names = unconfirmed.AsArray().Select(file => (string)file!["file"]!).Order(StringComparer.Ordinal).ToList();
        Assert.StartsWith(".shortfall/v1/steps/", names[0]);
        Assert.Equal(
            ["reports/dated/.shortfall-files", "reports/dated/figures/s-a-b.svg", "reports/dated/steps/s/a b.svg"],
            names[1..]
        );
    }

    private Finished Recompute(params string[] words) =>
        project.Run(["verify", "a.zip", "--recompute", "--allow-scripts", .. words]);

    private void AssertFails(string cause)
    {
        var outcome = Recompute();
        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains(cause, outcome.Out + outcome.Error);
    }
}
