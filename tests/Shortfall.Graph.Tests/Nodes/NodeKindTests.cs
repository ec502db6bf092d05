using Shortfall.Graph.Nodes;
using Shortfall.Graph.Running;
using Shortfall.Graph.Tests.Slurm;

namespace Shortfall.Graph.Tests.Nodes;

/// <summary>A new kind of node needs no change to the product. <see cref="TotalNode"/> is one.</summary>
public sealed class NodeKindTests : IDisposable
{
    private static readonly Toy Source = new("source") { Methods = "a", Total = new Total() };

    private static readonly Toy Reader = new("reader")
    {
        Methods = "b",
        Total = new Total { Needs = Source.Name },
    };

    private static readonly Toy BrokenSource = Source with { Total = new Total { Code = Total.BrokenCode } };

    private readonly ToyProject project = new();

    public void Dispose() => project.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void It_runs_after_its_inputs_whichever_study_comes_first_and_is_then_cached(bool isReaderFirst)
    {
        Toy[] toys = isReaderFirst ? [Reader, Source] : [Source, Reader];

        Assert.Equal(["total source", "total reader"], TotalsIn(project.Run(toys).Log));
        Assert.Equal($"{SumOf(Source) + SumOf(Reader)}", project.ReadReport("reader/total.txt"));

        var again = project.Run(toys);
        Assert.Empty(again.Log);
        Assert.Equal(new ArtifactCounts(Ran: 0, Cached: 4, Failed: 0), again.Summarize);
    }

    [Fact]
    public void It_runs_again_only_if_the_values_of_its_inputs_have_changed()
    {
        project.Run(Source, Reader);

        var sameValues = project.Run(Source with { Total = new Total { Code = "second" } }, Reader);
        Assert.Equal(["total source"], sameValues.Log);
        Assert.Equal(0, sameValues.Render.Ran);

        var otherValues = project.Run(Source with { Seed = 2 }, Reader);
        Assert.Equal(["total source", "total reader"], TotalsIn(otherValues.Log));
    }

    [Fact]
    public void It_is_shown_as_stale_with_its_own_reason_or_that_of_its_input()
    {
        project.Run(Source, Reader);

        Assert.Empty(StaleTotals(Source));
        Assert.Equal(["source Code", "reader Code?"], StaleTotals(Source with { Total = new() { Code = "second" } }));
        Assert.Equal(["source Seed?", "reader Seed?"], StaleTotals(Source with { Seed = 2 }));

        project.Damage(project.ScanOf(Source).States.Single(state => state.Node is TotalNode).Stored.Artifacts[0]);
        Assert.Equal(["source Damaged", "reader Damaged?"], StaleTotals(Source));
    }

    [Fact]
    public void Gc_keeps_its_current_artifact_and_no_other()
    {
        project.Run(Source with { Seed = 2 }, Reader);
        project.Run(Source, Reader);
        project.Collect(Source, Reader);

        Assert.Equal(4, project.Artifacts(Stage.Summarize).Length);
        Assert.Empty(project.Stale(Source, Reader));
    }

    [Fact]
    public void Of_shards_that_have_its_inputs_just_one_runs_it()
    {
        Toy[] plain = [Source with { Total = null }, Reader with { Total = null }];
        List<string> log = [];
        for (var index = 1; index <= 3; index++)
        {
            using var apart = new ToyProject();
            apart.Run(plain);
            log.AddRange(apart.Run(new ToyOptions { Shard = new Shard(index, 3) }, Source, Reader).Log);
        }
        Assert.Single(log, "total source");
    }

    [Fact]
    public void Shards_on_one_store_reach_it_across_studies()
    {
        // A shard may have to wait for another, once for each edge from the series to the last total.
        const int Rounds = 4;
        List<string> log = [];
        for (var run = 0; run < 2 * Rounds; run++)
            log.AddRange(project.Run(new ToyOptions { Shard = new Shard(1 + (run % 2), 2) }, Source, Reader).Log);

        Assert.Equal(["total source", "total reader"], TotalsIn(log));
        Assert.Equal((0, 0, 2), project.Run(Source, Reader).Ran);
        Assert.Equal(ToyProject.FromScratch(Source, Reader), project.Reports);
    }

