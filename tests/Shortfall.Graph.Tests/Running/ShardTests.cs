using Shortfall.Graph.Running;
using Shortfall.Graph.Scanning;

namespace Shortfall.Graph.Tests.Running;

public sealed class ShardTests
{
    private static readonly Toy[] Studies =
    [
        new() { Cells = "xyz", Replications = 41 },
        new("other")
        {
            Cells = "zw",
            Methods = "bc",
            Replications = 50,
            Seconds = 0.15,
        },
    ];

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(60)]
    public void Shards_that_run_one_after_another_on_one_store_compute_everything_once(int count)
    {
        using var project = new ToyProject();
        List<string> simulated = [.. project.Run(new Toy { Replications = 6 }).Log];
        for (var index = count; index >= 1; index--)
            simulated.AddRange(project.Run(new ToyOptions { Shard = new(index, count) }, Studies).Log);

        Assert.Distinct(simulated);
        Assert.Equal(0, project.Run(Studies).Simulate.Ran);
    }

    [Fact]
    public void Shards_in_separate_stores_merge_by_copying()
    {
        using var merged = new ToyProject();
        for (var index = 1; index <= 3; index++)
        {
            using var apart = new ToyProject();
            apart.Run(new ToyOptions { Shard = new(index, 3) }, Studies);
            FolderContents.Copy(apart.Store.Root, merged.Store.Root);
        }

        Assert.Equal(0, merged.Run(Studies).Simulate.Ran);
        Assert.Equal(ToyProject.FromScratch(Studies), merged.Reports);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(24)]
    public void Shares_of_what_is_missing_differ_by_no_more_than_two_chunks(int stored)
    {
        using var project = new ToyProject();
        var studies = project.Plan(Studies);
        var missing = Scan.OfEmptyStore(studies)
            .WorkOf(Stage.Simulate)
            .Where(chunk => chunk.Range.Start >= stored)
            .ToList();
        var shares = Enumerable
            .Range(1, 3)
            .Select(index => new ShardExecutor(new Shard(index, 3), studies, new LocalExecutor(jobs: 1)))
            .Select(shard => missing.Where(shard.Takes).Sum(chunk => chunk.Seconds))
            .ToList();

        Assert.InRange(shares.Max() - shares.Min(), 0, 2 * missing.Max(chunk => chunk.Seconds));
    }

    [Fact]
    public void Shards_finish_and_count_the_summaries_of_small_cells()
    {
        var toy = new Toy { Cells = "abcdefghijklmnop" };
        using var project = new ToyProject();
        var first = project.Run(new ToyOptions { Shard = new Shard(1, 2) }, toy);
        var second = project.Run(new ToyOptions { Shard = new Shard(2, 2) }, toy);

        Assert.Equal((16, 16), (first.Summarize.Ran, second.Summarize.Ran));
        Assert.Equal(0, project.Run(toy).Summarize.Ran);
        Assert.Equal(ToyProject.FromScratch(toy), project.Reports);
    }
}
