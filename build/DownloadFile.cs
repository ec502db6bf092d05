using System.Formats.Tar;
using System.IO.Compression;
using System.Text.RegularExpressions;
using Nuke.Common.IO;

namespace Shortfall.Build;

/// <summary>
/// A published folder as one zip or tar.gz, and the file beside it that holds its checksum. Neither the time, the user
/// nor the file modes of the machine that packs it enter a download.
/// </summary>
internal static partial class DownloadFile
{
    private const string ChecksumExtension = ".sha256";

    private const UnixFileMode Readable =
        UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupRead | UnixFileMode.OtherRead;

    private const UnixFileMode Executable =
        Readable | UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;

    // The runtime starts createdump to write a crash dump.
    private static readonly string[] UnixPrograms = ["shortfall", "createdump"];

    private static readonly DateTimeOffset FileTime = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static AbsolutePath ChecksumFileOf(AbsolutePath download) =>
        download.Parent / (download.Name + ChecksumExtension);

    /// <summary>The download unpacks to one folder, with the name of <paramref name="folder"/>.</summary>
    public static void Write(AbsolutePath folder, AbsolutePath download)
    {
        var temporary = folder.Parent / download.Name;
        using (var stream = File.Create(temporary))
        {
            if (download.Extension == ".zip")
                WriteZip(folder, stream);
            else
                WriteTarGz(folder, stream);
        }

        // In this order, an interruption never leaves a download without the checksum that shows it to be ours.
        var checksumFile = ChecksumFileOf(download);
        download.Parent.CreateDirectory();
        File.Delete(download);
        File.Delete(checksumFile);
        File.WriteAllText(checksumFile, ChecksumLine(temporary));
        File.Move(temporary, download);
    }

    /// <summary>Whether the file is a download that still matches its checksum, or is such a checksum.</summary>
    public static bool IsProduct(AbsolutePath file)
    {
        if (file.Extension == ChecksumExtension)
        {
            var name = file.NameWithoutExtension;
            return DownloadName().IsMatch(name)
                && Checksum().Match(File.ReadAllText(file)).Groups["name"].Value == name;
        }

        var checksumFile = ChecksumFileOf(file);
        return DownloadName().IsMatch(file.Name)
            && File.Exists(checksumFile)
            && File.ReadAllText(checksumFile) == ChecksumLine(file);
    }

    /// <summary>As <c>sha256sum</c> writes it.</summary>
    private static string ChecksumLine(AbsolutePath file) => $"{Digests.OfFile(file)}  {file.Name}\n";

    private static void WriteZip(AbsolutePath folder, Stream stream)
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Create);
        foreach (var (name, file) in EntriesOf(folder))
        {
            var entry = zip.CreateEntry(name);
            entry.LastWriteTime = FileTime;
            using var source = File.OpenRead(file);
            using var target = entry.Open();
            source.CopyTo(target);
        }
    }

    private static void WriteTarGz(AbsolutePath folder, Stream stream)
    {
        using var gzip = new GZipStream(stream, CompressionLevel.Optimal);
        using var tar = new TarWriter(gzip);
        foreach (var (name, file) in EntriesOf(folder))
        {
            using var source = File.OpenRead(file);
            var entry = new UstarTarEntry(TarEntryType.RegularFile, name)
            {
                DataStream = source,
                Mode = UnixPrograms.Contains(file.Name) ? Executable : Readable,
                ModificationTime = FileTime,
            };
            tar.WriteEntry(entry);
        }
    }

    private static IEnumerable<(string Name, AbsolutePath File)> EntriesOf(AbsolutePath folder) =>
        Directory
            .GetFiles(folder, "*", SearchOption.AllDirectories)
            .Select(file => (Name: Path.GetRelativePath(folder.Parent, file).Replace('\\', '/'), (AbsolutePath)file))
            .OrderBy(entry => entry.Name, StringComparer.Ordinal);

    [GeneratedRegex(@"^shortfall-\d+\.\d+\.\d+(-[\w.]+)?-(linux|osx|win)-(x64|arm64)\.(tar\.gz|zip)$")]
    private static partial Regex DownloadName();

    [GeneratedRegex(@"\A[0-9a-f]{64}  (?<name>.+)\n\z")]
    private static partial Regex Checksum();
}
