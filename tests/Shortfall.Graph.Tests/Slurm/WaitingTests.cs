using static Shortfall.Graph.Tests.Slurm.FakeSite;

namespace Shortfall.Graph.Tests.Slurm;

/// <summary>Polling, a slow file system, a controller in trouble, and tasks that fail.</summary>
public sealed class WaitingTests : IDisposable
{
    private readonly FakeSite site = new();

    public void Dispose() => site.Dispose();

    [Fact]
    public void The_queue_is_polled_ever_more_rarely()
    {
        site.Slurm.QueueTime = TimeSpan.FromHours(1);
        site.RunAndExpectNoWaste(Study(chunks: 1));

        // The last call follows the last result, and looks for tasks that are left over.
        List<TimeSpan> times = [TimeSpan.Zero, .. site.Slurm.TimesOf("squeue").SkipLast(1)];
        var pauses = times.Zip(times.Skip(1), (before, after) => (after - before).TotalSeconds).ToList();
        Assert.InRange(pauses[0], 5, 6);
        Assert.InRange(pauses[1], 10, 12);
        Assert.InRange(pauses[2], 20, 24);
        Assert.InRange(pauses[3], 40, 48);
        Assert.All(pauses.Skip(4), pause => Assert.InRange(pause, 60, 90));
        Assert.InRange(times.Count, 40, 66);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(60)]
    public void Results_that_show_a_minute_late_are_not_taken_for_lost(int logDelay)
    {
        site.Nodes.ArtifactDelay = TimeSpan.FromSeconds(60);
        site.Nodes.LogDelay = TimeSpan.FromSeconds(logDelay);
        site.RunAndExpectNoWaste(Study(chunks: 4, secondsEach: 3));

        Assert.Equal([4], site.Slurm.Arrays);
        Assert.DoesNotContain("warning", site.Messages);
    }

    [Fact]
    public void A_failing_study_does_not_take_down_one_whose_results_are_late()
    {
        site.Nodes.ArtifactDelay = TimeSpan.FromSeconds(60);
        var sound = Study(chunks: 8, secondsEach: 3);
        var broken = sound with { Name = "broken", Methods = "!" };
        var failure = Assert.Single(site.Run(sound, broken).Failures);

        Assert.Equal("broken", failure.Study.Name);
        Assert.Contains("the toy broke", failure.Cause.Message);
        Assert.Equal(8, site.Nodes.ChunksStored);
    }

    [Fact]
    public void A_failure_that_the_log_shows_is_retried_without_delay_and_four_times_in_all()
    {
        site.Nodes.Build = "rebuilt";
        var failure = Assert.Single(site.Run(Study(chunks: 2)).Failures);

        Assert.Matches("unfinished after 4 submissions.*code differs", failure.Cause.Message);
        Assert.Equal([2, 2, 2, 2], site.Slurm.Arrays);
        Assert.InRange(site.Clock.Now.TotalSeconds, 20, 30);
    }

    [Fact]
    public void The_work_of_a_node_that_crashed_is_submitted_again()
    {
        site.Nodes.Crashes = 1;
        site.RunAndExpectNoWaste(Study(chunks: 4));

        Assert.Equal([4, 1], site.Slurm.Arrays);
        Assert.Contains("resubmitting the unfinished work (1); of task 0, it left no log", site.Messages);
    }

    [Fact]
    public void Of_a_chunk_that_a_task_stored_in_part_only_the_rest_is_submitted_again()
    {
        var toy = new Toy { Methods = "a", Replications = 4 };
        site.Nodes.Crashes = 1;
        site.Slurm.QueueTime = TimeSpan.FromMinutes(2);
        site.AfterMinutes(1, () => site.Project.Run(toy with { Replications = 3 }));

        Assert.Empty(site.Run(toy).Failures);
        Assert.Equal(["x a 3"], site.Nodes.Log);
    }

    [Fact]
    public void Tasks_that_run_out_of_time_are_submitted_for_as_long_as_they_get_further()
    {
        site.Slurm.SubmitLimit = 1;
        site.Nodes.TimeLimit = TimeSpan.FromSeconds(90);
        site.RunAndExpectNoWaste(Study(chunks: 6));

        Assert.Equal(6, site.Slurm.Arrays.Count);
        Assert.Contains("DUE TO TIME LIMIT", site.Messages);
    }

    [Fact]
    public void A_healthy_array_outlasts_twenty_minutes_without_a_controller()
    {
        site.Slurm.QueueTime = TimeSpan.FromMinutes(40);
        site.AfterMinutes(1, () => site.Slurm.IsDown = true);
        site.AfterMinutes(21, () => site.Slurm.IsDown = false);
        site.RunAndExpectNoWaste(Study(chunks: 4));

        Assert.Equal([4], site.Slurm.Arrays);
        Assert.Empty(site.Slurm.TimesOf("scancel"));
        Assert.Matches("^submitted.*\nwarning: Slurm does not answer.*\nSlurm answers again\n$", site.Messages);
    }

    [Fact]
    public void While_results_arrive_the_controller_is_not_needed()
    {
        site.Slurm.MaxArraySize = 0;
        site.AfterMinutes(1, () => site.Slurm.IsDown = true);
        site.RunAndExpectNoWaste(Study(chunks: 6, secondsEach: 1200));

        Assert.Equal([1], site.Slurm.Arrays);
    }

    [Fact]
    public void After_half_an_hour_of_silence_the_run_ends_and_the_next_picks_up_its_array()
    {
        site.Slurm.QueueTime = TimeSpan.FromHours(1);
        site.AfterMinutes(1, () => site.Slurm.IsDown = true);
        var failure = Assert.Throws<IOException>(() => site.Run(Study(chunks: 4)));

        Assert.Contains("has not answered for 30 minutes", failure.Message);
        Assert.InRange(site.Clock.Now.TotalMinutes, 31, 34);
        Assert.Empty(site.Slurm.TimesOf("scancel"));
        Assert.Contains("scancel --name=shortfall-", site.Messages);

        site.Slurm.IsDown = false;
        site.RunAndExpectNoWaste(Study(chunks: 4));
        Assert.Equal([4], site.Slurm.Arrays);
    }

    [Fact]
    public void A_controller_that_is_down_at_the_start_is_waited_for()
    {
        site.Slurm.IsDown = true;
        site.AfterMinutes(10, () => site.Slurm.IsDown = false);
        site.RunAndExpectNoWaste(Study(chunks: 4));

        Assert.InRange(site.Slurm.TimesOf("scontrol").Count, 2, 15);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_submission_without_an_answer_is_repeated_only_if_it_did_not_arrive(bool arrives)
    {
        site.Slurm.QueueTime = TimeSpan.FromMinutes(10);
        site.Slurm.LosesNextAnswer = arrives;
        site.Slurm.LosesNextSubmission = !arrives;
        site.RunAndExpectNoWaste(Study(chunks: 4));

        Assert.Equal([4], site.Slurm.Arrays);
        Assert.Equal(arrives ? 1 : 2, site.Slurm.TimesOf("sbatch").Count);
    }

    [Fact]
    public void An_interruption_that_cannot_reach_the_controller_says_how_to_cancel()
    {
        site.Clusters = "far";
        site.AfterMinutes(0.2, () => site.Slurm.IsDown = true);
        site.AfterMinutes(0.5, site.PressCtrlC);
        Assert.Throws<OperationCanceledException>(() => site.Run(Study(chunks: 4)));

        var name = Path.GetFileName(Assert.Single(site.JobFolders));
        Assert.Contains($"scancel --clusters=far --name={name}", site.Messages);
    }
}
