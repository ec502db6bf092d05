using System.Formats.Tar;
using System.IO.Compression;
using System.Runtime.Versioning;

namespace Shortfall.Toolchain.Tests.Building;

/// <summary>Which files Pack and Clean write and delete, in a checkout where dotnet is a stand-in.</summary>
[UnsupportedOSPlatform("windows")]
public sealed class PackDownloadTests : IDisposable
{
    private readonly Checkout checkout = new();

    public PackDownloadTests()
    {
        checkout.Folder.Write("LICENSE", "the licence");
        checkout.Folder.Write("artifacts/obj/Shortfall.Cli/project.assets.json", """{ "packageFolders": {} }""");
        checkout.StandIn(
            "dotnet",
            """
            [ "$1" = publish ] || exit 0
            echo program > "$4/shortfall"
            echo '{ "libraries": {} }' > "$4/shortfall.deps.json"
            """
        );
    }

    private string Downloads => checkout.PathOf("artifacts/downloads");

    public void Dispose() => checkout.Dispose();

    [Fact]
    public void Only_the_option_makes_downloads_and_the_same_files_give_the_same_bytes()
    {
        checkout.Build("Pack").Succeeded();
        Assert.False(Directory.Exists(Downloads));

        checkout.Build("Pack --download all").Succeeded();
        var first = FolderContents.Of(Downloads);
        Assert.Equal(
            ["linux-arm64.tar.gz", "linux-x64.tar.gz", "osx-arm64.tar.gz", "win-x64.zip"],
            first.Keys.Where(name => Path.GetExtension(name) != ".sha256").Select(name => name.Split('-', 3)[2])
        );

        checkout.Build("Pack --download all").Succeeded();
        Assert.Equal(first, FolderContents.Of(Downloads));
    }

    [Fact]
    public void The_command_alone_has_the_execute_bit()
    {
        checkout.Build("Pack --download osx-arm64").Succeeded();
        var download = Directory.GetFiles(Downloads, "*.tar.gz").Single();

        using var tar = new TarReader(new GZipStream(File.OpenRead(download), CompressionMode.Decompress));
        List<string> executables = [];
        while (tar.GetNextEntry() is { } entry)
        {
            if (entry.Mode.HasFlag(UnixFileMode.OtherExecute))
                executables.Add(entry.Name);
        }
        Assert.EndsWith("-osx-arm64/shortfall", Assert.Single(executables), StringComparison.Ordinal);
    }

    [Fact]
    public void An_unknown_system_is_refused()
    {
        var build = checkout.Build("Pack --download linux-x64 amiga");

        Assert.Equal(2, build.ExitCode);
        Assert.False(Directory.Exists(Downloads));
        Assert.Contains("error: there is no download for 'amiga'.", build.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("")]
    [InlineData(".sha256")]
    public void A_changed_file_is_replaced_only_by_force(string extension)
    {
        checkout.Build("Pack --download win-x64").Succeeded();
        var changed = Directory.GetFiles(Downloads, "*.zip").Single() + extension;
        File.AppendAllText(changed, "signed by me");

        Assert.Equal(2, checkout.Build("Pack --download win-x64").ExitCode);
        Assert.EndsWith("signed by me", File.ReadAllText(changed), StringComparison.Ordinal);

        checkout.Build("Pack --download win-x64 --force").Succeeded();
        Assert.DoesNotContain("signed by me", File.ReadAllText(changed), StringComparison.Ordinal);
    }

    [Fact]
    public void Clean_keeps_a_changed_download_and_other_files_with_checksums()
    {
        checkout.Build("Pack --download all").Succeeded();
        var changed = Directory.GetFiles(Downloads, "*.zip").Single();
        File.AppendAllText(changed, "signed by me");
        checkout.Folder.Write("artifacts/downloads/mine.zip", "mine");
        checkout.Folder.Write(
            "artifacts/downloads/mine.zip.sha256",
            Finished.Output(Downloads, "sha256sum", "mine.zip")
        );

        checkout.Build("Clean").Succeeded();

        Assert.Equal(["mine.zip", "mine.zip.sha256", Path.GetFileName(changed)], FolderContents.Of(Downloads).Keys);
    }
}
