using System.Globalization;
using System.Text;

namespace Shortfall.Graph.Store;

/// <summary>
/// What the artifacts of one Parquet file turned out to use. It is plain text in the footer, like a pack's index, so a
/// scan can check it without loading the Parquet library. A file whose artifacts used nothing has no such list.
/// </summary>
/// <remarks>
/// It has the line <c>shortfall-used 1</c>, a line for each distinct set of dependencies, and an empty line. A line has
/// the row groups with that set, joined by commas, and then for each dependency <c>|NAME VERSION STAMP</c>. Those three
/// are escaped as in a URL.
/// </remarks>
internal static class DependencyList
{
    public const string MetadataKey = "shortfall.used";

    private const string Heading = "shortfall-used 1\n";

    /// <param name="byRowGroup">The dependencies of each artifact in turn.</param>
    /// <returns>Empty if there are none.</returns>
    public static string Format(IEnumerable<IReadOnlyList<Dependency>> byRowGroup)
    {
        var sets = byRowGroup
            .Index()
            .Where(rowGroup => rowGroup.Item.Count > 0)
            .GroupBy(rowGroup => string.Concat(rowGroup.Item.Select(FieldOf)), rowGroup => rowGroup.Index);
        var lines = string.Concat(sets.Select(set => $"{string.Join(',', set)}{set.Key}\n"));
        return lines.Length == 0 ? "" : $"{Heading}{lines}\n";
    }

    /// <summary>The dependencies of each row group that has any.</summary>
    /// <param name="text">Starts with the list, if there is one. Anything may follow it.</param>
    public static Dictionary<int, IReadOnlyList<Dependency>> Parse(ReadOnlySpan<byte> text)
    {
        Dictionary<int, IReadOnlyList<Dependency>> byRowGroup = [];
        if (!text.StartsWith(Encoding.ASCII.GetBytes(Heading)))
            return byRowGroup;

        var lines = Encoding.ASCII.GetString(text[..Math.Max(0, text.IndexOf("\n\n"u8))]).Split('\n');
        foreach (var fields in lines.Skip(1).Select(line => line.Split('|')))
        {
            var set = Array.ConvertAll(fields[1..], DependencyIn);
            foreach (var number in fields[0].Split(','))
            {
                if (int.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out var rowGroup))
                    byRowGroup[rowGroup] = set;
            }
        }
        return byRowGroup;
    }

    /// <summary>
    /// Finds the list in the footer of a file of one artifact, where it is the last piece of metadata.
    /// </summary>
    public static IReadOnlyList<Dependency> OfOnlyArtifact(ReadOnlySpan<byte> footer)
    {
        var start = footer.LastIndexOf(Encoding.ASCII.GetBytes(Heading));
        return start < 0 ? [] : Parse(footer[start..]).GetValueOrDefault(0, []);
    }

    private static string FieldOf(Dependency dependency)
    {
        string[] parts = [dependency.Name, dependency.Version, dependency.Stamp];
        return $"|{string.Join(' ', parts.Select(Uri.EscapeDataString))}";
    }

    // No script owns one that lacks a part, so its artifact is never used.
    private static Dependency DependencyIn(string field)
    {
        var parts = Array.ConvertAll(field.Split(' '), Uri.UnescapeDataString);
        return new Dependency(parts[0], parts.ElementAtOrDefault(1) ?? "", parts.ElementAtOrDefault(2) ?? "");
    }
}
