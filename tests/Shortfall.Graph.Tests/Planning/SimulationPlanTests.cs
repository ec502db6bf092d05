using Shortfall.Graph.Nodes;
using Shortfall.Graph.Running;

namespace Shortfall.Graph.Tests.Planning;

public sealed class SimulationPlanTests
{
    private static readonly Toy[] Toys =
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

    [Fact]
    public void Series_that_lack_the_same_replications_are_simulated_together()
    {
        using var project = new ToyProject();
        project.Run(new Toy { Methods = "b", Replications = 3 });
        var plan = SimulationPlan.Of([new Toy { Replications = 9 }.ToExperiment()], project.Store);

        Assert.Equal(
            ["0-3 [0]", "3-4 [0 1]", "4-8 [0 1]", "8-9 [0 1]"],
            plan.Chunks.Select(chunk => $"{chunk.Range.Start}-{chunk.Range.End} [{string.Join(' ', chunk.Wanted)}]")
        );
    }

    [Theory]
    [InlineData(1000, 1)]
    [InlineData(1e-3, 1024)]
    [InlineData(1e-12, RowBlock.Size)]
    [InlineData(0, RowBlock.Size)]
    public void A_chunk_is_bounded_in_time_and_in_rows(double seconds, int stride) =>
        Assert.Equal(
            stride,
            Chunk.StrideOf(
                new Toy { Seconds = seconds }
                    .ToExperiment()
                    .Simulations[0]
            )
        );

    [Fact]
    public void The_largest_number_of_replications_does_not_overflow()
    {
        var chunks = SimulationPlan
            .FromScratch([new Toy { Replications = int.MaxValue, Seconds = 0 }.ToExperiment()])
            .Chunks;
        Assert.Equal(int.MaxValue, chunks.Sum(chunk => (long)chunk.Range.Count));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(60)]
    public void Shards_that_run_one_after_another_on_one_store_compute_everything_once(int count)
    {
        using var project = new ToyProject();
        project.Run(new Toy { Replications = 6 });
        List<string> simulated = [.. project.Simulated];
        for (var index = count; index >= 1; index--)
        {
            project.Run(project.Options with { Shard = new(index, count) }, Toys);
            simulated.AddRange(project.Simulated);
        }

        Assert.Distinct(simulated);
        Assert.Equal(0, project.Run(Toys).Simulate.Ran);
    }

    [Fact]
    public void Shards_in_separate_stores_merge_by_copying()
    {
        using var merged = new ToyProject();
        for (var index = 1; index <= 3; index++)
        {
            using var apart = new ToyProject();
            apart.Run(apart.Options with { Shard = new(index, 3) }, Toys);
            Assert.Empty(apart.Artifacts(Stage.Render));
            FolderContents.Copy(apart.Store.Root, merged.Store.Root);
        }

        Assert.Equal(0, merged.Run(Toys).Simulate.Ran);
        Assert.Equal(ToyProject.FromScratch(Toys), merged.Reports);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(24)]
    public void Shares_of_what_is_missing_differ_by_no_more_than_two_chunks(int stored)
    {
        var experiments = Toys.Select(toy => toy.ToExperiment()).ToList();
        var missing = SimulationPlan
            .FromScratch(experiments)
            .Chunks.Where(chunk => chunk.Range.Start >= stored)
            .ToList();
        var shares = Enumerable
            .Range(1, 3)
            .Select(index =>
                new ShardShare(new Shard(index, 3), experiments).Select(missing).Sum(chunk => chunk.Seconds)
            )
            .ToList();

        Assert.InRange(shares.Max() - shares.Min(), 0, 2 * missing.Max(chunk => chunk.Seconds));
    }
}
