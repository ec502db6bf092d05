using Shortfall.Graph.Nodes;
using Shortfall.Graph.Tests.Slurm;

namespace Shortfall.Graph.Tests.Nodes;

/// <summary>Summaries of several blocks, here and on a cluster.</summary>
public sealed class SummaryTests
{
    private const int Blocks = 5;

    // Each block is two chunks, and the last is short.
    private static readonly Toy Large = new()
    {
        Methods = "a",
        Replications = Blocks * RowBlock.Size - 100,
        Seconds = 2.0 / 40_000,
    };

    // Its summary takes more than a nominal second.
    private static readonly Toy Costly = Large with { InputsOfSummary = 40 };

    [Fact]
    public void A_summary_reads_each_block_once_a_pass_and_does_not_depend_on_the_chunks()
    {
        using var project = new ToyProject();
        project.Run(Large with { Replications = RowBlock.Size + 7 });
        var result = project.Run(Large);

        Assert.Equal([.. Pass(1), .. Pass(2)], result.Log);
        Assert.Equal(ToyProject.FromScratch(Large with { Seconds = 0 }), project.Reports);

        // The values are consecutive whole numbers, whose variance is (n² − 1)/12.
        var numbers = project.ReadReport("toy/tables/a.txt").Split(' ');
        var variance = (Math.Pow(Large.Replications, 2) - 1) / 12;
        Close.Relative(variance, double.Parse(numbers[1], provider: null), 1e-12);
    }

    [Theory]
    [InlineData(1, 100_000_000, 64)]
    [InlineData(100, 1000, 64)]
    [InlineData(100, 100_000_000, 3)]
    public void Only_long_summaries_of_many_series_need_much_memory(int series, int replications, int sideBySide)
    {
        const long Gigabyte = 1 << 30;
        using var project = new ToyProject();
        var toy = Large with { Replications = replications, InputsOfSummary = series };
        var summary = project.Plan(toy)[0].Nodes.OfType<Summary>().Single();

        Assert.Equal(sideBySide, Math.Min(64, Gigabyte / summary.Bytes));
    }

    [Fact]
    public void On_a_cluster_a_task_reads_every_block_and_the_submitter_none()
    {
        using var site = new FakeSite { Until = Stage.Render };
        site.Nodes.ArtifactDelay = TimeSpan.FromSeconds(45);
        var result = site.Run(Costly);

        Assert.Equal(1, result.Summarize.Ran);
        Assert.Empty(result.Log);
        Assert.Equal([.. Pass(1), .. Pass(2)], site.Nodes.Log);
        Assert.Equal([8, 1], site.Slurm.Arrays);
        Assert.Equal(ToyProject.FromScratch(Large), site.Project.Reports);
    }

    [Fact]
    public void Summaries_of_less_than_a_second_do_not_wait_in_the_queue()
    {
        using var site = new FakeSite { Until = Stage.Render };

        Assert.Equal([.. Pass(1), .. Pass(2)], site.Run(Large).Log);
        Assert.Single(site.Slurm.Arrays);
    }

    [Fact]
    public void A_rerun_picks_up_an_array_of_summaries()
    {
        using var site = new FakeSite();
        site.Run(Costly);
        site.Until = Stage.Render;
        site.Slurm.QueueTime = TimeSpan.FromHours(1);
        site.RunAndLoseTerminal(minutes: 30, Costly);

        Assert.Empty(site.Run(Costly).Failures);
        Assert.Contains("picked up", site.Messages);
        Assert.Equal([.. Pass(1), .. Pass(2)], site.Nodes.Log);
    }

    [Fact]
    public void What_the_nodes_cannot_summarize_is_summarized_by_the_submitter()
    {
        using var site = new FakeSite();
        site.Run(Costly);
        site.Until = Stage.Render;
        site.Nodes.Build = "rebuilt";

        Assert.Empty(site.Run(Costly).Failures);
        Assert.Single(site.Messages.Split('\n'), line => line.Contains("running here what the cluster did not"));
        Assert.Equal(ToyProject.FromScratch(Large), site.Project.Reports);
    }

    private static IEnumerable<string> Pass(int pass) =>
        Enumerable.Range(0, Blocks).Select(block => $"pass {pass} block {block}");
}
