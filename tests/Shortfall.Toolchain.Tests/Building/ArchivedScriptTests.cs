using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Shortfall.Toolchain.Tests.Scripts;

namespace Shortfall.Toolchain.Tests.Building;

/// <summary>An archive holds its scripts, and none of them runs or is unpacked unless the user allows it.</summary>
public sealed class ArchivedScriptTests : IDisposable
{
    private const string Manifest = """
        kind: accuracy
        replications: 20
        grid: { distribution: normal, n: 50, level: 0.9 }
        methods: { ours: historical }
        presets:
          mine:
            methods: { mine: 'script(file="mine.py", function="worst")' }
        """;

    private const string Script = """
        import os
        open(os.environ["TRACE"], "a").close()

        def worst(x, level):
            import numpy
            return float(numpy.min(x))
        """;

    private readonly ScratchFolder folder = new();

    public ArchivedScriptTests()
    {
        folder.Write("experiments/study.yaml", Manifest);
        folder.Write("experiments/mine.py", Script);
    }

    private string Trace => folder.PathOf("trace");

    [Fact]
    public void An_error_in_a_script_names_the_users_file_and_not_the_copy_that_is_archived()
    {
        folder.Write("experiments/mine.py", "def (");
        Assert.Contains(": experiments/mine.py:1: SyntaxError", Run("archive --to a.zip --preset mine").Error);
    }

    [Theory]
    [InlineData("archive --to a.zip")]
    [InlineData("archive --to a.zip --preset mine")]
    public void Without_permission_the_script_is_named_and_nothing_is_run_or_written(string archive)
    {
        Run(archive).Succeeded();
        File.Delete(Trace);

        Run("verify a.zip").Succeeded();
        string[] commands = ["verify a.zip --recompute", "restore a.zip --to to", "restore a.zip --to to --render"];
        foreach (var refused in commands.Select(Run))
        {
            Assert.Equal(2, refused.ExitCode);
            Assert.Matches("experiments/mine.py.*--allow-scripts", refused.Error);
        }
        Assert.False(File.Exists(Trace));
        Assert.False(Path.Exists(folder.PathOf("to")));
    }

    [Fact]
    public void With_permission_it_recomputes_and_restores_and_other_versions_are_pointed_out()
    {
        Run("archive --to a.zip --preset mine").Succeeded();
        File.Delete(Trace);
        Assert.DoesNotContain("warning", Run("verify a.zip --recompute --allow-scripts").Succeeded().Error);
        Assert.True(File.Exists(Trace));
        Run("restore a.zip --to to --render --allow-scripts").Succeeded();
        Assert.Equal(Script, File.ReadAllText(folder.PathOf("to/experiments/mine.py")));

        EditIndex(index =>
        {
            Assert.Contains("with NumPy", (string)index["scripts"]!["Python"]!);
            index["scripts"]!["Python"] = "0.1";
        });
        var outcome = Run("verify a.zip --recompute --allow-scripts --json").Succeeded();
        Assert.Contains("Python is 0.1 in the archive", outcome.Error);
        Assert.Single(JsonNode.Parse(outcome.Out)!["recomputed"]!["environment"]!.AsArray());

        EditIndex(index => index.AsObject().Remove("scripts"));
        Assert.Equal(2, Run("verify a.zip --recompute").ExitCode);
    }

    public void Dispose() => folder.Dispose();

    private static string HashOf(string text) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    private Finished Run(string arguments) =>
        Finished.Run(
            folder.Root,
            [.. ChildProcess.Shortfall(), .. arguments.Split(' ')],
            ("TRACE", Trace),
            ("SHORTFALL_PYTHON", ScriptProject.Python),
            ("XDG_CACHE_HOME", folder.PathOf("cache"))
        );

    private void EditIndex(Action<JsonNode> edit)
    {
        using var unpacked = new ScratchFolder();
        ZipFile.ExtractToDirectory(folder.PathOf("a.zip"), unpacked.Root);
        var before = File.ReadAllText(unpacked.PathOf("archive.json"));
        var index = JsonNode.Parse(before)!;
        edit(index);
        var after = index.ToJsonString();
        unpacked.Write("archive.json", after);
        unpacked.Write(
            "SHA256SUMS",
            File.ReadAllText(unpacked.PathOf("SHA256SUMS")).Replace(HashOf(before), HashOf(after))
        );
        File.Delete(folder.PathOf("a.zip"));
        ZipFile.CreateFromDirectory(unpacked.Root, folder.PathOf("a.zip"));
    }
}
