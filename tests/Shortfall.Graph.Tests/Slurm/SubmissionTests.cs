using Shortfall.Graph.Slurm;
using static Shortfall.Graph.Tests.Slurm.FakeSite;

namespace Shortfall.Graph.Tests.Slurm;

/// <summary>Submit limits, other clusters and the job's environment.</summary>
public sealed class SubmissionTests : IDisposable
{
    private readonly FakeSite site = new();

    public void Dispose() => site.Dispose();

    [Fact]
    public void One_array_gives_the_report_of_a_local_run_and_leaves_no_job_files()
    {
        var study = Study(chunks: 8);
        site.RunAndExpectNoWaste(study);

        Assert.Equal("submitted Slurm job 1 (tasks: 8)\n", site.Messages);
        Assert.Empty(site.JobFolders);
        Assert.Equal(0, site.Project.Run(study).Simulate.Ran);
        Assert.Equal(ToyProject.FromScratch(study), site.Project.Reports);
    }

    [Theory]
    [InlineData("QOSMaxSubmitJobPerUserLimit")]
    [InlineData("AssocMaxSubmitJobLimit")]
    [InlineData("AssocGrpSubmitJobsLimit")]
    [InlineData("MaxSubmitJobsPerAccount")]
    public void An_array_is_halved_until_it_fits_the_submit_limit(string reason)
    {
        site.Slurm.SubmitLimit = 5;
        site.Slurm.SubmitLimitReason = reason;
        site.RunAndExpectNoWaste(Study(chunks: 16));

        Assert.Equal([4], site.Slurm.Arrays);
        Assert.Contains(reason, site.Messages);
        Assert.Empty(site.JobFolders);
    }

    [Fact]
    public void Under_a_tight_limit_tasks_stay_short_and_a_later_array_uses_new_room()
    {
        site.Slurm.SubmitLimit = 1;
        site.AfterMinutes(15, () => site.Slurm.SubmitLimit = 100);
        site.RunAndExpectNoWaste(Study(chunks: 12, secondsEach: 300));

        Assert.Equal([1, 1, 8], site.Slurm.Arrays);
        Assert.Equal(TimeSpan.FromMinutes(10), site.Nodes.LongestTask);
    }

    [Fact]
    public void A_queue_that_is_full_of_other_jobs_is_waited_for()
    {
        site.Slurm.SubmitLimit = 0;
        site.AfterMinutes(90, () => site.Slurm.SubmitLimit = 10);
        site.RunAndExpectNoWaste(Study(chunks: 4));

        Assert.Single(site.Messages.Split('\n'), line => line.Contains("takes no more jobs"));
        Assert.InRange(site.Slurm.TimesOf("sbatch").Count, 45, 100);
    }

    [Fact]
    public void A_limit_that_no_smaller_array_meets_fails_at_once()
    {
        site.Slurm.BrokenLimit = "QOSMaxWallDurationPerJobLimit";
        var failure = Assert.Throws<SlurmException>(() => site.Run(Study(chunks: 8)));

        Assert.Contains("QOSMaxWallDurationPerJobLimit", failure.Message);
        Assert.Single(site.Slurm.TimesOf("sbatch"));
        Assert.Empty(site.JobFolders);
    }

    [Theory]
    [InlineData("far")]
    [InlineData("near,far")]
    public void An_array_on_another_cluster_is_followed_there(string clusters)
    {
        site.Clusters = clusters;
        site.Slurm.MaxArraySize = 2;
        site.Slurm.QueueTime = TimeSpan.FromMinutes(20);
        site.RunAndExpectNoWaste(Study(chunks: 4));

        Assert.Equal([2], site.Slurm.Arrays);
        Assert.Contains("submitted Slurm job 1 on far", site.Messages);
    }

    [Fact]
    public void An_array_on_another_cluster_is_seen_to_end_despite_the_heading_of_the_queue()
    {
        site.Clusters = "far";
        site.Nodes.Crashes = 1;
        site.RunAndExpectNoWaste(Study(chunks: 2));

        Assert.Equal([2, 1], site.Slurm.Arrays);
    }

    [Theory]
    [InlineData(null)]
    [InlineData("near,far")]
    public void An_interruption_cancels_the_array_on_its_cluster(string? clusters)
    {
        site.Clusters = clusters;
        site.AfterMinutes(0.5, site.PressCtrlC);
        Assert.Throws<OperationCanceledException>(() => site.Run(Study(chunks: 4)));

        Assert.Equal([4], site.Slurm.Arrays);
        Assert.Equal(0, site.Slurm.QueueLength);
        Assert.Empty(site.JobFolders);
    }

    [Theory]
    [InlineData(null, null, null)]
    [InlineData("far", null, "far")]
    [InlineData("far", "", "far")]
    [InlineData("far", "near", "near")]
    public void Either_variable_names_the_cluster(string? ofSbatch, string? ofSlurm, string? expected)
    {
        Dictionary<string, string?> variables = new() { ["SBATCH_CLUSTERS"] = ofSbatch, ["SLURM_CLUSTERS"] = ofSlurm };
        Assert.Equal(expected, SlurmResources.ClustersIn(variables.GetValueOrDefault));
    }

    [Fact]
    public void The_script_sets_up_the_runtime_and_interpreters_itself_and_holds_no_other_variable()
    {
        Dictionary<string, string> environment = new()
        {
            ["PATH"] = "/it's/$bin",
            ["SHORTFALL_PYTHON"] = "venv/python",
            ["CLOUD_PASSWORD"] = "secret",
        };
        var root = site.Project.Folder.PathOf("dotnet");
        var runtime = Path.Combine(root, "shared", "Microsoft.NETCore.App", "10.0.0") + Path.DirectorySeparatorChar;
        var variables = TaskCommand.VariablesOf(environment.GetValueOrDefault, runtime);
        var script = new TaskCommand(["shortfall"], "build", "/project", variables).Script("/job", tasks: 1);

        string[] expected =
        [
            "#!/bin/sh",
            $"export DOTNET_ROOT='{root}'",
            @"export PATH='/it'\''s/$bin'",
            "export SHORTFALL_PYTHON='venv/python'",
            "trap : TERM",
            "cd '/project' 2>/dev/null",
            "'shortfall' '/job'/0.task",
        ];
        Assert.Equal(expected, script.Split('\n').Take(expected.Length));
    }

    [Fact]
    public void A_self_contained_program_needs_no_runtime() =>
        Assert.Empty(TaskCommand.VariablesOf(_ => null, site.Project.Folder.PathOf("tools/shortfall/")));
}
