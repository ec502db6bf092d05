using System.IO.Compression;
using Shortfall.EndToEnd.Tests.Archives;

namespace Shortfall.EndToEnd.Tests.Release;

public sealed class ReleasedArchiveTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public static TheoryData<string> Archives =>
        [
            Released.PathOf(Released.First, "archive.zip"),
            Released.PathOf(Released.Second, "archive.zip"),
            LaterVersionTests.Fixture,
        ];

    [Theory]
    [MemberData(nameof(Archives))]
    public void It_verifies_and_every_artifact_comes_out_again(string zip)
    {
        folder.Run("verify", zip).Succeeded();
        var recomputed = folder.Run("verify", zip, "--recompute", "--json").Succeeded().Json["recomputed"]!;

        var artifacts = Archived.Files(zip).Keys.Count(name => Path.GetExtension(name) == ".parquet");
        Assert.Equal(artifacts, (int)recomputed["identical"]! + (int)recomputed["rounded"]!);
    }

    [Fact]
    public void Published_rows_that_its_release_could_not_match_do_not_fail_it_and_are_compared_once_restored()
    {
        var zip = Released.PathOf(Released.Second, "published.zip");
        folder.Run("verify", zip, "--recompute").Succeeded();

        folder.Run("restore", zip, "--to", "restored", "--render").Succeeded();
        Assert.Equal(4, Reference.ReadCsv(folder.PathOf("restored/reports/rates/comparison.csv")).Count);
    }

    [Theory]
    [MemberData(nameof(Archives))]
    public void It_restores_every_file(string zip)
    {
        ZipFile.ExtractToDirectory(zip, folder.PathOf("unzipped"));

        folder.Run("restore", zip, "--to", "restored").Succeeded();

        Assert.Equal(FolderContents.Of(folder.PathOf("unzipped")), FolderContents.Of(folder.PathOf("restored")));
    }

    [Theory]
    [MemberData(nameof(Archives))]
    public void It_renders_the_same_numbers_with_its_own_template(string zip)
    {
        ZipFile.ExtractToDirectory(zip, folder.PathOf("unzipped"));

        folder.Run("restore", zip, "--to", "restored", "--render").Succeeded();

        Released.AssertSameNumbers(folder.PathOf("unzipped/reports"), folder.PathOf("restored/reports"));
        var index = File.ReadAllText(folder.PathOf("restored/reports/README.md"));
        Assert.StartsWith("An index from the", index, StringComparison.Ordinal);
    }

    public void Dispose() => folder.Dispose();
}
