using System.Buffers;
using System.Globalization;

namespace Shortfall.Graph.Store;

/// <summary>
/// One stored result: a chunk of a series, the frame of another node, or the receipt of a report. It lies in a pack,
/// or in a file of its own that is named <c>KEY.START-END.VALUES.CHECKSUM.EXTENSION</c>.
/// </summary>
/// <param name="Range">The replications that it holds or summarizes.</param>
/// <param name="Values">See <see cref="Keys.OfValues"/>.</param>
/// <param name="Checksum">The checksum of its bytes.</param>
public sealed record Artifact(Stage Stage, string Key, ReplicationRange Range, string Values, string Checksum)
{
    private static readonly SearchValues<char> HexDigits = SearchValues.Create("0123456789abcdef");

    /// <summary>Null if it has a file of its own.</summary>
    internal PackSlot? Slot { get; init; }

    public string FileName => $"{Key}.{Range.Start}-{Range.End}.{Values}.{Checksum}.{ExtensionOf(Stage)}";

    /// <summary>The file that holds it, relative to the store, with forward slashes.</summary>
    public string Path => Slot?.Pack.Path ?? $"{FolderOf(Stage, Key)}/{FileName}";

    public static string FolderOf(Stage stage) => $"v{Keys.FormatVersion}/{Shelf.Of(stage).Folder}";

    public static string FolderOf(Stage stage, string key) => string.Concat(FolderOf(stage), "/", key.AsSpan(0, 2));

    /// <summary>Null for a name that Shortfall did not give.</summary>
    public static Artifact? Parse(Stage stage, ReadOnlySpan<char> name)
    {
        Span<Range> parts = stackalloc Range[7];
        if (name.SplitAny(parts, ".-") != 6)
            return null;
        var key = name[parts[0]];
        var values = name[parts[3]];
        var checksum = name[parts[4]];
        var extension = name[parts[5]];

        var hasDashOnlyInRange = name.Count('-') == 1 && name[parts[1].End] == '-';
        var hasHashes = IsHex(key, length: 64) && IsHex(values, length: 16) && IsHex(checksum, length: 16);
        if (!hasDashOnlyInRange || !hasHashes || !extension.SequenceEqual(ExtensionOf(stage)))
            return null;
        if (!TryParseCount(name[parts[1]], out var start) || !TryParseCount(name[parts[2]], out var end))
            return null;
        return new Artifact(
            stage,
            key.ToString(),
            new ReplicationRange(start, end),
            values.ToString(),
            checksum.ToString()
        );
    }

    private static string ExtensionOf(Stage stage) => stage == Stage.Render ? "txt" : "parquet";

    private static bool IsHex(ReadOnlySpan<char> text, int length) =>
        text.Length == length && !text.ContainsAnyExcept(HexDigits);

    /// <summary>Accepts only digits, without leading zeros.</summary>
    private static bool TryParseCount(ReadOnlySpan<char> text, out int count) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out count) && text is not ['0', _, ..];
}

/// <summary>An artifact as a file of its own, which is how archives hold it.</summary>
public sealed record ArtifactFile(Artifact Artifact, byte[] Content)
{
    /// <summary>A receipt says which files a rendering gave. The files themselves are cheap to render again.</summary>
    internal static ArtifactFile OfReceipt(string key, byte[] listing)
    {
        var checksum = Digests.Checksum(listing);
        return new ArtifactFile(
            new Artifact(Stage.Render, key, Range: default, Values: checksum, Checksum: checksum),
            listing
        );
    }

    public static ArtifactFile OfFrame(
        Stage stage,
        string key,
        Recipe recipe,
        ReplicationRange range,
        Frame frame,
        IReadOnlyList<Dependency>? used = null
    )
    {
        var content = ParquetFormat.Encode(
            frame,
            new ArtifactMetadata(stage, key, recipe, range) { Used = used ?? [] }
        );
        return new ArtifactFile(
            new Artifact(stage, key, range, Keys.OfValues(frame), Digests.Checksum(content)),
            content
        );
    }
}
