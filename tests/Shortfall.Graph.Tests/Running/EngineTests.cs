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
            Tallies(project.Run(toy))
        );
        Assert.Equal(
            string.Join(' ', Enumerable.Range(1_012_009_700, 8)),
            File.ReadAllText(project.Folder.PathOf("reports/toy/tables/a.txt"))
        );

        var again = project.Run(project.Options, [toy], onTask: stage => Assert.Fail($"{stage} ran"));
        Assert.Equal(
            (new ArtifactCounts(0, 4, 0), new ArtifactCounts(0, 2, 0), new ArtifactCounts(0, 1, 0)),
            Tallies(again)
        );
    }

    [Fact]
    public void A_new_title_only_renders()
    {
        project.Run(toy);
        Assert.Equal((0, 0, 1), Ran(project.Run(toy with { Title = "Other" })));
    }

    [Fact]
    public void A_new_method_and_more_replications_compute_only_the_missing_rows()
    {
        project.Run(toy with { Methods = "a", Replications = 3 });
        var grown = toy with { Replications = 5 };
        project.Run(grown);

        Assert.Equal(["x a 3", "x a 4", "x b 0", "x b 1", "x b 2", "x b 3", "x b 4"], project.Simulated.Order());
        Assert.Equal(ToyProject.FromScratch(grown), project.Reports);
    }

    [Fact]
    public void Fewer_replications_simulate_nothing()
    {
        project.Run(toy);
        var fewer = toy with { Replications = 5 };

        Assert.Equal((0, 2, 1), Ran(project.Run(fewer)));
        Assert.Equal(ToyProject.FromScratch(fewer), project.Reports);
    }

    [Fact]
    public void Experiments_that_name_one_series_compute_it_once()
    {
        project.Run(toy, toy with { Name = "longer", Methods = "bc", Replications = 10 });
        Assert.Equal(8 + 10 + 10, project.Simulated.Count);
        Assert.Distinct(project.Simulated);
    }

    [Fact]
    public void New_code_that_gives_the_same_values_stops_at_the_simulation()
    {
        project.Run(toy);
        Assert.Equal((4, 0, 0), Ran(project.Run(toy with { Code = "second" })));
    }

    [Fact]
    public void Each_stage_can_run_on_its_own()
    {
        Assert.Equal((4, 0, 0), Ran(project.Run(project.Options with { Until = Stage.Simulate }, [toy])));
        Assert.Equal((0, 2, 0), Ran(project.Run(project.Options with { Until = Stage.Summarize }, [toy])));
        Assert.Equal((0, 0, 1), Ran(project.Run(toy)));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(16)]
    public void The_store_has_the_same_artifacts_at_any_number_of_threads(int jobs)
    {
        Toy[] toys = [toy with { Cells = "xyz", Replications = 11 }];
        using var serial = new ToyProject();
        serial.Run(serial.Options with { Jobs = 1 }, toys);
        project.Run(project.Options with { Jobs = jobs }, toys);

        Assert.Equal(serial.Contents(Stage.Simulate), project.Contents(Stage.Simulate));
        Assert.Equal(serial.Reports, project.Reports);
    }

    [Fact]
    public void Threads_share_a_study_of_one_chunk()
    {
        using var bothRunning = new Barrier(2);
        var result = project.Run(
            project.Options with
            {
                Until = Stage.Simulate,
            },
            [toy with { Replications = 4 }],
            onTask: _ => Assert.True(bothRunning.SignalAndWait(TimeSpan.FromMinutes(1)))
        );
        Assert.Equal(new ArtifactCounts(2, 0, 0), result.Simulate);
    }

    [Fact]
    public void A_deleted_or_edited_report_is_restored_without_touching_the_other_files()
    {
        project.Run(toy);
        var (expected, untouched) = (project.Reports, project.Folder.PathOf("reports/toy/tables/b.txt"));
        File.SetLastWriteTimeUtc(untouched, DateTime.UnixEpoch);

        File.Delete(project.Folder.PathOf("reports/toy/report.md"));
        Assert.Equal((0, 0, 1), Ran(project.Run(toy)));
        project.Folder.Write("reports/toy/tables/a.txt", "edited");
        Assert.Equal((0, 0, 1), Ran(project.Run(toy)));

        Assert.Equal(expected, project.Reports);
        Assert.Equal(DateTime.UnixEpoch, File.GetLastWriteTimeUtc(untouched));
    }

    private static (ArtifactCounts, ArtifactCounts, ArtifactCounts) Tallies(RunResult result) =>
        (result.Simulate, result.Summarize, result.Render);

    private static (int, int, int) Ran(RunResult result) =>
        (result.Simulate.Ran, result.Summarize.Ran, result.Render.Ran);
}
