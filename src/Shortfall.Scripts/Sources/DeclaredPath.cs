using System.Text.RegularExpressions;

namespace Shortfall.Scripts.Sources;

/// <summary>A file, a folder or a pattern that a script declares that it uses.</summary>
/// <param name="Given">As the script spells it.</param>
/// <param name="Inputs">The script's folder.</param>
internal sealed record DeclaredPath(string Given, Place Place, InputFolder Inputs)
{
    private static readonly string[] CacheFolders = ["__pycache__"];
    private static readonly string[] CacheEndings = [".pyc", ".o", "~", "Thumbs.db", "Rplots.pdf"];

    // What marks a folder as a report, a store, a cache or a virtual environment.
    private static readonly string[] MarksOfOutput =
    [
        ReportFolder.ListingName,
        "v1/runs",
        "v2/series",
        "CACHEDIR.TAG",
        "pyvenv.cfg",
    ];

    public static bool IsPattern(string path) => path.AsSpan().ContainsAny('*', '?');

    /// <summary>The full paths of the files that it covers now.</summary>
    /// <exception cref="InputException">There are none, or they lie outside an archive.</exception>
    public List<string> Files()
    {
        var path = Resolve();
        if (File.Exists(path))
            return [path];
        var isFolder = Directory.Exists(path);
        if (!isFolder && !IsPattern(Given))
            throw Place.Error($"there is no file '{Given}', so it covers nothing; the path is relative to the script");

        var files = isFolder ? FilesUnder(path, takes: _ => true) : Matches(path);
        if (files.Count == 0)
            throw Place.Error($"'{Given}' covers nothing; hidden files, caches and Shortfall's outputs do not count");
        return files;
    }

    /// <summary>Whether it is one file, and so can never come to cover another.</summary>
    public bool IsFile() => File.Exists(Resolve());

    private static List<string> FilesUnder(string folder, Func<string, bool> takes)
    {
        var files = FileState.Under(folder, path => !IsCache(path) && takes(path), path => !IsOutput(path));
        return files.ConvertAll(file => file.Path);
    }

    private static bool IsCache(string file) =>
        CacheEndings.Any(ending => file.EndsWith(ending, StringComparison.Ordinal));

    private static bool IsOutput(string folder) =>
        CacheFolders.Contains(Path.GetFileName(folder))
        || MarksOfOutput.Any(mark => Path.Exists(Path.Join(folder, mark)));

    /// <summary>A pattern that matches a folder covers all that is in it.</summary>
    private List<string> Matches(string pattern)
    {
        var folder = pattern;
        while (folder is not null && !Directory.Exists(folder))
            folder = Path.GetDirectoryName(folder);
        if (folder is null || !Inputs.Allows(folder))
            return [];

        var expression = Regex
            .Escape(Below(Path.TrimEndingDirectorySeparator(pattern)))
            .Replace(@"\*\*/", "(.+/)?")
            .Replace(@"\*", "[^/]*")
            .Replace(@"\?", "[^/]");
        var matcher = new Regex($"^{expression}(/|$)");
        return FilesUnder(folder, takes: path => matcher.IsMatch(Below(path)));

        string Below(string path) => path[folder.Length..].Replace('\\', '/').TrimStart('/');
    }

    private string Resolve()
    {
        try
        {
            return Inputs.Resolve(Given);
        }
        catch (InputException exception)
        {
            throw Place.Error(exception.Message);
        }
    }
}
