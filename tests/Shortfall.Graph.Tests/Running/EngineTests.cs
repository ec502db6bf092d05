using Shortfall.Graph.Running;

namespace Shortfall.Graph.Tests.Running;

public sealed class EngineTests : IDisposable
{
    private readonly ToyProject project = new();
    private readonly Toy toy = new();

    public void Dispose() => project.Dispose();

    [Fact]
    public void A_first_run_computes_everything_and_a_second_nothing()
    {
        Assert.Equal(
            (new ArtifactCounts(4, 0, 0), new ArtifactCounts(2, 0, 0), new ArtifactCounts(1, 0, 0)),
            CountsOf(project.Run(toy))
        );
        Assert.Equal(string.Join(' ', Enumerable.Range(1_012_009_700, 8)), project.ReadReport("toy/tables/a.txt"));

        var again = project.Run(new ToyOptions { OnWork = stage => Assert.Fail($"{stage} ran") }, toy);
        Assert.Equal(
            (new ArtifactCounts(0, 4, 0), new ArtifactCounts(0, 2, 0), new ArtifactCounts(0, 1, 0)),
            CountsOf(again)
        );
    }

    [Fact]
    public void A_new_title_only_renders()
    {
        project.Run(toy);
        Assert.Equal((0, 0, 1), project.Run(toy with { Title = "Other" }).Ran);
    }

    [Fact]
    public void A_new_method_and_more_replications_compute_only_the_missing_rows()
    {
        project.Run(toy with { Methods = "a", Replications = 3 });
        var grown = toy with { Replications = 5 };
        var result = project.Run(grown);

        Assert.Equal(["x a 3", "x a 4", "x b 0", "x b 1", "x b 2", "x b 3", "x b 4"], result.Log.Order());
        Assert.Equal(ToyProject.FromScratch(grown), project.Reports);
    }

    [Fact]
    public void Fewer_replications_simulate_nothing()
    {
        project.Run(toy);
        var fewer = toy with { Replications = 5 };

        Assert.Equal((0, 2, 1), project.Run(fewer).Ran);
        Assert.Equal(ToyProject.FromScratch(fewer), project.Reports);
    }

    [Fact]
    public void Studies_that_name_one_series_compute_it_once()
    {
        var result = project.Run(toy, toy with { Name = "longer", Methods = "bc", Replications = 10 });
        Assert.Equal(8 + 10 + 10, result.Log.Count);
        Assert.Distinct(result.Log);
    }

    [Fact]
    public void New_code_that_gives_the_same_values_stops_at_the_simulation()
    {
        project.Run(toy);
        Assert.Equal((4, 0, 0), project.Run(toy with { Code = "second" }).Ran);
    }

    [Fact]
    public void Each_stage_can_run_on_its_own()
    {
        Assert.Equal((4, 0, 0), project.Run(new ToyOptions { Until = Stage.Simulate }, toy).Ran);
        Assert.Equal((0, 2, 0), project.Run(new ToyOptions { Until = Stage.Summarize }, toy).Ran);
        Assert.Equal((0, 0, 1), project.Run(toy).Ran);
    }

    [Fact]
    public void A_stage_has_work_while_it_or_an_earlier_one_is_unfinished()
    {
        using var engine = new Engine(project.Plan(toy), project.Store, new LocalExecutor(jobs: 1), observer: null);
        Assert.True(engine.HasWork(Stage.Summarize));

        engine.Run(Stage.Summarize, CancellationToken.None);
        Assert.False(engine.HasWork(Stage.Summarize));
        Assert.True(engine.HasWork(Stage.Render));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(16)]
    public void The_store_has_the_same_artifacts_at_any_number_of_threads(int jobs)
    {
        Toy[] toys = [toy with { Cells = "xyz", Replications = 11 }];
        using var serial = new ToyProject();
        serial.Run(new ToyOptions { Jobs = 1 }, toys);
        project.Run(new ToyOptions { Jobs = jobs }, toys);

        Assert.Equal(serial.Contents(Stage.Simulate), project.Contents(Stage.Simulate));
        Assert.Equal(serial.Reports, project.Reports);
    }

    [Fact]
    public void Threads_share_a_study_of_one_chunk()
    {
        using var bothRunning = new Barrier(2);
        var options = new ToyOptions
        {
            Until = Stage.Simulate,
            OnWork = _ => Assert.True(bothRunning.SignalAndWait(TimeSpan.FromMinutes(1))),
        };
        Assert.Equal(new ArtifactCounts(2, 0, 0), project.Run(options, toy with { Replications = 4 }).Simulate);
    }

    [Fact]
    public void A_deleted_or_edited_report_is_restored_without_touching_the_other_files()
    {
        project.Run(toy);
        var (expected, untouched) = (project.Reports, project.Folder.PathOf("reports/toy/tables/b.txt"));
        File.SetLastWriteTimeUtc(untouched, DateTime.UnixEpoch);

        File.Delete(project.Folder.PathOf("reports/toy/report.md"));
        Assert.Equal((0, 0, 1), project.Run(toy).Ran);
        project.Folder.Write("reports/toy/tables/a.txt", "edited");
        Assert.Equal((0, 0, 1), project.Run(toy).Ran);

        Assert.Equal(expected, project.Reports);
        Assert.Equal(DateTime.UnixEpoch, File.GetLastWriteTimeUtc(untouched));
    }

    private static (ArtifactCounts, ArtifactCounts, ArtifactCounts) CountsOf(ToyRun result) =>
        (result.Simulate, result.Summarize, result.Render);
}
