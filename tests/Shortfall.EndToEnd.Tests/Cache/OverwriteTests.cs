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
    public void A_users_file_stops_the_run_before_it_simulates_unless_forced(string name)
    {
        var path = folder.Write($"reports/small/{name}", "mine");
        AssertRefused([Path.GetFileName(name), "--force"], "report");

        folder.Run("report", "--force").Succeeded();
        Assert.NotEqual("mine", File.ReadAllText(path));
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

        folder.Report(study with { Seed = 2 });
        Assert.Equal("mine", File.ReadAllText(mine));
    }

    [Fact]
    public void The_store_vouches_for_files_whose_listing_is_lost()
    {
        folder.Report();
        File.Delete(folder.PathOf(Listing));
        folder.Report(study with { Seed = 2 });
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

    private void AssertRefused(string[] words, params string[] arguments)
    {
        var before = FolderContents.Of(folder.Root);
        var outcome = folder.Run(arguments);
        Assert.Equal(2, outcome.ExitCode);
        Assert.All(words, word => Assert.Contains(word, outcome.Error));
        Assert.Equal(before, FolderContents.Of(folder.Root));
    }
}
