using System.IO.Compression;
using System.Security.Cryptography;
using Shortfall.EndToEnd.Tests.Release;

namespace Shortfall.EndToEnd.Tests.Cache;

/// <summary>Nothing that Shortfall did not write is replaced or deleted.</summary>
public sealed class OverwriteTests : IDisposable
{
    private const string Listing = "reports/small/.shortfall-files";

    private readonly ScratchFolder folder = new();
    private readonly SmallStudy study = new();

    public OverwriteTests() => study.WriteTo(folder);

    [Theory]
    [InlineData("report.tex")]
    [InlineData("tables/mse.tex")]
    [InlineData("tables/wins-by-metric.tex")]
    [InlineData(".shortfall-files")]
    public void A_users_file_stops_the_report_unless_forced_and_the_work_is_kept(string name)
    {
        var path = folder.Write($"reports/small/{name}", "mine");
        AssertRefused([Path.GetFileName(name), "--force"], "report");

        Assert.Equal((0, 0, 1), folder.Run("report", "--force", "--json").Succeeded().Ran());
        Assert.NotEqual("mine", File.ReadAllText(path));
    }

    [Fact]
    public void A_table_that_only_one_kind_of_study_writes_is_refused_like_any_other()
    {
        folder.Write(
            "experiments/small.yaml",
            """
            kind: backtest
            replications: 50
            grid: { distribution: normal, n: 250, window: 100, level: 0.975 }
            methods: { truth: oracle }
            tests: [kupiec]
            """
        );
        var mine = folder.Write("reports/small/tables/sizes.tex", "mine");
        folder.Write("reports/small/notes.txt", "mine too");
        AssertRefused(["sizes.tex", "--force"], "report");

        File.Delete(mine);
        Assert.Equal((0, 0, 1), folder.Report());
        Assert.Contains("small/tables/sizes.tex", folder.Reports().Keys);
        Assert.Equal("mine too", File.ReadAllText(folder.PathOf("reports/small/notes.txt")));
    }

    [Fact]
    public void A_refusal_leaves_the_earlier_report_whole()
    {
        folder.Report();
        folder.Write("reports/small/tables/errors.tex", "mine");
        (study with { Seed = 2, Extra = "tables: [{ name: errors, metrics: [mae] }]" }).WriteTo(folder);
        AssertRefused(["errors.tex"], "report");
    }

    [Fact]
    public void A_refusal_does_not_stop_the_other_reports()
    {
        var other = study with { Name = "other" };
        other.WriteTo(folder);
        var mine = folder.Write("reports/small/report.tex", "mine");

        Assert.Equal(2, folder.Run("report").ExitCode);
        Assert.Equal("mine", File.ReadAllText(mine));
        File.Delete(mine);
        Assert.Equal(SmallStudy.FromScratch(other), folder.Reports());
    }

