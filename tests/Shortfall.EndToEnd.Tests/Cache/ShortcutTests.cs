using Shortfall.Graph.Nodes;
using Shortfall.Graph.Store;

namespace Shortfall.EndToEnd.Tests.Cache;

/// <summary>A run with nothing to do skips planning. That must never show in what it does or says.</summary>
public sealed class ShortcutTests : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly SmallStudy study = new() { Distribution = """empirical(file="x.csv", as=returns)""" };

    public ShortcutTests()
    {
        WriteData(worst: -0.5);
        folder.Report(study, study with { Name = "twin" });
    }

    private string Shortcut =>
        Assert.Single(Directory.GetFiles(folder.PathOf(".shortfall/v1/runs"), FinishedRun.Pattern));

    public void Dispose() => folder.Dispose();

    [Fact]
    public void It_gives_the_answer_that_planning_gives()
    {
        var withShortcut = folder.Run("report", "--json").Succeeded();
        var content = File.ReadAllBytes(Shortcut);
        File.Delete(Shortcut);

        Assert.Equal(withShortcut, folder.Run("report", "--json"));
        Assert.Equal(content, File.ReadAllBytes(Shortcut));
    }

    [Fact]
    public void It_is_taken_unless_it_is_damaged()
    {
        (FinishedRun.Read(Shortcut)! with { Series = 777 }).Save(Shortcut);
        Assert.Contains("777 cached", folder.Run("report").Out);

        File.WriteAllText(Shortcut, File.ReadAllText(Shortcut).Replace("\n777\n", "\n778\n"));
        Assert.Contains("simulate: 0 ran, 2 cached", folder.Run("report").Out);
    }

    [Fact]
    public void Changed_data_templates_reports_and_artifacts_are_all_noticed()
    {
        WriteData(worst: -0.6);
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
        folder.Run("report", "small").Succeeded();
        Directory.Delete(folder.PathOf("reports/twin"), recursive: true);

        folder.Run("report", "small").Succeeded();

        Assert.DoesNotContain("twin", File.ReadAllText(folder.PathOf("reports/README.md")));
    }

    private void WriteData(double worst)
    {
        var returns = Enumerable.Range(0, 50).Select(i => (i * 7 % 50 - 25) / 100.0).Append(worst);
        folder.Write("experiments/x.csv", $"return\n{string.Join('\n', returns)}\n");
    }
}
