using Shortfall.Graph;
using Shortfall.Graph.Store;

namespace Shortfall.EndToEnd.Tests.Release;

/// <summary>A later version may compute a released artifact again, so nothing here expects one to be reused.</summary>
public sealed class ReleasedStoreTests
{
    public static TheoryData<string> Releases => Released.All;

    // No command reads an artifact that the present code has no use for, so these two tests open the store themselves.
    [Theory]
    [InlineData(Released.First, 29)]
    [InlineData(Released.Second, 71)]
    public void Every_artifact_decodes_to_the_values_that_were_stored(string release, int count)
    {
        using var project = Released.Unpack(release, "project.zip");
        var store = new ArtifactStore(project.PathOf(".shortfall"));

        List<Artifact> artifacts = [.. store.List(Stage.Simulate), .. store.List(Stage.Summarize)];

        Assert.Equal(count, artifacts.Count);
        Assert.All(artifacts, artifact => Assert.Equal(artifact.Values, Keys.OfValues(store.Read(artifact))));
        Assert.Empty(store.Damaged);
    }

    [Fact]
    public void Subtotals_and_totals_are_read_with_their_passes()
    {
        using var project = Released.Unpack(Released.Second, "project.zip");
        var store = new ArtifactStore(project.PathOf(".shortfall"));

        var passes =
            from artifact in store.List(Stage.Summarize)
            let lastSetting = store.ReadDescribed(artifact)!.Metadata.Recipe.Configuration.Split(';')[^1]
            where lastSetting.StartsWith("pass=", StringComparison.Ordinal)
            orderby lastSetting, artifact.Range.Start, artifact.Range.End
            select $"{lastSetting} {artifact.Range.Start}-{artifact.Range.End}";

        string[] expected =
        [
            "pass=1 0-65536",
            "pass=1 0-70000",
            "pass=1 65536-70000",
            "pass=2 0-65536",
            "pass=2 0-70000",
            "pass=2 65536-70000",
        ];
        Assert.Equal(expected, passes);
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public void Status_reads_it_and_changes_nothing(string release)
    {
        using var project = Released.Unpack(release, "project.zip");
        File.AppendAllText(project.PathOf("experiments/coverage.yaml"), "seed: 2\n");
        var before = FolderContents.Of(project.Root);

        var status = project.Run("status", "--json").Succeeded().Json;

        // Only the store's record of the last run can tell a changed task from a new one.
        var reasons = status["tasks"]!.AsArray().Select(task => (string)task!["reason"]!).ToList();
        Assert.Contains("seed", reasons);
        Assert.DoesNotContain("new", reasons);
        Assert.Equal(before, FolderContents.Of(project.Root));
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public void Gc_finds_no_damage_and_leaves_a_store_that_gives_the_same_numbers(string release)
    {
        using var released = Released.Unpack(release, "project.zip");
        using var project = Released.Unpack(release, "project.zip");

        var dryRun = project.Run("gc", "--dry-run", "--json").Succeeded().Json;
        project.Run("gc").Succeeded();

        var garbage = dryRun["paths"]!.AsArray().Select(path => project.PathOf((string)path!)).ToList();
        Assert.Equal(0, (int)dryRun["damaged"]!);
        Assert.NotEmpty(garbage);
        Assert.DoesNotContain(garbage, File.Exists);

        // Reports that stayed in place would agree whatever the store holds.
        Directory.Delete(project.PathOf("reports"), recursive: true);
        project.Run("report").Succeeded();
        Released.AssertSameNumbers(released.PathOf("reports"), project.PathOf("reports"));
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public void Running_again_gives_the_same_numbers_and_then_leaves_nothing_to_do(string release)
    {
        using var released = Released.Unpack(release, "project.zip");
        using var project = Released.Unpack(release, "project.zip");

        project.Run("report").Succeeded();

        Released.AssertSameNumbers(released.PathOf("reports"), project.PathOf("reports"));
        Assert.Empty(project.Run("status", "--json").Succeeded().Json["tasks"]!.AsArray());
    }
}
