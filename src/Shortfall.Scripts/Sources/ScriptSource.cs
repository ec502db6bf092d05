using System.Collections.Concurrent;
using System.Text;
using Shortfall.Scripts.Interpreters;

namespace Shortfall.Scripts.Sources;

/// <summary>
/// A user's script and the local files that it loads, as they were when the manifest was read. Their digest is what
/// keys the script's results. Reading them runs nothing.
/// </summary>
internal sealed class ScriptSource
{
    private readonly InputFolder inputs;
    private readonly List<string> roots;
    private readonly List<DeclaredPath> foldersAndPatterns = [];
    private readonly HashSet<string> dataFolders = [];
    private readonly ILookup<string, string> pathsByName;
    private readonly ConcurrentDictionary<string, string?> identified = [];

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
        pathsByName = files.Keys.ToLookup(file => Path.GetFileName(file));
        IsRepeatable = !files.Values.Any(file => Declarations.SayNotRepeatable(file.Text));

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

    /// <summary>False if one of its files declares that.</summary>
    public bool IsRepeatable { get; }

    /// <summary>
    /// The folders of the files that a declared folder or pattern covers. Its own folder and those above are left out,
    /// because scripts, editors and Shortfall write there.
    /// </summary>
    public IEnumerable<string> DataFolders =>
        dataFolders.Where(folder => !new InputFolder(folder, Boundary: folder).Allows(FullPath));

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

    /// <summary>Whether one of its files plainly defines a function of this name.</summary>
    public bool Defines(string function) => PlaceOfFunction(function) != PlaceOf(FullPath);

    /// <summary>The names of a function's parameters; none if its definition is not plain.</summary>
    public IReadOnlyList<string> ParametersOf(string function) =>
        files
            .Values.Select(file => Language.Scanner.ParametersOf(file.Text, function))
            .FirstOrDefault(names => names is not null)
        ?? [];

    /// <summary>
    /// The keyed file that a worker means by this path, or null. A worker may spell the path otherwise, because of
    /// links, so the name and the content decide.
    /// </summary>
    public string? Identify(string reported)
    {
        if (files.ContainsKey(reported))
            return reported;
        return identified.GetOrAdd(reported, path =>
        {
            var digest = Digests.OfFile(path);
            return pathsByName[Path.GetFileName(path)].FirstOrDefault(namesake => files[namesake].Digest == digest);
        });
    }

    /// <summary>A file's path from the script's folder, which stays the same when the project moves.</summary>
    public string NameOf(string path) => Path.GetRelativePath(Folder, path).Replace('\\', '/');

    /// <summary>Whether the text of one of its source files holds this.</summary>
    public bool Mentions(string text) => files.Values.Any(file => file.Text.Contains(text, StringComparison.Ordinal));

    public bool MayRead(string path) => inputs.Allows(path);

    /// <summary>
    /// Whether one of its files has the bytes that are in the digest. It is read only if it looks changed.
    /// </summary>
    public bool IsAsKeyed(FileState now)
    {
        var keyed = files[now.Path];
        return now == keyed.State || (now.Exists && now.Digest() == keyed.Digest);
    }

    /// <summary>The files that have come into its <see cref="DataFolders"/> since it was read.</summary>
    public IEnumerable<string> DeclaredSinceKeyed()
    {
        var watched = DataFolders.ToHashSet();
        var covered = foldersAndPatterns.SelectMany(declared => declared.Files());
        return covered.Where(file => !files.ContainsKey(file) && watched.Contains(Path.GetDirectoryName(file)!));
    }

    /// <summary>Refuses a file that a worker has loaded unless it is in the digest.</summary>
    /// <exception cref="InputException">
    /// The results would be stored under a key that does not describe them.
    /// </exception>
    public void CheckLoaded(string reported)
    {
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

    private void Add(string path)
    {
        if (files.ContainsKey(path))
            return;

        // The state comes first, so that an edit while the file is being read shows as a change.
        var state = FileState.Of(path);
        if (!Language.Owns(path))
        {
            files.Add(path, new SourceFile(state, state.Digest(), Text: ""));
            return;
        }

        var content = File.ReadAllBytes(path);
        var text = Encoding.UTF8.GetString(content).TrimStart('\uFEFF');
        files.Add(path, new SourceFile(state, Digests.Of(content), text.Replace("\r\n", "\n").Replace('\r', '\n')));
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
                var named = candidates.Concat(CompiledCode.HeadersOf(path)).Concat(Declared(path, file.Text));
                foreach (var found in named.Where(inputs.Allows).Where(candidate => FileState.Of(candidate).Exists))
                    Add(found);
            }
        }
    }

    private List<string> Declared(string path, string text)
    {
        List<string> covered = [];
        foreach (var declared in Declarations.PathsIn(text, path, inputs with { Path = Folder }))
        {
            var found = declared.Files();
            covered.AddRange(found);
            if (declared.IsFile())
                continue;
            foldersAndPatterns.Add(declared);
            dataFolders.UnionWith(found.Select(file => Path.GetDirectoryName(file)!));
        }

        return covered;
    }

    /// <param name="Text">Empty unless the file is source code in the script's language.</param>
    private sealed record SourceFile(FileState State, string Digest, string Text);
}
