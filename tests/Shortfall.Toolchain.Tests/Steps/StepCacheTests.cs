using CsCheck;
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

    [Fact]
    public void After_any_edits_kills_and_damage_the_output_equals_a_run_from_an_empty_store()
    {
        // Each step first kills the command if it is told to, when it has half written its file.
        const string Kill = "kill -s KILL $(cat ../victim) && sleep 600";
        Edit[] known = [
            new Edit("main.yaml", "kind:", "title: New\nkind:"),
            new Edit("main.yaml", "plain: historical", "mine: historical, smooth: kernel"),
            new Edit("main.yaml", "[results, other/count]", "[replications, other/count, other/results]"),
            new Edit("other.yaml", "kind:", "seed: 2\nkind:"),
            new Edit("other.yaml", "replications: 30", "replications: 45"),
            new Edit("other.yaml", "[replications]", "[main/results]"),
            new Edit("count.R", "count <-", "# A comment.\ncount <-"),
            new Edit("count.R", "\"count.csv\"", "\"rows.csv\""),
            new Edit("gather.py", "\"\".join", "\"-\".join")
        ];
        var edits = Gen.Int[0, known.Length - 1].Select(index => known[index]);
        project.Edit("count.R", "FALSE)", $"FALSE)\n  if (file.exists('../victim')) system('{Kill}')");
        project.Edit("gather.py", "in files))", $"in files))\n    os.path.exists('../victim') and os.system('{Kill}')");

        var kills = 0;
        foreach (var sequence in Gen.Select(edits, Gen.Int[0, 5], Gen.Int[0, 9999]).Array[3, 5].Cases(5))
        {
            foreach (var (edit, mishap, where) in sequence)
            {
                edit.Toggle(project);
                kills += RunAndMaybeKill(isKilled: mishap < 2);
                Damage(mishap, where);
            }
            project.Report();
            project.Report("--store", $"empty-{Guid.NewGuid()}", "--out", "fresh");
            Assert.Equal(FolderContents.Of(project.Folder.PathOf("fresh")), project.Reports());
            Directory.Delete(project.Folder.PathOf("fresh"), recursive: true);
        }
        Assert.True(kills > 0, "no step was killed");
    }

    /// <returns>1 if a step has killed the command, else 0.</returns>
    private int RunAndMaybeKill(bool isKilled)
    {
        const int KilledExitCode = 137;
        string[] noting = isKilled ? ["sh", "-c", "echo $$ > victim && exec \"$@\"", "sh"] : [];
        var outcome = project.RunThrough(noting, "report");
        File.Delete(project.Folder.PathOf("victim"));
        if (isKilled && outcome.ExitCode == KilledExitCode)
            return 1;
        outcome.Succeeded();
        return 0;
    }

    private void Damage(int mishap, int where)
    {
        // Half of the damage falls on the steps' own files.
        var folder = project.Folder.PathOf(where % 2 == 0 ? ".shortfall/v2/steps" : ".shortfall");
        var files = Directory.GetFiles(folder, "*.parquet", SearchOption.AllDirectories).Order().ToList();
        if (mishap == 5 || files.Count == 0)
            project.Run("gc").Succeeded();
        else if (mishap is 2 or 3)
            FolderContents.FlipByte(files[where % files.Count], where, silently: mishap == 3);
        else if (mishap == 4)
            File.Delete(files[where % files.Count]);
    }

    private sealed record Edit(string File, string Old, string New)
    {
        /// <summary>Makes the edit, or takes it back.</summary>
        public void Toggle(ScriptProject project)
        {
            if (project.Read($"experiments/{File}").Contains(New, StringComparison.Ordinal))
                project.Edit(File, New, Old);
            else
                project.Edit(File, Old, New);
        }
    }
}
