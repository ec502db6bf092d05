using System.Text;
using System.Text.RegularExpressions;
using Shortfall.Scripts.Interpreters;

namespace Shortfall.Scripts.Sources;

/// <summary>
/// A user's script and the local files that it loads, as they were when the manifest was read. Their digest is what
/// keys the script's results. Reading them runs nothing.
/// </summary>
internal sealed partial class ScriptSource
{
    private readonly InputFolder inputs;
    private readonly List<string> roots;

    /// <summary>By full path, with the script itself first.</summary>
    private readonly OrderedDictionary<string, SourceFile> files = [];

    /// <param name="path">The full path of a file that exists.</param>
    /// <exception cref="InputException">The script declares a file that cannot be used.</exception>
    public ScriptSource(string path, Language language, InputFolder inputs)
    {
        this.inputs = inputs;
        Language = language;
        FullPath = path;
        roots = [Folder];
        Add(path);
        AddLoadedFiles();

        // The script's own name is left out, so that moving or renaming it changes nothing.
        var others = files.Skip(1).Select(file => $"{NameOf(file.Key)} {file.Value.Digest}");
        Digest = Digests.Of([language.Name, files[path].Digest, .. others.Order(StringComparer.Ordinal)]);
    }

    public Language Language { get; }

    public string FullPath { get; }

    /// <summary>The full paths of all its files, its own first.</summary>
    public IReadOnlyList<string> Paths => files.Keys;

    public string Digest { get; }

    public string Folder => Path.GetDirectoryName(FullPath)!;

    /// <summary>Its folder as a worker sees it, with links followed.</summary>
    public string RealFolder => field ??= RealPath.Of(Folder);

    [GeneratedRegex(@"^[ \t]*#[ \t]*shortfall:[ \t]*uses[ \t]+(?<path>[^\n]+)", RegexOptions.Multiline)]
    private static partial Regex Declaration { get; }

    /// <summary>A place as errors show it: relative to the current folder, if it lies within that.</summary>
    public static Place PlaceOf(string path, int line = 0)
    {
        var relative = Path.GetRelativePath(Environment.CurrentDirectory, path);
        return new Place(relative.StartsWith("..", StringComparison.Ordinal) ? path : relative, line);
    }

    /// <summary>Where a function is defined; the script as a whole if that is not plain.</summary>
    public Place PlaceOfFunction(string function)
    {
        foreach (var (path, file) in files)
        {
            var line = Language.Scanner.LineOfDefinition(file.Text, function);
            if (line > 0)
                return PlaceOf(path, line);
        }

        return PlaceOf(FullPath);
    }

    /// <summary>
    /// The keyed file that a worker means by this path, or null. A worker may spell the path otherwise, because of
    /// links, so the name and the content decide.
    /// </summary>
    public string? Identify(string reported)
    {
        if (files.ContainsKey(reported))
            return reported;
        var namesakes = files.Keys.Where(path => Path.GetFileName(path) == Path.GetFileName(reported));
        return namesakes.FirstOrDefault(path => files[path].Digest == DigestNow(reported));
    }

    /// <summary>A file's path from the script's folder, which stays the same when the project moves.</summary>
    public string NameOf(string path) => Path.GetRelativePath(Folder, path).Replace('\\', '/');

    /// <summary>
    /// A path that still leads to a file or folder after the project has moved. It starts at the script's folder,
    /// unless
    /// the script spells it out in full, or the two have no more in common than the home folder.
    /// </summary>
    public string PortablePathOf(string path)
    {
        // The last link is kept, since it may come to point elsewhere.
        var real = Path.Join(RealPath.Of(Path.GetDirectoryName(path) ?? path), Path.GetFileName(path));
        var relative = Path.GetRelativePath(RealFolder, real).Replace('\\', '/');
        var stepsUp = string.Join('/', relative.Split('/').TakeWhile(step => step == ".."));
        var common = Path.GetFullPath(stepsUp, RealFolder);
        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        var isFar = stepsUp.Length > 0 && (common == home || common == Path.GetPathRoot(common));
        var isSpelledOut =
            relative != "." && files.Values.Any(file => file.Text.Contains(path, StringComparison.Ordinal));
        return isFar || isSpelledOut ? real : relative;
    }

    public bool MayRead(string path) => inputs.Allows(path);

    /// <summary>Refuses a file that a worker has loaded unless it is in the digest, as it is now.</summary>
    /// <exception cref="InputException">
    /// The results would be stored under a key that does not describe them.
    /// </exception>
    public void CheckLoaded(string reported)
    {
        var edited = files.Keys.FirstOrDefault(path => DigestNow(path) != files[path].Digest);
        if (edited is not null)
            throw PlaceOf(edited).Error("the file changed while the study was running; run it again");
        if (Identify(reported) is not null)
            return;
        if (!inputs.Allows(reported))
            throw PlaceOf(FullPath).Error($"the script loads {reported}, which is outside the archive");
        throw PlaceOf(FullPath)
            .Error(
                $"the script loads {NameOf(reported)}, which cannot be told from its text, so an edit of it would "
                    + $"go unnoticed; add the line '# shortfall: uses {NameOf(reported)}'"
            );
    }

    private static string? DigestNow(string path) => File.Exists(path) ? Digests.Of(File.ReadAllBytes(path)) : null;

    private void Add(string path)
    {
        if (files.ContainsKey(path))
            return;
        var content = File.ReadAllBytes(path);
        var text = Language.Owns(path) ? Encoding.UTF8.GetString(content).TrimStart('\uFEFF') : "";
        files.Add(path, new SourceFile(Digests.Of(content), text.Replace("\r\n", "\n").Replace('\r', '\n')));
    }

    // A later file can add a search folder that an earlier one imports from, so this repeats until none is added.
    private void AddLoadedFiles()
    {
        for (var knownRoots = 0; knownRoots < roots.Count; )
        {
            knownRoots = roots.Count;
            for (var next = 0; next < files.Count; next++)
            {
                var (path, file) = files.GetAt(next);
                var candidates = Language.Scanner.Candidates(file.Text, Path.GetDirectoryName(path)!, roots);
                foreach (
                    var found in candidates
                        .Concat(CompiledCode.HeadersOf(path))
                        .Concat(Declared(path, file.Text))
                        .Where(inputs.Allows)
                        .Where(File.Exists)
                )
                {
                    Add(found);
                }
            }
        }
    }

    /// <summary>
    /// The files of <c># shortfall: uses PATH</c> lines. A folder stands for all the source files in it.
    /// </summary>
    private IEnumerable<string> Declared(string path, string text)
    {
        foreach (Match declaration in Declaration.Matches(text))
        {
            var place = PlaceOf(path, text.AsSpan(0, declaration.Index).Count('\n') + 1);
            var given = declaration.Groups["path"].Value.Trim();
            var used = Resolve(given, place);
            if (!Path.Exists(used))
                throw place.Error($"there is no file '{given}'; the path is relative to the script");
            var found = File.Exists(used)
                ? [used]
                : Directory.GetFiles(used, "*", SearchOption.AllDirectories).Where(Language.Owns);
            foreach (var file in found)
                yield return file;
        }
    }

    private string Resolve(string given, Place place)
    {
        try
        {
            return (inputs with { Path = Folder }).Resolve(given);
        }
        catch (InputException exception)
        {
            throw place.Error(exception.Message);
        }
    }

    /// <param name="Text">Empty unless the file is source code in the script's language.</param>
    private sealed record SourceFile(string Digest, string Text);
}
