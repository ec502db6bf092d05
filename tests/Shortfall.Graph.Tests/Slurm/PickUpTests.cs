using static Shortfall.Graph.Tests.Slurm.FakeSite;

namespace Shortfall.Graph.Tests.Slurm;

/// <summary>A run that follows one whose process was lost.</summary>
public sealed class PickUpTests : IDisposable
{
    private readonly FakeSite site = new();
    private readonly Toy study = Study(chunks: 6, secondsEach: 300);

    public PickUpTests() => site.Slurm.MaxArraySize = 2;

    private string SubmissionFile => Path.Combine(Assert.Single(site.JobFolders), "submission");

    public void Dispose() => site.Dispose();

    [Theory]
    [InlineData(0.01)]
    [InlineData(7)]
    public void A_rerun_waits_for_the_array_and_submits_nothing(double minutes)
    {
        site.RunAndLoseTerminal(minutes, study);
        site.RunAndExpectNoWaste(study);

        Assert.Equal([2], site.Slurm.Arrays);
        Assert.Contains("picked up Slurm job 1,", site.Messages);
        Assert.Empty(site.JobFolders);
    }

    [Fact]
    public void An_array_is_picked_up_even_if_the_run_was_lost_before_it_heard_the_id()
    {
        site.Clusters = "near,far";
        site.Slurm.MaxArraySize = 6;
        site.Slurm.OnAccepted = () => throw new LostTerminalException();
        Assert.Throws<LostTerminalException>(() => site.Run(study));

        // The new terminal lacks the variable.
        site.Clusters = null;
        site.RunAndExpectNoWaste(study);
        Assert.Single(site.Slurm.Arrays);
    }

    [Fact]
    public void A_rerun_just_after_the_array_has_ended_waits_for_its_files()
    {
        site.Nodes.ArtifactDelay = TimeSpan.FromSeconds(60);
        site.RunAndLoseTerminal(minutes: 15.1, study);
        Assert.Equal(0, site.Slurm.QueueLength);
        site.RunAndExpectNoWaste(study);

        Assert.Equal([2], site.Slurm.Arrays);
    }

    [Fact]
    public void A_rerun_that_needs_more_submits_only_the_rest_and_does_so_at_once()
    {
        site.RunAndLoseTerminal(minutes: 1, study);
        site.RunAndExpectNoWaste(study with { Replications = 7 });

        Assert.Equal([2, 1], site.Slurm.Arrays);
        Assert.Equal(TimeSpan.FromMinutes(1), site.Slurm.TimesOf("sbatch")[1]);
    }

    [Fact]
    public void Tasks_that_start_after_the_replications_were_raised_still_do_their_work()
    {
        site.Slurm.QueueTime = TimeSpan.FromMinutes(10);
        site.RunAndLoseTerminal(minutes: 1, study);
        site.RunAndExpectNoWaste(study with { Replications = 7 });

        Assert.Equal([2, 1], site.Slurm.Arrays);
    }

    [Fact]
    public void What_a_picked_up_array_loses_is_submitted_again()
    {
        site.Nodes.Crashes = 1;
        site.RunAndLoseTerminal(minutes: 1, study);
        site.RunAndExpectNoWaste(study);

        Assert.Equal([2, 2], site.Slurm.Arrays);
    }

    [Fact]
    public void An_array_that_a_run_has_seen_end_is_not_picked_up()
    {
        site.Nodes.Crashes = 8;
        Assert.Single(site.Run(study).Failures);
        site.RunAndExpectNoWaste(study);

        Assert.DoesNotContain("picked up", site.Messages);
    }

    [Theory]
    [InlineData("build", 2)]
    [InlineData("rebuilt", 1)]
    public void An_array_of_another_build_or_for_other_series_is_left_alone(string build, ulong seed)
    {
        site.RunAndLoseTerminal(minutes: 1, study);
        site.Build = build;
        site.AfterMinutes(1, site.PressCtrlC);
        site.Nodes.Build = build;
        Assert.Throws<OperationCanceledException>(() => site.Run(study with { Seed = seed }));

        Assert.DoesNotContain("picked up", site.Messages);
        Assert.Equal([2, 2], site.Slurm.Arrays);
        Assert.Equal(2, site.Slurm.QueueLength);
    }

    [Theory]
    [InlineData(6, 0)]
    [InlineData(4, 2)]
    public void An_interruption_cancels_a_picked_up_array_unless_it_has_other_work(int replications, int tasksLeft)
    {
        site.RunAndLoseTerminal(minutes: 6, study);
        site.AfterMinutes(1, site.PressCtrlC);
        Assert.Throws<OperationCanceledException>(() => site.Run(study with { Replications = replications }));

        Assert.Equal([2], site.Slurm.Arrays);
        Assert.Equal(tasksLeft, site.Slurm.QueueLength);
    }

    [Fact]
    public void A_rerun_that_needs_less_leaves_the_array_to_the_next()
    {
        site.RunAndLoseTerminal(minutes: 1, study);
        Assert.Empty(site.Run(study with { Replications = 2 }).Failures);
        site.RunAndExpectNoWaste(study);

        Assert.Equal([2], site.Slurm.Arrays);
    }

    [Fact]
    public void Tasks_that_still_wait_when_another_run_has_done_their_work_are_cancelled()
    {
        site.Slurm.QueueTime = TimeSpan.FromHours(5);
        site.AfterMinutes(1, () => site.Project.Run(study));
        Assert.Empty(site.Run(study).Failures);

        Assert.Equal(0, site.Slurm.QueueLength);
        Assert.InRange(site.Clock.Now.TotalMinutes, 1, 2);
    }

    [Theory]
    [InlineData(0, "shortfall-submission 2")]
    [InlineData(1, "many")]
    [InlineData(1, "2000000000")]
    [InlineData(3, "1\n1")]
    [InlineData(4, "0123456789abcdef")]
    public void A_record_that_is_damaged_or_of_a_later_version_or_another_store_is_ignored(int line, string text)
    {
        site.RunAndLoseTerminal(minutes: 1, study);
        var content = File.ReadAllText(SubmissionFile);
        Assert.Matches("^shortfall-submission 1\n2\n\n1\n[0-9a-f]{16}\n$", content);
        var lines = content.Split('\n');
        lines[line] = text;
        File.WriteAllText(SubmissionFile, string.Join('\n', lines));

        Assert.Empty(site.Run(study).Failures);
        Assert.Equal([2, 2], site.Slurm.Arrays);
    }

    [Fact]
    public void Gc_keeps_a_record_until_it_is_stale()
    {
        site.RunAndLoseTerminal(minutes: 1, study);
        site.Project.Collect(study);
        Assert.True(File.Exists(SubmissionFile));

        Directory.SetLastWriteTimeUtc(site.JobFolders[0], DateTime.UtcNow.AddDays(-31));
        site.Project.Collect(study);
        Assert.Empty(site.JobFolders);
    }
}
