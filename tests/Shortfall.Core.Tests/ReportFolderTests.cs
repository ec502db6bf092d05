using System.Collections;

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

    [Fact]
    public void A_stale_file_makes_way_for_a_folder_but_the_users_file_does_not()
    {
        Write("part");
        Write("part/one.tex");
        Assert.Equal(["part/one.tex"], Files);

        folder.Write("report/tables", "mine");
        Assert.Contains("where a folder is needed", Assert.Throws<InputException>(() => Write("tables/a.tex")).Message);
    }

    [Fact]
    public void A_write_at_any_moment_of_another_leaves_just_the_files_of_the_one_that_ends_last()
    {
        OutputFile[] slow =
        [
            .. FilesNamed("tables/slow-1.tex", "tables/slow-2.tex"),
            OutputFile.OfText("both", "slow"),
        ];
        var counting = new InterruptedList(slow, step: -1, interruption: () => { });
        var expected = Write(counting);

        Assert.All(Enumerable.Range(0, counting.Steps), step =>
        {
            Write("earlier.tex");
            Write(new InterruptedList(slow, step, () => Write("tables/quick.tex", "both")));
            Assert.Equal(["both", "tables/slow-1.tex", "tables/slow-2.tex"], Files);
            Assert.True(ReportFolder.Matches(folder.PathOf("report"), Digests.Checksum(expected)));
        });
        Assert.Empty(warnings);
    }

    [Fact]
    public void A_file_that_another_command_is_writing_there_is_no_leftover()
    {
        AtomicFile.Write(folder.PathOf("report/export.csv"), _ => Write("report.md"));
        Assert.Equal(["export.csv", "report.md"], Files);
    }

    private static OutputFile[] FilesNamed(params string[] paths) =>
        [.. paths.Select(path => OutputFile.OfText(path, path))];

    private byte[] Write(params string[] paths) => Write(FilesNamed(paths));

    private byte[] Write(IReadOnlyList<OutputFile> files) =>
        new ReportFolder(folder.PathOf("report"), FolderUse.Study, new OverwriteRule { Warn = warnings.Add }).Write(
            files
        );

    /// <summary>Each file that it hands out is a step. Before one of the steps, something else happens.</summary>
    private sealed class InterruptedList(OutputFile[] files, int step, Action interruption) : IReadOnlyList<OutputFile>
    {
        public int Steps { get; private set; }

        public int Count => files.Length;

        public OutputFile this[int index] => files[index];

        public IEnumerator<OutputFile> GetEnumerator()
        {
            foreach (var file in files)
            {
                if (Steps++ == step)
                    interruption();
                yield return file;
            }
        }

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
