using System.IO.Compression;
using System.Text;

namespace Shortfall.Pipeline.Archives;

/// <summary>An archive that has been written.</summary>
public sealed record WrittenArchive(ArchiveIndex Index, int Files, long Bytes, string Sha256);

/// <summary>
/// Packs finished studies into a zip whose bytes depend on its contents alone. docs/archives.md has the format.
/// </summary>
/// <remarks>
/// Files are stored without compression: deflate's output differs between library versions, and Parquet is compressed
/// already. Snappy, inside Parquet, gives other bytes on a processor without CRC instructions.
/// </remarks>
internal static class ArchiveWriter
{
    // The Unix mode -rw-r--r--, which a zip keeps in the upper half of the attributes.
    private const int RegularFileReadableByAll = 0b1000_000_110_100_100 << 16;

    /// <param name="index">Without its artifacts, which are added here.</param>
    /// <param name="project">A folder with the inputs and reports, each at its place in the archive.</param>
    public static WrittenArchive Write(
        SingleFile target,
        ArchiveIndex index,
        string project,
        IEnumerable<ArchivedArtifact> results,
        CancellationToken cancellation
    )
    {
        WrittenArchive? written = null;
        target.Write(file =>
        {
            var count = Pack(file, Contents(index, project, results), index.Origin.Date, cancellation);
            file.Position = 0;
            written = new WrittenArchive(index, count, file.Length, Digests.Of(file));
        });
        return written!;
    }

    /// <summary>Writes the files in the order given, then their checksums.</summary>
    /// <returns>The number of files.</returns>
    public static int Pack(
        Stream target,
        IEnumerable<OutputFile> files,
        DateTimeOffset date,
        CancellationToken cancellation
    )
    {
        var checksums = new SortedDictionary<string, string>(StringComparer.Ordinal);
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        using (var zip = new ZipArchive(target, ZipArchiveMode.Create, leaveOpen: true) { Comment = Seal.Blank })
        {
            foreach (var (name, content) in files)
            {
                cancellation.ThrowIfCancellationRequested();
                var error = ArchiveLayout.NameError(name);
                if (error is null && !names.Add(name))
                    error = "another name differs only in case";
                if (error is not null)
                    throw new InvalidDataException($"cannot archive {name}: {error}");
                checksums[name] = Digests.Of(content);
                Add(zip, name, content, date);
            }
            var lines = checksums.Select(file => $"{file.Value}  {file.Key}\n");
            Add(zip, ArchiveLayout.Checksums, Encoding.UTF8.GetBytes(string.Concat(lines)), date);
        }
        Seal.Apply(target);
        return checksums.Count + 1;
    }

    private static IEnumerable<OutputFile> Contents(
        ArchiveIndex index,
        string project,
        IEnumerable<ArchivedArtifact> results
    )
    {
        var names = Directory
            .GetFiles(project, "*", SearchOption.AllDirectories)
            .Select(file => ArchiveLayout.NameOf(project, file))
            .Order(StringComparer.Ordinal)
            .ToList();
        ArchiveLayout.CheckNames(names);
        yield return new OutputFile(ArchiveLayout.Readme, ArchiveReadme.Of(index));
        yield return new OutputFile(ArchiveLayout.Crate, RoCrate.Of(index, names));
        foreach (var name in names)
            yield return new OutputFile(name, File.ReadAllBytes(Path.Combine(project, name)));

        var artifacts = new Dictionary<string, string>();
        var packed = new HashSet<string>();
        foreach (var result in results)
        {
            var name = ArchiveLayout.Store + result.File.Artifact.Path;
            artifacts[result.Task] = name;

            // Summaries of different tasks are one file when their inputs happen to be equal.
            if (packed.Add(name))
                yield return new OutputFile(name, result.File.Content);
        }
        yield return new OutputFile(ArchiveLayout.Index, (index with { Artifacts = artifacts }).ToJson());
    }

    // Nothing is compressed. Deflate's output varies with the library and the processor, and Parquet, the bulk, is
    // compressed already.
    private static void Add(ZipArchive zip, string name, byte[] content, DateTimeOffset date)
    {
        var entry = zip.CreateEntry(name, CompressionLevel.NoCompression);
        entry.LastWriteTime = date;
        entry.ExternalAttributes = RegularFileReadableByAll;
        using var stream = entry.Open();
        stream.Write(content);
    }
}
