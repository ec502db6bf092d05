using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;

namespace Shortfall.Pipeline.Archives;

/// <summary>
/// Reads the files of an archive, which may come from anyone. Opening it checks the files' names and sizes, and
/// <see cref="Check"/> checks their contents.
/// </summary>
public sealed class ArchiveReader : IDisposable
{
    private const int MaxFiles = 1_000_000;
    private const long MaxFileBytes = 2_000_000_000;

    // Shortfall's own zips do not expand at all. The allowance is for one that has been packed again.
    private const long MaxExpansion = 100;
    private const long AlwaysAllowedBytes = 16_000_000;

    private const int FileTypeMask = 0xF000;
    private const int SymbolicLink = 0xA000;

    private readonly Stream file;
    private readonly ZipArchive zip;
    private readonly SortedDictionary<string, ZipArchiveEntry> entries = new(StringComparer.Ordinal);

    /// <exception cref="InvalidDataException">It is no zip, or unsafe to unpack.</exception>
    public ArchiveReader(Stream file)
    {
        this.file = file;
        try
        {
            zip = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);

            // The list of files is read on first use, and that is when damage to it shows.
            _ = zip.Entries;
        }
        catch (InvalidDataException)
        {
            throw new InvalidDataException("it is not a zip file, or it is cut short or its list of files is damaged");
        }

        if (zip.Entries.Count > MaxFiles)
            throw new InvalidDataException($"it has {zip.Entries.Count:N0} files, and the limit is {MaxFiles:N0}");
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var entry in zip.Entries)
        {
            var error = EntryError(entry);
            if (error is null && !names.Add(entry.FullName))
                error = "it is there twice";
            if (error is not null)
                throw new InvalidDataException($"{Printable(entry.FullName)} is refused: {error}");
            if (!entry.FullName.EndsWith('/'))
                entries[entry.FullName] = entry;
        }

        var bytes = entries.Values.Sum(entry => entry.Length);
        if (bytes > AlwaysAllowedBytes + (MaxExpansion * file.Length))
            throw new InvalidDataException($"it would unpack to {bytes:N0} bytes, over {MaxExpansion} times its size");
    }

    public IReadOnlyCollection<string> Names => entries.Keys;

    /// <summary>Run <see cref="Check"/> first.</summary>
    public ArchiveIndex Index => field ??= ArchiveIndex.Parse(Read(ArchiveLayout.Index));

    /// <summary>Compares every file with its checksum. This works whatever version wrote the archive.</summary>
    public List<Problem> Check(CancellationToken cancellation)
    {
        var checksums = ReadChecksums();
        if (checksums is null)
        {
            const string Cause = "is missing or unreadable, so this is no whole Shortfall archive";
            return [new Problem(ArchiveLayout.Checksums, Cause)];
        }

        List<Problem> problems = [];
        foreach (var name in entries.Keys.Where(name => name != ArchiveLayout.Checksums))
        {
            cancellation.ThrowIfCancellationRequested();
            if (!checksums.Remove(name, out var expected))
                problems.Add(new Problem(name, $"is not listed in {ArchiveLayout.Checksums}"));
            else if (ChecksumOf(name) != expected)
                problems.Add(new Problem(name, $"does not match its checksum in {ArchiveLayout.Checksums}"));
        }
        foreach (var name in checksums.Keys)
            problems.Add(new Problem(Printable(name), $"is listed in {ArchiveLayout.Checksums} but missing"));
        if (problems.Count == 0 && Seal.IsBroken(file, zip))
            problems.Add(Problem.OfWholeArchive("its files are intact, but the zip's own headers have changed"));
        return problems;
    }

    /// <summary>The names of the archived studies' manifests.</summary>
    public List<string> Manifests()
    {
        var manifests = Index.Studies.Select(study => study.Manifest).ToList();
        if (manifests.Count == 0)
            throw new InvalidDataException($"{ArchiveLayout.Index} lists no studies");
        if (!manifests.TrueForAll(name => Names.Contains(name) && ArchiveLayout.IsInput(name)))
            throw new InvalidDataException($"{ArchiveLayout.Index} names a manifest that the archive does not have");
        if (manifests.Distinct().Count() < manifests.Count)
            throw new InvalidDataException($"{ArchiveLayout.Index} lists a study twice");
        return manifests;
    }

    public byte[] Read(string name) =>
        TryRead(name) ?? throw new InvalidDataException($"{Printable(name)} is missing or damaged");

    public void Dispose() => zip.Dispose();

    /// <summary>Reads no more than the declared size, which has been checked.</summary>
    private byte[]? TryRead(string name)
    {
        if (!entries.TryGetValue(name, out var entry))
            return null;
        try
        {
            using var stream = entry.Open();
            var content = new byte[entry.Length];
            stream.ReadExactly(content);
            return stream.ReadByte() < 0 ? content : null;
        }
        catch (Exception exception)
            when (exception is InvalidDataException or EndOfStreamException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>Null if the file cannot be read.</summary>
    private string? ChecksumOf(string name)
    {
        var content = TryRead(name);
        return content is null ? null : Digests.Of(content);
    }

    /// <summary>The listed checksum of each file. Null if the list is missing or malformed.</summary>
    private Dictionary<string, string>? ReadChecksums()
    {
        var content = TryRead(ArchiveLayout.Checksums);
        if (content is null)
            return null;
        var checksums = new Dictionary<string, string>();
        foreach (var line in Encoding.UTF8.GetString(content).Split('\n', StringSplitOptions.RemoveEmptyEntries))
        {
            // As sha256sum writes it: the digits, two spaces and the name.
            var fields = line.Split("  ", count: 2);
            if (fields.Length != 2 || fields[0].Length != 2 * SHA256.HashSizeInBytes)
                return null;
            if (!checksums.TryAdd(key: fields[1], value: fields[0]))
                return null;
        }
        return checksums;
    }

    private static string? EntryError(ZipArchiveEntry entry)
    {
        if (((entry.ExternalAttributes >> 16) & FileTypeMask) == SymbolicLink)
            return "it is a symbolic link";
        if (entry.Length is < 0 or > MaxFileBytes)
            return $"it claims {entry.Length:N0} bytes, and the limit for one file is {MaxFileBytes:N0}";
        return ArchiveLayout.NameError(entry.FullName.EndsWith('/') ? entry.FullName[..^1] : entry.FullName);
    }

    private static string Printable(string name) =>
        string.Concat(name.Select(letter => char.IsControl(letter) ? '?' : letter));
}
