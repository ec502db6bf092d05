using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;

namespace Shortfall.Graph.Store;

/// <summary>An artifact that has been written into a pack.</summary>
/// <param name="Length">Of its bytes. The first artifact's include the four that start a Parquet file.</param>
internal sealed record PackEntry(ArtifactMetadata Metadata, int Rows, string Values, int Length, string Checksum);

/// <summary>
/// What a pack's footer says about its artifacts. The index is plain text, and the footer's last piece of metadata, so
/// a run with nothing to do can find it without loading the Parquet library.
/// </summary>
/// <remarks>
/// The index has the line <c>shortfall-index 2</c>, a line <c>KEY START END VALUES BYTES CHECKSUM</c> for each row
/// group, and an empty line. CHECKSUM is the first 16 digits of the SHA-256 of those bytes. The row groups' bytes
/// follow each other from the start of the file, and the rest is the footer, so every byte is under a checksum.
/// docs/store.md describes <c>shortfall.artifacts</c>, which is for other programs.
/// </remarks>
internal static class PackIndex
{
    /// <summary>The version of the store that has packs.</summary>
    public const string Format = "2";

    private const string Heading = $"shortfall-index {Format}\n";
    private const int Fields = 6;

    /// <summary>The footer's key-value metadata, in order.</summary>
    public static Dictionary<string, string> Describe(IReadOnlyList<PackEntry> entries) =>
        new()
        {
            ["shortfall.format"] = Format,
            ["shortfall.artifact"] = Shelf.Of(entries[0].Metadata.Stage).Noun,
            ["shortfall.artifacts"] = RecipesOf(entries).ToJsonString(),
            ["shortfall.index"] = $"{Heading}{string.Concat(entries.Select(LineOf))}\n",
        };

    /// <summary>Empty if the footer has no index that this version can read.</summary>
    public static List<Artifact> Parse(ReadOnlySpan<byte> footer, Pack pack)
    {
        var start = footer.LastIndexOf(Encoding.ASCII.GetBytes(Heading));
        var length = start < 0 ? -1 : footer[start..].IndexOf("\n\n"u8);
        if (length < Heading.Length)
            return [];
        using var room = MemoryPool<char>.Shared.Rent(length);
        var characters = Encoding.ASCII.GetChars(footer[(start + Heading.Length)..(start + length)], room.Memory.Span);
        ReadOnlySpan<char> lines = room.Memory.Span[..characters];

        List<Artifact> artifacts = [];
        long offset = 0;
        foreach (var line in lines.Split('\n'))
        {
            var artifact = ParseLine(lines[line], pack, rowGroup: artifacts.Count, offset);
            if (artifact is null)
                return [];
            artifacts.Add(artifact);
            offset += artifact.Slot!.Length;
        }

        return artifacts;
    }

    /// <summary>The recipe of each row group, from a footer's metadata.</summary>
    public static List<Recipe> RecipesIn(IReadOnlyDictionary<string, string> metadata) =>
        [
            .. JsonNode
                .Parse(metadata["shortfall.artifacts"])!
                .AsArray()
                .Select(entry => new Recipe(
                    (string)entry!["configuration"]!,
                    (ulong)entry["seed"]!,
                    (string)entry["code"]!,
                    (string)entry["data"]!
                )),
        ];

    private static string LineOf(PackEntry entry)
    {
        var range = entry.Metadata.Range;
        return $"{entry.Metadata.Key} {range.Start} {range.End} {entry.Values} {entry.Length} {entry.Checksum}\n";
    }

    private static Artifact? ParseLine(ReadOnlySpan<char> line, Pack pack, int rowGroup, long offset)
    {
        Span<Range> fields = stackalloc Range[Fields + 1];
        if (line.Split(fields, ' ') != Fields)
            return null;
        if (!TryCount(line[fields[1]], out var start) || !TryCount(line[fields[2]], out var end))
            return null;
        if (!TryCount(line[fields[4]], out var length))
            return null;
        return new Artifact(
            pack.Stage,
            Key: line[fields[0]].ToString(),
            new ReplicationRange(start, end),
            Values: line[fields[3]].ToString(),
            Checksum: line[fields[5]].ToString()
        )
        {
            Slot = new PackSlot(pack, rowGroup, offset, length),
        };
    }

    private static bool TryCount(ReadOnlySpan<char> text, out int count) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out count);

    private static JsonArray RecipesOf(IReadOnlyList<PackEntry> entries)
    {
        var recipes = new JsonArray();
        long firstRow = 0;
        foreach (var (metadata, rows, _, _, _) in entries)
        {
            recipes.Add(
                (JsonNode)
                    new JsonObject
                    {
                        ["key"] = metadata.Key,
                        ["configuration"] = metadata.Recipe.Configuration,
                        ["seed"] = metadata.Recipe.Seed,
                        ["code"] = metadata.Recipe.Code,
                        ["data"] = metadata.Recipe.Data,
                        ["start"] = metadata.Range.Start,
                        ["end"] = metadata.Range.End,
                        ["first_row"] = firstRow,
                        ["rows"] = rows,
                    }
            );
            firstRow += rows;
        }

        return recipes;
    }
}
