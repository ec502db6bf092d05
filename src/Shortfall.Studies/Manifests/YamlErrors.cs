using System.Text.RegularExpressions;

namespace Shortfall.Studies.Manifests;

/// <summary>
/// Explains text that is not YAML. The parser's messages describe its own state, so this looks for the usual slips.
/// </summary>
internal static partial class YamlErrors
{
    public const string QuoteTheSpec = "put the whole spec in quotes, or on a line of its own";

    // The patterns take more than linear time, and nobody types a longer line.
    private const int LongestSearchedLine = 500;

    /// <param name="start">Where the text that the parser blames begins.</param>
    /// <param name="end">Where it ends.</param>
    public static InputException Explain(string text, string message, Place start, Place end)
    {
        var lines = text.ReplaceLineEndings("\n").Split('\n');
        foreach (var (index, line) in lines.Index())
        {
            var space = WrongSpace().Match(Head(line)).Groups[1];
            if (!space.Success)
                continue;
            var what = space.Value == "\t" ? "tabs in indentation" : "a no-break space here";
            var place = new Place(start.File, Line: index + 1, Column: space.Index + 1);
            return place.Error($"YAML does not allow {what}; use plain spaces");
        }

        foreach (var suspect in new[] { start, end, end with { Line = end.Line + 1 } })
        {
            var spec = SweepInInlineList().Match(LineAt(suspect)).Groups[1];
            if (!spec.Success)
                continue;
            var place = suspect with { Column = spec.Index + 1 };
            return place.Error($"YAML cannot read a spec's [ ] inside an inline list; {QuoteTheSpec}");
        }

        var hasSecondColon = LineAt(start).Split(": ").Length > 2;
        var advice = hasSecondColon
            ? "text that holds a colon and a space needs quotes"
            : "check the indentation, brackets and quotes";
        return start.Error($"this is not valid YAML ({message.TrimEnd('.')}); {advice}");

        string LineAt(Place place) => Head(lines.ElementAtOrDefault(place.Line - 1) ?? "");
    }

    private static string Head(string line) => line[..Math.Min(line.Length, LongestSearchedLine)];

    [GeneratedRegex(@"^ *(?:([\t\u00A0])\s*[^\s#]|(?:-|[\w-]+:)(?<1>\u00A0))")]
    private static partial Regex WrongSpace();

    [GeneratedRegex(@"[\[{][^""']*?([\w-]+\([^)""']*\[)")]
    private static partial Regex SweepInInlineList();
}