    [Fact]
    public void A_users_file_may_have_the_name_of_a_table_that_the_results_do_not_call_for()
    {
        var mine = folder.Write("reports/small/tables/failures.tex", "mine");
        Assert.Equal((4, 2, 1), folder.Report());
        Assert.Equal("mine", File.ReadAllText(mine));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Each_offer_of_force_names_a_readme_that_it_would_replace_too(bool hasOtherReport)
    {
        if (hasOtherReport)
            (study with { Name = "other" }).WriteTo(folder);
        folder.Write("reports/README.md", "mine");
        folder.Write("reports/small/report.tex", "mine");

        for (var run = 0; run < 2; run++)
            Assert.Single(folder.Run("report").Error.Split('\n'), line => line.Contains("README.md"));
    }

    [Fact]
    public void Not_even_force_replaces_an_input()
    {
        folder.Write("small/results.csv", "distribution,method,metric,value\nstudent-t(df=4),floor,mse,0.06\n");
        (study with { Extra = "published: ../small/results.csv" }).WriteTo(folder);
        AssertRefused(["results.csv is an input"], "report", "--out", ".", "--force");
    }

    [Fact]
    public void An_archive_replaces_an_earlier_one_but_no_other_zip_and_never_its_data()
    {
        folder.Run("archive", "--to", "a.zip").Succeeded();
        folder.Run("archive", "--to", "a.zip").Succeeded();
        using (var zip = ZipFile.Open(folder.PathOf("a.zip"), ZipArchiveMode.Update))
            zip.CreateEntry("my cover letter");
        AssertRefused(["a.zip", "--force"], "archive", "--to", "a.zip");
        folder.Run("archive", "--to", "a.zip", "--force").Succeeded();

        using (var zip = ZipFile.Open(folder.PathOf("experiments/data.zip"), ZipArchiveMode.Create))
            zip.CreateEntryFromFile(Repository.PathOf("tests/reference/sample-losses.csv"), "losses.csv");
        (study with { Distribution = "empirical(file=\"data.zip\", as=losses)", Tail = "upper" }).WriteTo(folder);
        AssertRefused(["data.zip is an input"], "archive", "--to", "experiments/data.zip", "--force");
    }

    [Theory]
    [InlineData("reports/small/report.md")]
    [InlineData("reports/README.md")]
    public void An_edited_file_is_put_back_with_a_warning(string name)
    {
        folder.Report();
        File.AppendAllText(folder.PathOf(name), "my edit");
        Assert.Contains($"{Path.GetFileName(name)} was edited, and is put back", folder.Run("report").Error);
        Assert.Equal(SmallStudy.FromScratch(study), folder.Reports());
    }

    [Fact]
    public void A_line_that_is_added_to_the_listing_gives_no_right_to_a_file()
    {
        folder.Report();
        var mine = folder.Write("reports/small/tables/mine.tex", "mine");
        var line = $"{Convert.ToHexStringLower(SHA256.HashData("mine"u8))}  tables/mine.tex";
        var lines = File.ReadAllLines(folder.PathOf(Listing));
        File.WriteAllLines(folder.PathOf(Listing), [lines[0], line, .. lines[1..], line]);
        (study with { Seed = 2 }).WriteTo(folder);

        AssertRefused(["--force"], "report");
        folder.Run("report", "--force").Succeeded();
        Assert.Equal("mine", File.ReadAllText(mine));
    }

    [Fact]
    public void A_lost_listing_is_put_back_if_the_files_are_as_they_would_be_written()
    {
        folder.Report();
        File.Delete(folder.PathOf(Listing));
        folder.Report();
        Assert.Equal(SmallStudy.FromScratch(study), folder.Reports());
    }

    [Fact]
    public void Files_whose_listing_is_lost_change_only_by_force()
    {
        folder.Report();
        File.Delete(folder.PathOf(Listing));
        (study with { Seed = 2 }).WriteTo(folder);

        AssertRefused(["results.csv", "--force"], "report");
        folder.Run("report", "--force").Succeeded();
        Assert.Equal(SmallStudy.FromScratch(study with { Seed = 2 }), folder.Reports());
    }

    [Fact]
    public void An_index_that_could_not_be_written_once_is_written_when_it_can()
    {
        var readme = folder.Write("reports/README.md", "mine");
        folder.Report();
        File.Delete(readme);
        folder.Report();
        Assert.Equal(SmallStudy.FromScratch(study), folder.Reports());
    }

    [Theory]
    [InlineData("experiments/small.yaml", "drafts/small.yaml", true)]
    [InlineData("experiments/small.yaml", "drafts/small.yaml", false)]
    [InlineData("drafts/small.yaml", "experiments/small.yaml", true)]
    [InlineData("drafts/small.yaml", "experiments/small.yaml", false)]
    public void A_manifest_takes_over_the_report_of_its_namesake_only_by_force(string first, string second, bool cloned)
    {
        folder.Write("drafts/small.yaml", (study with { Title = "A draft" }).Yaml);
        folder.Run("report", first).Succeeded();
        if (cloned)
            Directory.Delete(folder.PathOf(".shortfall"), recursive: true);

        AssertRefused([$"the report of {first.Replace('/', Path.DirectorySeparatorChar)}"], "report", second);
        folder.Run("report", first).Succeeded();
        folder.Run("report", second, "--force").Succeeded();
        folder.Run("report", second).Succeeded();
    }

    [Fact]
    public void A_manifest_that_has_moved_keeps_its_report()
    {
        folder.Report();
        Directory.Move(folder.PathOf("experiments"), folder.PathOf("studies"));
        folder.Run("report", "studies").Succeeded();
        Assert.Equal(SmallStudy.FromScratch(study), folder.Reports());
    }

    [Theory]
    [InlineData(Released.First)]
    [InlineData(Released.Second)]
    public void A_clone_of_the_releases_reports_is_brought_up_to_date_without_a_word(string release)
    {
        using var clone = Released.Unpack(release, "project.zip");
        Directory.Delete(clone.PathOf(".shortfall"), recursive: true);
        Assert.DoesNotContain("reports", clone.Run("report", "efficiency").Succeeded().Error);
    }

    [Fact]
    public void A_dry_run_of_gc_lists_just_what_gc_removes()
    {
        folder.Report();
        folder.Report(study with { Seed = 2 });
        var before = FolderContents.Of(folder.Root).Keys;
        var listed = folder.Run("gc", "--dry-run").Succeeded().Out.TrimEnd().Split(Environment.NewLine)[1..];
        folder.Run("gc").Succeeded();

        Assert.NotEmpty(listed);
        Assert.Equal(
            before.Except(FolderContents.Of(folder.Root).Keys),
            listed.Select(path => path.Replace('\\', '/'))
        );
    }

    public void Dispose() => folder.Dispose();

    /// <summary>A refusal may come after the work, so the store may change. Nothing else may.</summary>
    private void AssertRefused(string[] words, params string[] arguments)
    {
        var before = OutsideStore();
        var outcome = folder.Run(arguments);
        Assert.Equal(2, outcome.ExitCode);
        Assert.All(words, word => Assert.Contains(word, outcome.Error));
        Assert.Equal(before, OutsideStore());
    }

    private Dictionary<string, string> OutsideStore() =>
        FolderContents
            .Of(folder.Root)
            .Where(file => !file.Key.StartsWith(".shortfall/", StringComparison.Ordinal))
            .ToDictionary();
}
