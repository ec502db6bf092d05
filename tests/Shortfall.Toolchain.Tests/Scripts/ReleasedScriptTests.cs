using System.Text.Json.Nodes;
using Shortfall.EndToEnd.Tests.Release;

namespace Shortfall.Toolchain.Tests.Scripts;

/// <summary>Released archives in which scripts are an estimator, an interval, a generator and its truth.</summary>
public sealed class ReleasedScriptTests : IDisposable
{
    private readonly ScriptProject project = new();

    public static TheoryData<string> Archives => ["r.zip", "python.zip"];

    [Theory]
    [MemberData(nameof(Archives))]
    public void It_verifies_and_every_artifact_comes_out_again(string name)
    {
        var zip = Released.PathOf(Released.Second, name);

        var outcome = project.Run("verify", zip, "--recompute", "--allow-scripts", "--json").Succeeded();

        // Five series and three summaries.
        var recomputed = JsonNode.Parse(outcome.Out)!["recomputed"]!;
        Assert.Equal(8, (int)recomputed["identical"]! + (int)recomputed["rounded"]!);
    }

    [Theory]
    [MemberData(nameof(Archives))]
    public void It_restores_and_renders_the_same_numbers(string name)
    {
        var zip = Released.PathOf(Released.Second, name);
        using var released = Released.Unpack(Released.Second, name);

        project.Run("restore", zip, "--to", "restored", "--render", "--allow-scripts").Succeeded();

        Released.AssertSameNumbers(released.PathOf("reports"), project.Folder.PathOf("restored/reports"));
    }

    public void Dispose() => project.Dispose();
}
