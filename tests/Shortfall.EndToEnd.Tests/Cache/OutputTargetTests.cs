namespace Shortfall.EndToEnd.Tests.Cache;

/// <summary>Commands whose output meets a pipe, another command's output, or their own earlier one.</summary>
public sealed class OutputTargetTests : IDisposable
{
    private const string NeedsPipes = "Windows has no pipes among its files.";
    private const string Estimate = "estimate returns.csv --as returns --method historical";
    private const string Backtest = "backtest returns.csv --as returns --method historical --window 100";
    private const string Forecasts = $"{Backtest} --forecasts days.csv";

    private readonly ScratchFolder folder = new();

    public OutputTargetTests()
    {
        new SmallStudy().WriteTo(folder);
        var returns = Enumerable.Range(0, 400).Select(day => $"{(day * 37 % 101) - 50}e-3");
        folder.Write("returns.csv", string.Join('\n', returns.Prepend("return")));
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Forecasts_replace_the_last_ones_unless_those_were_edited()
    {
        Run(Forecasts).Succeeded();
        Run($"{Forecasts} --level 0.9").Succeeded();
        Assert.Contains(",0.9,", File.ReadAllText(folder.PathOf("days.csv")));

        File.AppendAllText(folder.PathOf("days.csv"), ",return,mine,0.9,0,-1,-2\n");
        Assert.Contains("days.csv exists, and is not known to be Shortfall's", Refusal(Forecasts));
        Assert.Contains(",mine,", File.ReadAllText(folder.PathOf("days.csv")));
    }

    [Fact]
    public void Forecasts_that_were_not_written_there_are_replaced_only_by_the_same_bytes()
    {
        Run($"{Backtest} --forecasts elsewhere.csv").Succeeded();
        File.Move(folder.PathOf("elsewhere.csv"), folder.PathOf("days.csv"));

        Assert.Contains("--force", Refusal($"{Forecasts} --level 0.9"));
        Run(Forecasts).Succeeded();
    }

    [Fact]
    public void A_name_that_ends_in_a_slash_is_no_file() =>
        Assert.Contains("is a folder", Refusal($"{Backtest} --forecasts days/"));

    [UnixTheory(NeedsPipes)]
    [InlineData(Forecasts, "days.csv")]
    [InlineData("export small --to all.csv", "all.csv")]
    [InlineData("archive --to all.zip", "all.zip")]
    [InlineData($"{Estimate} --out out", "out/report.html")]
    [InlineData($"{Backtest} --out out", "out/.shortfall-files")]
    [InlineData("report", "reports/small/summary.json")]
    [InlineData("report", "reports/small/tables/mse.tex")]
    public void A_pipe_is_refused_even_with_force(string command, string target)
    {
        MakePipe(target);
        Assert.Contains("is a device or a pipe", Refusal(command));
        Assert.Contains("is a device or a pipe", Refusal($"{command} --force"));
    }

    [UnixFact(NeedsPipes)]
    public void Restore_does_not_take_a_pipe_for_the_archived_file()
    {
        Run("archive --to all.zip").Succeeded();
        MakePipe("to/reports/small/report.md");
        Assert.Contains("report.md is in the way", Run("restore all.zip --to to").Error);
    }

    [UnixFact(NeedsPipes)]
    public void Pipes_in_the_store_and_beside_the_reports_are_passed_over()
    {
        folder.Report();
        var record = Directory.GetFiles(folder.PathOf(".shortfall/v1/runs"), "*.tsv")[0];
        string[] pipes = [record, ".shortfall/v1/checked", "reports/README.md", "reports/mine/summary.json"];
        Array.ForEach(pipes, MakePipe);

        Assert.Contains("README.md is not Shortfall's", Run("report").Succeeded().Error);
        Run("status").Succeeded();
        Run("gc").Succeeded();
        Assert.All(pipes, pipe => Assert.True(SpecialFile.IsAt(folder.PathOf(pipe))));
    }

    [Theory]
    [InlineData($"{Estimate} --out reports", "report", "'shortfall estimate'")]
    [InlineData($"{Backtest} --out reports/small", "report", "'shortfall backtest'")]
    [InlineData("report", $"{Estimate} --out reports/small", "a study")]
    [InlineData("report", $"{Backtest} --out reports", "the index")]
    [InlineData("report", "report --out reports/small", "a study")]
    [InlineData($"{Estimate} --out reports", $"{Backtest} --out reports", "'shortfall estimate'")]
    [InlineData($"{Backtest} --out reports", $"{Estimate} --out reports", "'shortfall backtest'")]
    public void A_folder_changes_its_use_only_by_force(string first, string second, string holder)
    {
        Run(first).Succeeded();
        var before = folder.Reports();

        Assert.Matches($"holds .*{holder}.*--force", Refusal(second));
        Assert.Empty(before.Except(folder.Reports()));
        Assert.Contains("is replaced, as --force asks", Run($"{second} --force").Succeeded().Error);
        Run(second).Succeeded();
    }

    [Fact]
    public void A_folder_whose_files_were_deleted_is_free_for_another_use()
    {
        Run($"{Estimate} --out reports").Succeeded();
        foreach (var name in folder.Reports().Keys.Except([ReportFolder.ListingName]))
            File.Delete(folder.PathOf($"reports/{name}"));

        folder.Report();
        Assert.Equal(SmallStudy.FromScratch(new SmallStudy()), folder.Reports());
    }

    [Theory]
    [InlineData("export small --to", "csv")]
    [InlineData("archive --to", "zip")]
    public void Damage_that_keeps_a_packs_size_and_time_is_computed_again(string command, string extension)
    {
        Run($"{command} sound.{extension}").Succeeded();
        var chunk = folder.Stored()[0];
        FolderContents.FlipByte(
            folder.PathOf($".shortfall/{chunk.Path}"),
            (int)chunk.Slot!.Offset + 100,
            silently: true
        );

        Assert.Contains("is damaged, and is computed again", Run($"{command} again.{extension}").Succeeded().Error);
        var files = FolderContents.Of(folder.Root);
        Assert.Equal(files[$"sound.{extension}"], files[$"again.{extension}"]);
    }

    private Outcome Run(string command) => folder.Run(command.Split(' '));

    private string Refusal(string command)
    {
        var outcome = Run(command);
        Assert.True(outcome.ExitCode == 2, $"exit code {outcome.ExitCode}: {outcome.Error}");
        return outcome.Error;
    }

    /// <summary>Takes the place of any file that is there.</summary>
    private void MakePipe(string name)
    {
        var path = folder.Write(name, "");
        File.Delete(path);
        using var mkfifo = new ChildProcess(folder.Root, ["mkfifo", path]);
        Assert.Equal(0, mkfifo.Finish().ExitCode);
    }
}
