using System.Text.RegularExpressions;
using Shortfall.Data;
using Shortfall.Studies.Manifests;

namespace Shortfall.Studies;

/// <summary>
/// What a manifest's text alone tells. Reading it as a study would load its data, and could start an interpreter. A
/// text that is no manifest tells nothing.
/// </summary>
public static partial class ManifestText
{
    private static readonly string[] ProseKeys = ["title", "description", "caption", "finding"];

    public static bool HasTitleAndKind(string path, string title, string kind)
    {
        try
        {
            var root = YamlReader.Read(TextFile.Read(path, path), path).AsMapping();
            var ownTitle = root.Find("title")?.Text() ?? Path.GetFileNameWithoutExtension(path);
            return ownTitle == title && root["kind"].Text() == kind;
        }
        catch (InputException)
        {
            return false;
        }
    }

    /// <summary>The files of its <c>script</c> specs, under every preset, as it spells them.</summary>
    public static IReadOnlyList<string> ScriptsIn(string text)
    {
        try
        {
            var values = ValuesOf(YamlReader.Read(text, "manifest"));
            return [.. values.SelectMany(value => ScriptFile().Matches(value)).Select(match => match.Groups[1].Value)];
        }
        catch (InputException)
        {
            return [];
        }
    }

    /// <summary>Every value but prose.</summary>
    private static IEnumerable<string> ValuesOf(Element element) =>
        element switch
        {
            Scalar scalar => [scalar.Value],
            Mapping mapping => mapping
                .Entries.Where(entry => !ProseKeys.Contains(entry.Key.Value))
                .SelectMany(entry => ValuesOf(entry.Value)),
            _ => element.Items().SelectMany(ValuesOf),
        };

    [GeneratedRegex("""\bscript\s*\([^()]*?\bfile\s*=\s*["']?([^"',()\p{C}]+)""")]
    private static partial Regex ScriptFile();
}
