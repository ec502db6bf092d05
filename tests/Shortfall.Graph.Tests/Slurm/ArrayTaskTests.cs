using Shortfall.Graph.Nodes;
using Shortfall.Graph.Slurm;

namespace Shortfall.Graph.Tests.Slurm;

public sealed class ArrayTaskTests : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly Toy toy = new();

    public ArrayTaskTests() =>
        File.WriteAllBytes(
            folder.PathOf("0.task"),
            ArrayTask.Format("build", SimulationPlan.FromScratch([toy.ToExperiment()]).Chunks)
        );

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_worker_finds_its_series_by_key_even_if_the_manifest_has_grown()
    {
        var chunks = Read("build", toy with { Methods = "cba", Title = "Other" });
        Assert.Equal([new(0, 4), new ReplicationRange(4, 8)], chunks.Select(chunk => chunk.Range));
        Assert.All(chunks, chunk => Assert.Equal([toy.RecipeOf('x', 'a'), toy.RecipeOf('x', 'b')], chunk.Recipes));
    }

    [Fact]
    public void A_worker_with_other_code_or_other_inputs_refuses()
    {
        Assert.Contains("code differs", Assert.Throws<IOException>(() => Read("another build", toy)).Message);
        Assert.All(
            [
                toy with
                {
                    Code = "second",
                },
                toy with
                {
                    Seed = 2,
                },
                toy with
                {
                    Data = "other",
                },
                toy with
                {
                    Replications = 7,
                },
            ],
            other => Assert.Contains("writes nothing", Assert.Throws<IOException>(() => Read("build", other)).Message)
        );
    }

    [Theory]
    [InlineData("MaxArraySize            = 1001\nSchedulerParameters     = (null)", 1001)]
    [InlineData("MaxArraySize = 100001\nSchedulerParameters = bf_continue,max_array_tasks=50", 50)]
    [InlineData("ClusterName = a\nMaxArraySize = 0", 0)]
    public void The_array_limit_is_the_stricter_of_two_settings(string configuration, int limit) =>
        Assert.Equal(limit, SlurmClient.ArrayLimitIn(configuration));

    [Theory]
    [InlineData(5, 1001, 8)]
    [InlineData(3000, 1001, 100)]
    [InlineData(3000, 3, 3)]
    [InlineData(3000, 0, 1)]
    [InlineData(1e9, 100001, 1000)]
    public void An_array_grows_with_the_work_up_to_the_limit(double seconds, int limit, int tasks) =>
        Assert.Equal(tasks, ArraySubmitter.TaskCount(seconds, limit));

    private IReadOnlyList<Chunk> Read(string build, Toy seen) =>
        [.. ArrayTask.Read(folder.PathOf("0.task"), build, [seen.ToExperiment()]).Cast<Chunk>()];
}
