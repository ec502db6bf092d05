using Shortfall.Toolchain.Tests.Scripts;
using static Shortfall.Toolchain.Tests.Steps.StepProject;

namespace Shortfall.Toolchain.Tests.Steps;

/// <summary>The cache contract for steps. The step all of main reads the step count of other.</summary>
public sealed class StepCacheTests : IDisposable
{
    private readonly ScriptProject project = new();

    public StepCacheTests()
    {
        project.Write("gather.py", GatherInPython);
        project.Write("count.R", CountInR);
        project.StudyWith("other", Step("count", "count.R", "count", "replications"));
        project.StudyWith("main", Step("all", "gather.py", "gather", "results, other/count"));
        Assert.Equal((2, 2), project.Report());
    }

    public void Dispose() => project.Dispose();

    [Fact]
    public void With_nothing_to_do_no_step_runs_and_gc_keeps_them_and_a_lost_file_is_put_back()
    {
        var before = project.Reports();
        project.Run("gc").Succeeded();
        Assert.Equal((0, 0), project.Report());

        File.Delete(project.Folder.PathOf("reports/other/steps/count/count.csv"));
        Assert.Equal((0, 1), project.Report());
        Assert.Equal(before, project.Reports());
    }

    [Fact]
    public void A_step_whose_files_come_out_the_same_stops_the_rerun()
    {
        project.Edit("count.R", "count <-", "# A comment.\ncount <-");
        var status = project.Run("status").Succeeded().Out;
        Assert.Contains("steps      code           the step count\n", status);
        Assert.Contains("steps      code           the step all, unless the inputs come out unchanged\n", status);

        var graph = project.Run("graph").Succeeded().Out;
        Assert.Contains("""(["experiments/count.R"]):::changed""", graph);
        Assert.Contains("""(["experiments/gather.py"])""" + "\n", graph);
        Assert.Contains("""["run the step all"]:::stale""", graph);
        Assert.Equal((1, 0), project.Report());

        // Other samples, and as many rows.
        project.Edit("other.yaml", "kind:", "seed: 2\nkind:");
        Assert.Equal((1, 1), project.Report());
    }

    [Fact]
    public void Titles_layouts_and_a_steps_name_run_no_step_and_labels_run_those_that_see_them()
    {
        project.Edit("main.yaml", "kind:", "title: New\nfigures: [{ name: h, type: histogram }]\nkind:");
        project.Edit("main.yaml", "{ all:", "{ renamed:");
        Assert.Equal((0, 1), project.Report());
        Assert.Contains("main/steps/renamed/all.txt", project.Reports().Keys);
        Assert.False(Directory.Exists(project.Folder.PathOf("reports/main/steps/all")));

        project.Edit("main.yaml", "plain:", "relabelled:");
        Assert.Equal((1, 1), project.Report());
        Assert.Contains(",relabelled,", project.Read("reports/main/steps/renamed/all.txt"));
    }

    [Fact]
    public void A_change_in_one_study_reaches_the_steps_of_another_and_gc_then_drops_the_old_ones()
    {
        project.Edit("other.yaml", "replications: 30", "replications: 40");
        Assert.Equal((2, 2), project.Report("main"));
        Assert.Contains("\"rows\"\n40\n", project.Read("reports/main/steps/all/all.txt"));

        project.Run("gc").Succeeded();
        Assert.Equal((0, 0), project.Report());
        project.Edit("other.yaml", "replications: 40", "replications: 30");
        Assert.Equal((2, 2), project.Report());
    }

    [Fact]
    public void Shards_and_until_leave_the_steps_to_a_later_run()
    {
        project.Edit("other.yaml", "replications: 30", "replications: 40");
        Assert.Equal((0, 0), project.Report("--shard", "1/1"));
        Assert.Equal((0, 0), project.Report("--until", "summarize"));
        Assert.Equal((2, 0), project.Report("--until", "steps"));
        Assert.Equal((0, 2), project.Report());
    }
}
