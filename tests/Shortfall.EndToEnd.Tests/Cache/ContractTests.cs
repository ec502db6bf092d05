using CsCheck;
using Shortfall.Graph;
using Shortfall.Graph.Running;
using Shortfall.Pipeline.Printing;
using Shortfall.Pipeline.Running;

namespace Shortfall.EndToEnd.Tests.Cache;

/// <summary>The cache contract of docs/cache.md, on real manifests.</summary>
public sealed class ContractTests : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly SmallStudy study = new();

    public ContractTests() => Assert.Equal((4, 2, 1), folder.Report(study));

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_second_run_changes_no_file()
    {
        var before = Times();
        Assert.Equal((0, 0, 0), folder.Report());
        Assert.Equal(before, Times());

        Dictionary<string, DateTime> Times() =>
            Directory
                .GetFiles(folder.Root, "*", SearchOption.AllDirectories)
                .ToDictionary(path => path, File.GetLastWriteTimeUtc);
    }

    [Fact]
    public void Comments_line_ends_and_spelling_of_numbers_run_nothing()
    {
        folder.Write(
            "experiments/small.yaml",
            $"# a comment\n{study.Yaml.Replace("200", "2e2")}".ReplaceLineEndings("\r\n")
        );
        Assert.Equal((0, 0), Computed(folder.Report()));
    }

    [Fact]
    public void Titles_labels_order_and_layout_only_render()
    {
        Assert.Equal((0, 0, 1), folder.Report(study with { Title = "Other" }));
        Assert.Equal(
            (0, 0, 1),
            folder.Report(study with { Methods = "b: historical(rule=floor-plus-one), a: historical(rule=floor)" })
        );
        Assert.Equal((0, 0, 1), folder.Report(study with { Extra = "tables: [{ name: errors, metrics: [mae] }]" }));
        Assert.Contains("small/tables/errors.tex", folder.Reports().Keys);
        Assert.DoesNotContain("small/tables/mse.tex", folder.Reports().Keys);
    }

    [Theory]
    [InlineData("labels: { mse: { text: MSE, tex: '$L_2$' } }")]
    [InlineData("fragments: [md, csv]")]
    [InlineData("tables: { name: t, metrics: mse, panels: rule, columns: df, order: { df: 8 }, errors: below }")]
    public void A_journals_layout_only_renders_and_keeps_the_results(string keys)
    {
        var before = File.ReadAllText(folder.PathOf("reports/small/results.csv"));
        Assert.Equal((0, 0, 1), folder.Report(study with { Extra = keys }));
        Assert.Equal(before, File.ReadAllText(folder.PathOf("reports/small/results.csv")));
    }

    [Fact]
    public void A_new_method_simulates_only_its_series() =>
        AssertRuns(2, study with { Methods = $"{study.Methods}, indicator: historical(rule=indicator)" });

    [Fact]
    public void A_new_grid_value_simulates_only_its_cell() =>
        AssertRuns(2, study with { Distribution = "student-t(df=[4, 6, 8])" });

    [Fact]
    public void Fewer_replications_simulate_nothing() => AssertRuns(0, study with { Replications = 77 });

    [Fact]
    public void More_replications_simulate_only_the_further_ones()
    {
        AssertRuns(4, study with { Replications = 400 });
        Assert.Equal([0, 200], folder.Stored().Select(chunk => chunk.Range.Start).Distinct().Order());
        Assert.All(folder.Stored(), chunk => Assert.Equal(200, chunk.Range.Count));
    }

    [Fact]
    public void Another_study_of_the_same_cells_simulates_nothing() =>
        Assert.Equal((0, 0, 1), folder.Report(study with { Name = "twin" }));

    [Fact]
    public void Changed_data_and_templates_and_lost_reports_and_artifacts_are_all_noticed()
    {
        var resampled = study with { Distribution = SmallStudy.ResampledReturns };
        folder.WriteReturns(worst: -0.5);
        folder.Report(resampled, resampled with { Name = "twin" });

        folder.WriteReturns(worst: -0.6);
        Assert.Equal((2, 1, 2), folder.Report());

        folder.Write("experiments/templates/report.md.sbn", "mine");
        Assert.Equal((0, 0, 2), folder.Report());

        File.Delete(folder.PathOf("reports/twin/results.csv"));
        Assert.Equal((0, 0, 1), folder.Report());

        Directory.Delete(folder.PathOf(".shortfall/v2/summaries"), recursive: true);
        Assert.Equal((0, 1, 0), folder.Report());
    }

    [Fact]
    public void The_index_follows_the_other_reports_in_the_folder()
    {
        var index = folder.PathOf("reports/README.md");
        folder.Report(study with { Name = "twin" });
        folder.Run("report", "small").Succeeded();
        Assert.Contains("twin", File.ReadAllText(index));

        Directory.Delete(folder.PathOf("reports/twin"), recursive: true);
        folder.Run("report", "small").Succeeded();
        Assert.DoesNotContain("twin", File.ReadAllText(index));
    }

    [Fact]
    public void A_fresh_clone_removes_stale_tables_and_keeps_other_files()
    {
        Directory.Delete(folder.PathOf(".shortfall"), recursive: true);
        var mine = folder.Write("reports/small/tables/mine.tex", "mine");
        var edited = study with { Extra = "tables: [{ name: errors, metrics: [mae] }]" };
        folder.Report(edited);

        Assert.True(File.Exists(mine));
        File.Delete(mine);
        Assert.Equal(SmallStudy.FromScratch(edited), folder.Reports());
    }

    [Fact]
    public void A_damaged_artifact_is_named_and_recomputed_although_its_summary_is_cached()
    {
        var victim = folder.Damage(folder.Stored()[0]);
        var outcome = folder.Run("report", "--json").Succeeded();

        Assert.Equal((1, 0, 0), outcome.Ran());
        Assert.Contains($"{Path.GetFileName(victim)} is damaged", outcome.Error);
    }

    [Fact]
    public void After_any_edits_interruptions_and_damage_the_output_equals_a_run_from_an_empty_store()
    {
        var edits = Gen.OneOf<Func<SmallStudy, int, SmallStudy>>(
            (s, k) => s with { Title = $"Title {k}" },
            (s, k) => s with { Seed = k % 2 },
            (s, k) => s with { Replications = 20 + (k % 300) },
            (s, k) => s with { Tail = k % 2 == 0 ? "upper" : "lower" },
            (s, k) => s with { Distribution = $"student-t(df=[4, {5 + (k % 3)}])" },
            (s, k) =>
                s with
                {
                    Methods =
                        k % 2 == 0
                            ? $"{study.Methods}, c: historical(rule=indicator)"
                            : "floor: historical(rule=floor)",
                },
            (s, k) => s with { Extra = k % 2 == 0 ? "baseline: floor" : $"tables: [{{ name: t{k}, metrics: [mse] }}]" }
        );
        var steps = Gen.Select(edits, Gen.Int[0, 999], Gen.Int[0, 4], Gen.Int[0, 9999]);
        var current = study;
        foreach (var sequence in steps.Array[2, 5].Cases(6))
        {
            foreach (var (edit, value, mishap, where) in sequence)
            {
                (current = edit(current, value)).WriteTo(folder);
                RunUntilInterrupted(tasks: mishap == 0 ? 1 + (where % 4) : int.MaxValue);
                var files = Directory.GetFiles(folder.PathOf(".shortfall"), "*.parquet", SearchOption.AllDirectories);
                Array.Sort(files, StringComparer.Ordinal);
                var file = files[where % files.Length];
                if (mishap is 1 or 2)
                    FolderContents.FlipByte(file, where, silently: mishap == 2);
                else if (mishap == 3)
                    File.WriteAllBytes(file, [.. File.ReadAllBytes(file).SkipLast(1 + where)]);
                else if (mishap == 4)
                    folder.Run("gc").Succeeded();
            }

            folder.Report();
            Assert.Equal(SmallStudy.FromScratch(current), folder.Reports());
        }
    }

    private static (int, int) Computed((int Simulate, int Summarize, int Render) ran) => (ran.Simulate, ran.Summarize);

    private void AssertRuns(int simulated, SmallStudy edited)
    {
        Assert.Equal(simulated, folder.Report(edited).Simulate);
        using var fresh = new ScratchFolder();
        edited.WriteTo(fresh);
        fresh.Run("report", "--jobs", "5").Succeeded();
        Assert.Equal(fresh.Reports(), folder.Reports());
    }

    private void RunUntilInterrupted(int tasks)
    {
        var options = new RunOptions(new Terminal(TextWriter.Null, TextWriter.Null, () => Stream.Null, folder.Root));
        var workspace = options.LoadWorkspace();
        var studies = options.DestinationOf(workspace).GraphOf(workspace);
        using var interruption = new CancellationTokenSource();
        var countdown = new Countdown(tasks, interruption);
        using var engine = new Engine(studies, options.OpenStore(), new LocalExecutor(jobs: 1), countdown);

        var error = Record.Exception(() => engine.Run(Stage.Render, interruption.Token));
        Assert.True(
            interruption.IsCancellationRequested ? error is OperationCanceledException : error is null,
            $"{error}"
        );
    }

    private sealed class Countdown(int tasks, CancellationTokenSource interruption) : IRunObserver
    {
        public void Advanced(double cost)
        {
            if (--tasks == 0)
                interruption.Cancel();
        }
    }
}
