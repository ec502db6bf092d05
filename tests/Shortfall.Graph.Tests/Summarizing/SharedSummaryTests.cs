using Shortfall.Graph.Nodes;
using Shortfall.Graph.Running;
using Shortfall.Graph.Tests.Slurm;

namespace Shortfall.Graph.Tests.Summarizing;

/// <summary>Summaries whose blocks are reduced by shards or by a cluster's nodes.</summary>
public sealed class SharedSummaryTests
{
    private const int Blocks = 5;

    // Each block is two chunks, and the last is short.
    private static readonly Toy Large = new()
    {
        Methods = "a",
        Replications = Blocks * RowBlock.Size - 100,
        Seconds = 2.0 / 40_000,
    };

    [Fact]
    public void A_summary_reads_each_block_once_a_pass_and_does_not_depend_on_the_chunks()
    {
        using var project = new ToyProject();
        project.Run(Large with { Replications = RowBlock.Size + 7 });
        project.Run(Large);

        Assert.Equal([.. Pass(1), .. Pass(2)], project.Simulated);
        Assert.Equal(ToyProject.FromScratch(Large with { Seconds = 0 }), project.Reports);

        // The values are consecutive whole numbers, whose variance is (n² − 1)/12.
        var numbers = File.ReadAllText(project.Folder.PathOf("reports/toy/tables/a.txt")).Split(' ');
        var variance = (Math.Pow(Large.Replications, 2) - 1) / 12;
        Close.Relative(variance, double.Parse(numbers[1], provider: null), 1e-12);
    }

    [Fact]
    public void Shards_with_stores_of_their_own_make_the_first_pass_and_run_again_for_the_second()
    {
        var toy = Large with { Cells = "xy" };
        using var merged = new ToyProject();
        foreach (var index in (int[])[1, 2])
        {
            using var apart = new ToyProject();
            apart.Run(apart.Options with { Shard = new Shard(index, 2) }, [toy]);
            Assert.Equal(Blocks, apart.Simulated.Count);
            CopyPacks(apart, merged);
        }

        using var afterOneRound = new ToyProject();
        CopyPacks(merged, afterOneRound);
        afterOneRound.Run(toy);
        Assert.Equal(Pass(2).Concat(Pass(2)).Order(), afterOneRound.Simulated.Order());

        merged.Run(merged.Options with { Shard = new Shard(1, 2) }, [toy]);
        merged.Run(merged.Options with { Shard = new Shard(2, 2) }, [toy]);
        merged.Run(toy);
        Assert.Empty(merged.Simulated);
        Assert.Equal(ToyProject.FromScratch(toy), merged.Reports);
        Assert.Equal(merged.Reports, afterOneRound.Reports);

        merged.Collect(toy);
        Assert.Equal(2, merged.Artifacts(Stage.Summarize).Length);
    }

    [Fact]
    public void Shards_finish_the_summaries_of_small_cells()
    {
        var toy = new Toy { Cells = "abcdefghijklmnop" };
        using var project = new ToyProject();
        project.Run(project.Options with { Shard = new Shard(1, 2) }, [toy]);
        project.Run(project.Options with { Shard = new Shard(2, 2) }, [toy]);

        Assert.Equal(0, project.Run(toy).Summarize.Ran);
        Assert.Equal(ToyProject.FromScratch(toy), project.Reports);
    }

    [Theory]
    [InlineData(1e-5, 2)]
    [InlineData(1e-3, 3)]
    public void On_a_cluster_the_nodes_read_every_block_and_the_submitter_none(double secondsPerRow, int arrays)
    {
        using var site = new FakeSite { Until = Stage.Render };
        site.Nodes.ArtifactDelay = TimeSpan.FromSeconds(45);
        var result = site.Run(Large with { SecondsPerRow = secondsPerRow });

        Assert.Equal(1, result.Summarize.Ran);
        Assert.Empty(site.Project.Simulated);
        Assert.Equal([.. Pass(1), .. Pass(2)], site.Nodes.Log.Order());
        Assert.Equal(arrays, site.Messages.Split("submitted Slurm job").Length - 1);
        Assert.Equal(ToyProject.FromScratch(Large), site.Project.Reports);
    }

    [Fact]
    public void A_rerun_picks_up_an_array_that_is_reducing_blocks()
    {
        var toy = Large with { SecondsPerRow = 0.1 };
        using var site = new FakeSite { Until = Stage.Render };
        site.RunAndLoseTerminal(minutes: 30, toy);

        Assert.Empty(site.Run(toy).Failures);
        Assert.Contains("picked up", site.Messages);
        Assert.Equal([.. Pass(1), .. Pass(2)], site.Nodes.Log.Order());
    }

    [Fact]
    public void What_the_nodes_cannot_summarize_is_summarized_by_the_submitter()
    {
        var toy = Large with { SecondsPerRow = 1e-3 };
        using var site = new FakeSite();
        site.Run(toy);
        site.Until = Stage.Render;
        site.Nodes.Build = "rebuilt";

        Assert.Empty(site.Run(toy).Failures);
        Assert.Contains("summarizing here what the cluster did not", Assert.Single(site.Project.Warnings));
        Assert.Equal(ToyProject.FromScratch(Large), site.Project.Reports);
    }

    private static IEnumerable<string> Pass(int pass) =>
        Enumerable.Range(0, Blocks).Select(block => $"pass {pass} block {block}");

    private static void CopyPacks(ToyProject from, ToyProject to)
    {
        foreach (var path in Directory.GetFiles(from.Store.Root, "*.parquet", SearchOption.AllDirectories))
        {
            var target = to.Store.PathOf(Path.GetRelativePath(from.Store.Root, path));
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            File.Copy(path, target);
        }
    }
}
