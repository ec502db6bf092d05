using System.Text;

namespace Shortfall.Core.Tests;

public sealed class ReportFolderTests : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly List<string> warnings = [];

    private IEnumerable<string> Files =>
        FolderContents.Of(folder.PathOf("report")).Keys.Except([ReportFolder.ListingName]);

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Stale_files_and_their_empty_folders_go_and_the_users_files_stay()
    {
        Write("report.md", "tables/old.tex", "figures/old.svg");
        folder.Write("report/tables/mine.tex", "mine");
        Write("report.md");

        Assert.Equal(["report.md", "tables/mine.tex"], Files);
        Assert.False(Directory.Exists(folder.PathOf("report/figures")));
        Assert.Empty(warnings);
    }

    [Fact]
    public void A_stale_file_that_was_edited_stays_with_a_warning()
    {
        Write("old.tex");
        folder.Write("report/old.tex", "an afternoon's work");
        Write("new.tex");

        Assert.Equal(["new.tex", "old.tex"], Files);
        Assert.Contains("old.tex is no longer part of the report", Assert.Single(warnings));
    }

    [Fact]
    public void Files_of_a_write_that_broke_off_are_removed_by_the_next()
    {
        Write("first.tex", "blocked/second.tex");
        File.Delete(folder.PathOf("report/blocked/second.tex"));
        folder.Write($"report/.shortfall-{Guid.NewGuid():N}.tmp", "half a file");
        folder.Write("report/.shortfall-notes.tmp", "mine");
        Write("other.tex");

        Assert.Equal([".shortfall-notes.tmp", "other.tex"], Files);
    }

    [Fact]
    public void Nothing_outside_the_folder_is_written_or_removed()
    {
        Assert.Throws<InputException>(() => Write("../outside.tex"));

        Write("inside.tex");
        var (outside, listing) = (
            folder.Write("outside.tex", "inside.tex"),
            folder.PathOf($"report/{ReportFolder.ListingName}")
        );
        File.WriteAllText(listing, File.ReadAllText(listing).Replace("inside.tex", "../outside.tex"));
        Write("other.tex");
        Assert.True(File.Exists(outside));
    }

    [Fact]
    public void The_listing_may_be_cut_at_any_byte()
    {
        var listing = Write("a.tex", "a.tex.bak");
        var expected = FolderContents.Of(folder.Root);
        Assert.All(Enumerable.Range(0, listing.Length), length =>
        {
            File.WriteAllBytes(folder.PathOf($"report/{ReportFolder.ListingName}"), listing[..length]);
            Write("a.tex", "a.tex.bak");
            Assert.Equal(expected, FolderContents.Of(folder.Root));
        });
    }

    private byte[] Write(params string[] paths) =>
        new ReportFolder(folder.PathOf("report"), new OverwriteRule { Warn = warnings.Add }).Write([
            .. paths.Select(path => new OutputFile(path, Encoding.UTF8.GetBytes(path))),
        ]);
}