    [Theory]
    [InlineData(60, true)]
    [InlineData(0.1, false)]
    public void It_runs_on_a_cluster_if_it_is_long(double seconds, bool isOnCluster)
    {
        using var site = new FakeSite { Until = Stage.Render };
        site.Nodes.ArtifactDelay = TimeSpan.FromSeconds(45);
        var result = site.Run(Taking(seconds, Reader), Taking(seconds, Source));

        Assert.Equal(["total source", "total reader"], TotalsIn(isOnCluster ? site.Nodes.Log : result.Log));
        Assert.Empty(TotalsIn(isOnCluster ? result.Log : site.Nodes.Log));
        Assert.DoesNotContain("warning", site.Messages);
        Assert.Equal(ToyProject.FromScratch(Source, Reader), site.Project.Reports);
    }

    [Fact]
    public void If_it_fails_on_a_cluster_the_user_sees_the_error_itself()
    {
        using var site = new FakeSite { Until = Stage.Render };
        var failure = Assert.Single(site.Run(Taking(seconds: 60, BrokenSource)).Failures);

        Assert.Contains("total source", site.Nodes.Log);
        Assert.Equal("the total broke", Assert.IsType<InputException>(failure.Cause).Message);
    }

    [Fact]
    public void A_failure_blocks_the_studies_that_need_it_and_no_other()
    {
        var bystander = new Toy("bystander");
        var result = project.Run(Reader, BrokenSource, bystander);

        Assert.Equal(
            ["reader: it needs source, which has failed", "source: the total broke"],
            result.Failures.Select(failure => $"{failure.Study.Name}: {failure.Cause.Message}")
        );
        Assert.All(result.Failures, failure => Assert.True(failure.IsBadInput));
        Assert.Equal(["total source"], TotalsIn(result.Log));
        Assert.Equal(1, result.Summarize.Failed);
        Assert.Equal(ToyProject.FromScratch(bystander), project.Reports);
    }

    [Fact]
    public void A_study_that_fails_only_at_its_report_still_serves_the_one_that_needs_it()
    {
        project.Folder.Write("reports/source", "a file where the folder should be");

        Assert.Equal("source", Assert.Single(project.Run(Source, Reader).Failures).Study.Name);
        Assert.Equal($"{SumOf(Source) + SumOf(Reader)}", project.ReadReport("reader/total.txt"));
    }

    [Fact]
    public void A_kind_that_does_not_need_all_inputs_runs_without_a_failed_one_and_again_once_that_is_mended()
    {
        var lenient = new NodeKind(Stage.Summarize, "total", "add up") { NeedsAllInputs = false };
        var reader = Reader with { Total = Reader.Total! with { Kind = lenient } };

        var result = project.Run(reader, BrokenSource);
        Assert.Equal("source", Assert.Single(result.Failures).Study.Name);
        Assert.Equal(["total source", "total reader"], TotalsIn(result.Log));
        Assert.Equal($"{SumOf(Reader)}", project.ReadReport("reader/total.txt"));

        project.Run(reader, Source);
        Assert.Equal(ToyProject.FromScratch(Reader, Source), project.Reports);
    }

    [Fact]
    public void A_kind_that_is_not_counted_is_in_no_count_whether_it_runs_is_cached_or_fails()
    {
        var uncounted = new Total { Kind = new NodeKind(Stage.Summarize, "total", "add up") { IsCounted = false } };

        var first = project.Run(Source with { Total = uncounted });
        Assert.Contains("total source", first.Log);
        Assert.Equal(new ArtifactCounts(Ran: 1, Cached: 0, Failed: 0), first.Summarize);

        var onlyTheSummary = new ArtifactCounts(Ran: 0, Cached: 1, Failed: 0);
        Assert.Equal(onlyTheSummary, project.Run(Source with { Total = uncounted }).Summarize);

        var broken = project.Run(Source with { Total = uncounted with { Code = Total.BrokenCode } });
        Assert.Single(broken.Failures);
        Assert.Equal(onlyTheSummary, broken.Summarize);
    }

    private static Toy Taking(double seconds, Toy toy) => toy with { Total = toy.Total! with { Seconds = seconds } };

    private static double SumOf(Toy toy) =>
        Enumerable.Range(0, toy.Replications).Sum(row => toy.ValueOf(toy.Cells.Single(), toy.Methods.Single(), row));

    private static IEnumerable<string> TotalsIn(IEnumerable<string> log) =>
        log.Where(line => line.StartsWith("total", StringComparison.Ordinal));

    /// <summary>A question mark means that the node awaits its inputs.</summary>
    private IEnumerable<string> StaleTotals(Toy source) =>
        project
            .Stale(source, Reader)
            .Where(stale => stale.State.Node is TotalNode)
            .Select(stale => $"{stale.State.Study.Name} {stale.Reason}{(stale.AwaitsInputs ? "?" : "")}");
}
