namespace Shortfall.EndToEnd.Tests.Cache;

/// <summary>The commands report, status and gc.</summary>
public sealed class CommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly SmallStudy study = new() { Extra = "presets: { quick: { replications: 50, seed: 2 } }" };

    public CommandTests() => study.WriteTo(folder);

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Report_ends_with_where_to_look_and_what_ran()
    {
        var lines = folder.Run("report").Succeeded().Out.ReplaceLineEndings("\n").Split('\n');

        Assert.StartsWith("small: ", lines[0]);
        Assert.True(File.Exists(folder.PathOf(lines[1].Trim())));
        Assert.Equal("simulate: 4 ran, 0 cached; summarize: 2 ran, 0 cached; render: 1 ran, 0 cached", lines[2]);
        Assert.Contains("small", File.ReadAllText(folder.PathOf("reports/README.md")));
    }

    [Theory]
    [InlineData("no such manifest", "missing.yaml")]
    [InlineData("unknown option '--prest'", "--prest", "quick")]
    [InlineData("no manifest has the preset 'fast'; they have quick", "--preset", "fast")]
    [InlineData("--jobs must be from 1", "--jobs", "0")]
    [InlineData("--shard must be I/N", "--shard", "0/3")]
    [InlineData("--shard must be I/N", "--shard", "4/3")]
    [InlineData("--partition needs --executor slurm", "--partition", "short")]
    [InlineData("--store needs a value", "--store", "")]
    [InlineData("--out needs a folder", "--out", "experiments/small.yaml")]
    public void A_bad_command_line_is_refused_before_anything_runs(string message, params string[] arguments) =>
        AssertRefused(folder.Run(["report", .. arguments]), message);

    [Fact]
    public void Every_bad_manifest_is_named_and_nothing_runs()
    {
        (study with { Name = "typo", Tail = "uper" }).WriteTo(folder);
        (study with { Name = "endless", Replications = 100_000_000 }).WriteTo(folder);
        folder.Write(
            "experiments/endless.yaml",
            File.ReadAllText(folder.PathOf("experiments/endless.yaml")).Replace("n: 100", "n: 1e7")
        );
        var outcome = folder.Run("report");

        AssertRefused(outcome, "typo.yaml:5:7");
        Assert.Matches("endless.yaml: .* past the limit", outcome.Error);
    }

    [Fact]
    public void Two_manifests_cannot_share_a_report_folder()
    {
        folder.Write("elsewhere/Small.yaml", study.Yaml);
        AssertRefused(folder.Run("report", "experiments", "elsewhere"), "would share the report folder");
    }

    [Theory]
    [InlineData("small")]
    [InlineData("experiments/s*.yaml")]
    [InlineData("experiments/small.yaml", "./experiments/small.yaml")]
    public void A_manifest_can_be_named_in_several_ways(params string[] arguments)
    {
        (study with { Name = "other" }).WriteTo(folder);
        Assert.Equal(
            "1 manifest is valid",
            folder.Run(["report", "--until", "validate", .. arguments]).Succeeded().Out.Trim()
        );
        Assert.False(Directory.Exists(folder.PathOf(".shortfall")));
    }

    [Fact]
    public void Each_stage_can_run_on_its_own()
    {
        Assert.Equal((4, 0, 0), folder.Run("report", "--until", "simulate", "--json").Ran());
        Assert.Equal((0, 2, 0), folder.Run("report", "--until", "summarize", "--json").Ran());
        Assert.Equal((0, 0, 1), folder.Report());
    }

    [Fact]
    public void A_preset_leaves_the_committed_reports_alone()
    {
        folder.Run("report", "--preset", "quick").Succeeded();
        Assert.True(File.Exists(folder.PathOf("artifacts/reports/quick/small/report.md")));
        Assert.False(Directory.Exists(folder.PathOf("reports")));
    }

    [Fact]
    public void The_index_never_replaces_a_readme_of_the_user()
    {
        var readme = folder.Write("README.md", "mine");
        Assert.Contains("README.md is not Shortfall's", folder.Run("report", "--out", ".").Succeeded().Error);
        Assert.Equal("mine", File.ReadAllText(readme));
    }

    [Fact]
    public void One_failing_study_does_not_stop_the_other()
    {
        folder.Write("reports/blocked", "a file where the folder should be");
        (study with { Name = "blocked" }).WriteTo(folder);
        var outcome = folder.Run("report", "--json");

        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("error: blocked: could not render", outcome.Error);
        Assert.DoesNotContain("   at ", outcome.Error);
        Assert.Equal("blocked", (string?)outcome.Json["failures"]![0]!["experiment"]);
        Assert.True(File.Exists(folder.PathOf("reports/small/report.md")));
    }

    [Fact]
    public void Three_shards_merged_give_the_bytes_of_one_run()
    {
        var wide = study with { Distribution = "student-t(df=[3, 4, 5, 6, 7, 8])" };
        wide.WriteTo(folder);
        foreach (var index in "123")
        {
            Assert.Equal(
                (4, 2, 0),
                folder.Run("report", "--shard", $"{index}/3", "--store", $"store{index}", "--json").Succeeded().Ran()
            );
            FolderContents.Copy(folder.PathOf($"store{index}"), folder.PathOf(".shortfall"));
        }

        Assert.Equal((0, 0, 1), folder.Report());
        Assert.Equal(SmallStudy.FromScratch(wide), folder.Reports());
    }

    [Fact]
    public void Status_names_a_reason_and_changes_nothing()
    {
        Assert.Equal(["new"], Reasons(study));
        Assert.False(Directory.Exists(folder.PathOf(".shortfall")));
        folder.Report();

        Assert.Equal("small: up to date\nNothing to do.\n", folder.Run("status").Out.ReplaceLineEndings("\n"));
        Assert.Equal(["seed"], Reasons(study with { Seed = 3 }));
        Assert.Equal(["configuration"], Reasons(study with { Tail = "upper" }));
        Assert.Equal(["configuration"], Reasons(study with { Title = "Other" }));
        Assert.Equal(["new"], Reasons(study with { Replications = 300 }));
        folder.Damage(folder.Stored()[0]);
        var before = FolderContents.Of(folder.PathOf(".shortfall"));
        Assert.Equal(["damaged"], Reasons(study));
        Assert.Equal(before, FolderContents.Of(folder.PathOf(".shortfall")));
    }

    [Fact]
    public void An_edited_data_file_is_the_reason_data()
    {
        var fromFile = new SmallStudy { Distribution = "empirical(file=returns.csv)" };
        var returns = string.Join(
            '\n',
            Enumerable.Range(1, 300).Select(i => FormattableString.Invariant($"{Math.Sin(i) / 50:F5}"))
        );
        folder.Write("experiments/returns.csv", $"return\n{returns}\n");
        folder.Report(fromFile);

        folder.Write("experiments/returns.csv", $"return\n{returns}\n-0.08\n");
        Assert.Equal(["data"], Reasons(fromFile));
        Assert.Equal(2, folder.Report().Simulate);
    }

    [Fact]
    public void Gc_keeps_every_preset_and_manifests_elsewhere_and_removes_the_rest()
    {
        folder.Report(study with { Seed = 9 });
        folder.Report(study);
        folder.Run("report", "--preset", "quick").Succeeded();
        folder.Run("report", folder.Write("elsewhere/far.yaml", (study with { Seed = 5 }).Yaml)).Succeeded();

        Assert.StartsWith("Would remove", folder.Run("gc", "--dry-run").Succeeded().Out);
        Assert.Equal(16, folder.Stored().Length);
        folder.Run("gc").Succeeded();
        Assert.Equal(12, folder.Stored().Length);
        Assert.Equal(0, (int)folder.Run("gc", "--json").Json["removed"]!["files"]!);
        Assert.Equal((0, 0, 0), folder.Run("report", "experiments", "elsewhere", "--json").Ran());
        Assert.Equal((0, 0, 0), folder.Run("report", "--preset", "quick", "--json").Ran());
    }

    [Fact]
    public void Gc_removes_nothing_if_it_cannot_tell_what_is_needed()
    {
        folder.Report();
        (study with { Tail = "uper" }).WriteTo(folder);
        Assert.Equal(2, folder.Run("gc").ExitCode);
        Directory.Move(folder.PathOf("experiments"), folder.PathOf("moved"));
        Assert.Equal(2, folder.Run("gc").ExitCode);
        Assert.Equal(4, folder.Stored().Length);
    }

    private void AssertRefused(Outcome outcome, string message)
    {
        Assert.Contains(message, outcome.Error);
        Assert.Equal(2, outcome.ExitCode);
        Assert.False(Directory.Exists(folder.PathOf(".shortfall")));
    }

    private IEnumerable<string> Reasons(SmallStudy edited)
    {
        edited.WriteTo(folder);
        return folder.Run("status", "--json").Succeeded().Json["tasks"]!
            .AsArray()
            .Select(task => (string)task!["reason"]!)
            .Distinct();
    }
}
