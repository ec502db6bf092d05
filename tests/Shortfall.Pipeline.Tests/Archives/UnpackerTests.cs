using Shortfall.Pipeline.Archives;

namespace Shortfall.Pipeline.Tests.Archives;

public sealed class UnpackerTests : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly ArchiveReader archive = new(
        new MemoryStream(Zips.Sealed(("data/a.csv", "1"), ("data/b.csv", "2"), ("c.csv", "3")))
    );

    [Fact]
    public void Only_a_file_with_other_contents_is_a_conflict_and_it_is_never_overwritten()
    {
        folder.Write("data/a.csv", "1");
        var edited = folder.Write("data/b.csv", "mine");

        Assert.Equal(["data/b.csv"], Unpacker.Conflicts(archive, folder.Root));
        Unpacker.Unpack(archive, archive.Names, folder.Root, default);
        Assert.Equal(("mine", "3"), (File.ReadAllText(edited), File.ReadAllText(folder.PathOf("c.csv"))));
    }

    [UnixFact(UnixFactAttribute.NeedsLinks)]
    public void A_link_in_the_target_folder_is_not_followed()
    {
        using var elsewhere = new ScratchFolder();
        Directory.CreateSymbolicLink(folder.PathOf("data"), elsewhere.Root);
        Assert.Contains("symbolic link", Refusal(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_file_where_a_folder_belongs_is_named()
    {
        folder.Write("data", "");
        Assert.Contains("data is in the way", Refusal(), StringComparison.Ordinal);
    }

    public void Dispose()
    {
        archive.Dispose();
        folder.Dispose();
    }

    private string Refusal() =>
        Assert.Throws<InvalidDataException>(() => Unpacker.Conflicts(archive, folder.Root)).Message;
}
