using System.CommandLine;
using System.Text;
using System.Text.RegularExpressions;
using Shortfall.Graph.Archives;
using Shortfall.Scripts;
using Shortfall.Studies.Manifests;

namespace Shortfall.Cli.Archives;

/// <summary>
/// <c>--allow-scripts</c>. An archive's scripts are a stranger's programs, so none runs or is unpacked without it. They
/// are found by reading text only: loading a manifest could start an interpreter, and the index could lie.
/// </summary>
internal sealed partial class ScriptPermission : Option<bool>
{
    private static readonly string[] ProseKeys = ["title", "description", "caption", "finding"];

    public ScriptPermission()
        : base("--allow-scripts") =>
        Description = "Trust the archive's R and Python scripts, which run with your rights.";

    /// <exception cref="InputException">The archive has scripts.</exception>
    public static void RefuseScripts(ArchiveReader archive)
    {
        // A script is a file in the archive whose extension picks its language, so the files alone keep any from
        // running. The manifests add those that are named but missing.
        var files = archive.Names.Where(ScriptFolder.IsScript).ToList();
        var named = archive.Index.Studies.SelectMany(study => NamedIn(study.Manifest, archive.Read(study.Manifest)));
        var missing = named.Where(name => !files.Exists(file => Path.GetFileName(file) == Path.GetFileName(name)));
        List<string> scripts = [.. files, .. missing.Distinct()];
        if (scripts.Count > 0)
        {
            throw new InputException(
                $"the archive has {English.Count(scripts.Count, "script")}, which would run with your rights: "
                    + $"{English.List(scripts)}. Nothing was run or written. "
                    + "Read the code with any zip program, and add --allow-scripts if you trust it"
            );
        }
    }

    private static IEnumerable<string> NamedIn(string manifest, byte[] content)
    {
        try
        {
            var values = ValuesOf(YamlReader.Read(Encoding.UTF8.GetString(content), manifest));
            return [.. values.SelectMany(value => ScriptFile().Matches(value)).Select(match => match.Groups[1].Value)];
        }
        catch (InputException)
        {
            // Loading the manifest reports this.
            return [];
        }
    }

    /// <summary>Every value but prose, and so those of every preset.</summary>
    private static IEnumerable<string> ValuesOf(Node node) =>
        node switch
        {
            Scalar scalar => [scalar.Value],
            Mapping mapping => mapping
                .Entries.Where(entry => !ProseKeys.Contains(entry.Key.Value))
                .SelectMany(entry => ValuesOf(entry.Value)),
            _ => node.Items().SelectMany(ValuesOf),
        };

    [GeneratedRegex("""\bscript\s*\([^()]*?\bfile\s*=\s*["']?([^"',()\p{C}]+)""")]
    private static partial Regex ScriptFile();
}
