using System.Text.RegularExpressions;

namespace Shortfall.Scripts.Sources;

/// <summary>Reads the comments in which a script tells Shortfall about itself.</summary>
internal static partial class Declarations
{
    public const string NotRepeatable = "# shortfall: not repeatable";

    [GeneratedRegex(@"#[#' \t]*shortfall:[ \t]*not[ \t-]+repeatable\b", RegexOptions.IgnoreCase)]
    private static partial Regex NotRepeatableLine { get; }

    [GeneratedRegex(@"#[#' \t]*(?<verb>shortfall:[ \t]*uses?)\b:?(?<paths>[^\n]*)", RegexOptions.IgnoreCase)]
    private static partial Regex UsesLine { get; }

    [GeneratedRegex(
        """
            "(?<path>[^"]+)" | '(?<path>[^']+)' | \#.* | (?<path>[^\s,]+)
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex PathOrComment { get; }

    [GeneratedRegex(@"\s+#.*")]
    private static partial Regex TrailingComment { get; }

    public static bool SayNotRepeatable(string text) => NotRepeatableLine.IsMatch(text);

    /// <summary>The paths and patterns of the lines <c># shortfall: uses PATH...</c>.</summary>
    /// <param name="file">The full path of the file that has this text.</param>
    /// <param name="inputs">The script's folder.</param>
    /// <exception cref="InputException">A line names nothing.</exception>
    public static IEnumerable<DeclaredPath> PathsIn(string text, string file, InputFolder inputs)
    {
        var line = 1;
        var counted = 0;
        foreach (Match match in UsesLine.Matches(text))
        {
            line += text.AsSpan(counted, match.Index - counted).Count('\n');
            counted = match.Index;
            var place = ScriptSource.PlaceOf(file, line);
            var names = Split(match.Groups["paths"].Value.Trim(), inputs);

            // "# Shortfall: uses the worst values" is prose.
            var verb = match.Groups["verb"].Value;
            var mayBeProse = char.IsUpper(verb[0]) || !verb.EndsWith('s');
            if (mayBeProse && !names.Exists(name => Exists(name, inputs) || DeclaredPath.IsPattern(name)))
                continue;
            if (names.Count == 0)
                throw place.Error("this line covers nothing; name a file or a folder after 'uses'");
            foreach (var name in names)
                yield return new DeclaredPath(name, place, inputs);
        }
    }

    /// <summary>A single path needs no quotes, even if it has spaces.</summary>
    private static List<string> Split(string text, InputFolder inputs)
    {
        string[] singles = [text, TrailingComment.Replace(text, "")];
        if (Array.Find(singles, single => Exists(single, inputs)) is { } whole)
            return [whole];
        var paths = PathOrComment.Matches(text).Select(match => match.Groups["path"]);
        return [.. paths.Where(path => path.Success).Select(path => path.Value)];
    }

    private static bool Exists(string name, InputFolder inputs) =>
        name.Length > 0 && Path.Exists(Path.Combine(inputs.Path, name.Replace('\\', '/')));
}
