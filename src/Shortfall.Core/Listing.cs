using System.Text;
using System.Text.RegularExpressions;

namespace Shortfall.Core;

/// <summary>A file that Shortfall wrote: its path in the report's folder, and the SHA-256 that it had.</summary>
public sealed record ListedFile(string Path, string Hash);

/// <summary>
/// The text that says which files of a folder Shortfall wrote, in the format of <c>sha256sum</c>. In format 2 a comment
/// ends it with a checksum of the lines, so that a line that someone else has put in gives no right to a file.
/// </summary>
public static partial class Listing
{
    private const string FirstHeading = "# Written by Shortfall, format 1";
    private const string Heading = "# Written by Shortfall, format 2";
    private const int HashLength = 64;

    public static byte[] Format(IEnumerable<ListedFile> entries)
    {
        var lines = entries
            .OrderBy(entry => entry.Path, StringComparer.Ordinal)
            .Select(entry => $"{entry.Hash}  {entry.Path}")
            .ToList();
        return Encoding.UTF8.GetBytes(string.Join('\n', [Heading, .. lines, LastLine(lines), ""]));
    }

    /// <summary>The entries that can be trusted. A listing that was edited or cut short has none.</summary>
    public static List<ListedFile> Parse(byte[] listing)
    {
        // Git may have changed the line ends.
        var lines = Encoding.UTF8.GetString(listing).Split(['\n', '\r'], StringSplitOptions.RemoveEmptyEntries);
        var body = lines.Skip(1).TakeWhile(line => line[0] != '#').ToList();
        var entries = body.Where(line => line.Length > HashLength + 2)
            .Select(line => new ListedFile(line[(HashLength + 2)..], line[..HashLength]))
            .Where(entry => IsInside(entry.Path));
        return lines.FirstOrDefault() switch
        {
            Heading when lines.Contains(LastLine(body)) => [.. entries],

            // Format 1 has no checksum, so it is believed only about names that its release could give.
            FirstHeading => [.. entries.Where(entry => IsNameOfFirstFormat(entry.Path))],
            _ => [],
        };
    }

    /// <summary>Whether the text began as a listing, whatever has happened to it since.</summary>
    public static bool IsOne(byte[] content)
    {
        var text = Encoding.UTF8.GetString(content);
        return text.Contains("# Written by Shortfall") || Heading.StartsWith(text, StringComparison.Ordinal);
    }

    /// <summary>Whether release 0.1.0 could give a file of a report or of the index this name.</summary>
    public static bool IsNameOfFirstFormat(string path) => NameInFirstFormat().IsMatch(path);

    public static bool IsInside(string path) =>
        !Path.IsPathRooted(path)
        && !path.Any(char.IsControl)
        && path.Split('/', '\\').All(part => part is not ("" or "." or ".."));

    private static string LastLine(List<string> lines) =>
        $"# Checksum of the lines above: {Digests.Checksum(string.Join('\n', lines))}";

    [GeneratedRegex(
        @"^(README\.md|index\.html|(results|comparison)\.csv|summary\.json|report\.(md|html|tex)|values\.tex"
            + @"|tables/[^/]+\.tex|figures/[^/]+\.(tex|svg))$"
    )]
    private static partial Regex NameInFirstFormat();
}
