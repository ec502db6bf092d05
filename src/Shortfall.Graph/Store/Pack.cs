using System.Buffers;
using System.Buffers.Binary;

namespace Shortfall.Graph.Store;

/// <summary>Where in a pack an artifact lies.</summary>
/// <param name="Offset">Of its bytes, which its checksum covers.</param>
internal sealed record PackSlot(Pack Pack, int RowGroup, long Offset, int Length)
{
    public IReadOnlyList<Dependency> Used => Pack.Used.GetValueOrDefault(RowGroup, []);
}

/// <summary>
/// A Parquet file with many artifacts of the same columns, one in each row group. Its footer lists them with their
/// checksums, and its name has the footer's checksum. So one artifact can be read, and checked, without the others.
/// </summary>
internal sealed class Pack
{
    private const string Prefix = "shortfall-";
    private const string Suffix = ".parquet";
    private const int ChecksumDigits = 16;

    // A Parquet file ends with the length of its footer and four fixed letters.
    private const int TrailerLength = 8;

    // Enough for the index of a full pack.
    private const int UsualEndOfFooter = 1 << 18;

    private static readonly SearchValues<char> HexDigits = SearchValues.Create("0123456789abcdef");

    private Pack(Stage stage, string name, long footerOffset)
    {
        Stage = stage;
        Name = name;
        FooterOffset = footerOffset;
    }

    public Stage Stage { get; }

    public string Name { get; }

    /// <summary>Relative to the store, with forward slashes.</summary>
    public string Path => $"{FolderOf(Stage)}/{Name}";

    public string Checksum => ChecksumIn(Name);

    public long FooterOffset { get; }

    public IReadOnlyList<Artifact> Artifacts { get; private set; } = [];

    /// <summary>The dependencies of each row group that has any.</summary>
    public IReadOnlyDictionary<int, IReadOnlyList<Dependency>> Used { get; set; } =
        new Dictionary<int, IReadOnlyList<Dependency>>();

    public static string FolderOf(Stage stage) => $"v{PackIndex.Format}/{Shelf.Of(stage).Folder}";

    public static string NameOf(ReadOnlySpan<byte> footer) => $"{Prefix}{Digests.Checksum(footer)}{Suffix}";

    public static string ChecksumIn(string name) => name[Prefix.Length..^Suffix.Length];

    public static bool IsName(ReadOnlySpan<char> name) =>
        name.Length == Prefix.Length + ChecksumDigits + Suffix.Length
        && name.StartsWith(Prefix)
        && name.EndsWith(Suffix)
        && !name.Slice(Prefix.Length, ChecksumDigits).ContainsAnyExcept(HexDigits);

    /// <summary>Reads the list of artifacts. Null if the footer is damaged.</summary>
    /// <param name="isChecked">
    /// Whether the file is known to be intact. Then the end of the footer is enough, of which there may be megabytes.
    /// </param>
    public static Pack? Open(Stage stage, string name, FileStream file, bool isChecked)
    {
        if (isChecked)
        {
            var length = FooterLength(file);
            using var room = MemoryPool<byte>.Shared.Rent(UsualEndOfFooter);
            var end = room.Memory.Span[..Math.Min(length, UsualEndOfFooter)];
            if (TryReadAt(file, file.Length - end.Length, end) && Parse(end, length) is { } pack)
                return pack;
        }
        return ReadFooter(file, name) is { } footer ? Parse(footer, footer.Length) : null;

        Pack? Parse(ReadOnlySpan<byte> endOfFooter, int footerLength)
        {
            var pack = new Pack(stage, name, footerOffset: file.Length - footerLength);
            pack.Artifacts = PackIndex.Parse(endOfFooter, pack);
            var listedBytes = pack.Artifacts.Sum(artifact => (long)artifact.Slot!.Length);
            return pack.Artifacts.Count > 0 && listedBytes == pack.FooterOffset ? pack : null;
        }
    }

    /// <summary>Everything after the last row group. Null unless it is what the name says.</summary>
    public static byte[]? ReadFooter(FileStream file, string name)
    {
        var footer = ReadAnyFooter(file);
        return NameOf(footer) == name ? footer : null;
    }

    /// <summary>The footer of any Parquet file, unchecked. Empty if it has none.</summary>
    public static byte[] ReadAnyFooter(FileStream file)
    {
        var footer = GC.AllocateUninitializedArray<byte>(FooterLength(file));
        return TryReadAt(file, file.Length - footer.Length, footer) ? footer : [];
    }

    /// <summary>Reads the bytes of one of its artifacts, and says whether they match their checksum.</summary>
    /// <param name="bytes">As long as the artifact.</param>
    public static bool TryReadRowGroup(FileStream file, Artifact artifact, Span<byte> bytes) =>
        TryReadAt(file, artifact.Slot!.Offset, bytes) && Digests.Checksum(bytes) == artifact.Checksum;

    public static bool IsIntact(FileStream file, Artifact artifact)
    {
        using var room = MemoryPool<byte>.Shared.Rent(artifact.Slot!.Length);
        return TryReadRowGroup(file, artifact, room.Memory.Span[..artifact.Slot.Length]);
    }

    /// <summary>0 if the file's end gives none that it could have.</summary>
    private static int FooterLength(FileStream file)
    {
        Span<byte> trailer = stackalloc byte[TrailerLength];
        if (!TryReadAt(file, file.Length - TrailerLength, trailer))
            return 0;
        var length = BinaryPrimitives.ReadUInt32LittleEndian(trailer) + (long)TrailerLength;
        return length <= Math.Min(file.Length, Array.MaxLength) ? (int)length : 0;
    }

    /// <summary>False if the file does not hold that range.</summary>
    private static bool TryReadAt(FileStream file, long offset, Span<byte> bytes)
    {
        if (offset < 0)
            return false;
        file.Position = offset;
        return file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) == bytes.Length;
    }
}
