using Shortfall.Graph.Store;

namespace Shortfall.Graph.Tests.Housekeeping;

public sealed class GarbageTests : IDisposable
{
    private readonly ToyProject project = new();
    private readonly Toy toy = new();

    public void Dispose() => project.Dispose();

    [Fact]
    public void What_is_left_is_what_a_run_from_an_empty_store_leaves()
    {
        project.Run(toy with { Seed = 2 });
        project.Run(toy with { Methods = "abc", Replications = 16 });
        project.Run(toy);
        project.Collect(toy);

        using var fresh = new ToyProject();
        fresh.Run(toy);
        Assert.All(Enum.GetValues<Stage>(), stage => Assert.Equal(fresh.Contents(stage), project.Contents(stage)));
        Assert.Empty(project.Collect(toy).Files);
    }

    [Fact]
    public void A_deleted_manifest_frees_its_artifacts_and_its_record()
    {
        project.Run(toy);
        File.Delete(project.Plan(toy)[0].Manifest);
        project.Collect();
        Assert.Equal(["v1/checked"], FolderContents.Of(project.Store.Root).Keys);
    }

    [Fact]
    public void A_running_report_loses_nothing_even_if_its_manifest_has_since_been_edited()
    {
        var options = new ToyOptions { Jobs = 1, OnWork = _ => project.Collect(toy with { Seed = 2 }) };
        var result = project.Run(options, toy);

        Assert.Equal((4, 2, 1), result.Ran);
        Assert.Empty(project.Stale(toy));
        Assert.Empty(project.Collect(toy with { Seed = 2 }).Kept);
    }

    [Fact]
    public void Silent_damage_is_found_and_removed()
    {
        project.Run(toy);
        var victim = project.Artifacts(Stage.Simulate)[0];
        project.Damage(victim, silently: true);

        Assert.Equal(1, project.Collect(toy).Damaged);
        Assert.False(File.Exists(project.Store.PathOf(victim)));
        Assert.Equal(1, project.Run(toy).Simulate.Ran);
    }

    [Fact]
    public void Old_leftovers_go_while_recent_ones_and_other_files_stay()
    {
        const string Id = "0123456789abcdef0123456789abcdef";
        const string OtherId = "fedcba9876543210fedcba9876543210";
        string[] recent = [$"v1/jobs/shortfall-{OtherId}/0.log", $"v1/series/00/.shortfall-{OtherId}.tmp"];
        string[] ours = [$"v1/jobs/shortfall-{Id}/0.log", $"v1/runs/{Id}.running", $"v2/series/.shortfall-{Id}.tmp"];
        string[] foreign =
        [
            "v1/checked",
            "v1/jobs/2019/0.log",
            $"v1/jobs/shortfall-{Id}/notes.txt",
            "v1/runs/0123456789abcdef.tsv",
            "v1/runs/marathon.running",
            "v1/runs/mine.owner",
            "v1/series/00/.shortfall-notes.tmp",
            "v1/series/00/notes.parquet",
            "v2/series/notes.parquet",
            "v2/series/shortfall-notes.parquet",
            "v3/future",
        ];
        foreach (var path in recent)
            project.Folder.Write($"store/{path}", "");
        foreach (var path in ours.Concat(foreign))
            File.SetLastWriteTimeUtc(project.Folder.Write($"store/{path}", ""), DateTime.UnixEpoch);
        foreach (var job in (string[])["2019", $"shortfall-{Id}"])
            Directory.SetLastWriteTimeUtc(project.Folder.PathOf($"store/v1/jobs/{job}"), DateTime.UnixEpoch);

        project.Collect();
        Assert.Equal(recent.Concat(foreign).Order(StringComparer.Ordinal), FolderContents.Of(project.Store.Root).Keys);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_open_pack_stays_however_old_it_is_and_even_if_its_run_was_suspended(bool hasHeartbeatExpired)
    {
        var packs = 0;
        var options = new ToyOptions { Jobs = 1, OnWork = _ => AgeAndCollect() };
        Assert.Equal((4, 2, 1), project.Run(options, toy).Ran);
        Assert.NotEqual(0, packs);

        void AgeAndCollect()
        {
            packs += Age(AtomicFile.TemporaryPattern);
            if (hasHeartbeatExpired)
                Age("*.running");
            project.Collect(toy);
        }
    }

    [Fact]
    public void While_a_run_is_under_way_a_pack_that_does_not_seem_open_stays_too()
    {
        var pack = project.Folder.Write($"store/v2/series/.shortfall-{Guid.NewGuid():N}.tmp", "from another machine");
        Age(AtomicFile.TemporaryPattern);
        using (new Heartbeat(project.Store))
            Assert.Empty(project.Collect().Files);
        Assert.Equal(pack, Assert.Single(project.Collect().Files).Path);
    }

    /// <returns>How many files of the store it has made old.</returns>
    private int Age(string pattern)
    {
        var files = Directory.GetFiles(project.Store.Root, pattern, SearchOption.AllDirectories);
        Array.ForEach(files, file => File.SetLastWriteTimeUtc(file, DateTime.UnixEpoch));
        return files.Length;
    }
}
