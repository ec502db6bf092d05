namespace Shortfall.Pipeline.Archives;

/// <summary>
/// The names inside an archive. It unpacks to a project folder, where the commands' defaults find everything.
/// </summary>
public static class ArchiveLayout
{
    public const string Checksums = "SHA256SUMS";
    public const string Index = "archive.json";
    public const string Crate = "ro-crate-metadata.json";
    public const string Readme = "README.md";
    public const string Experiments = "experiments/";
    public const string Reports = "reports/";
    public const string Store = ".shortfall/";

    private static readonly string[] Reserved = [Checksums, Index, Crate, Readme, Reports, Store];

    /// <summary>
    /// Gives each input its name in the archive. The files keep their places relative to each other, so that the paths
    /// in the manifests still hold, and the folders above them stay out of it.
    /// </summary>
    /// <param name="manifests">Full paths.</param>
    /// <param name="others">Full paths of the files that the manifests use.</param>
    public static Dictionary<string, string> Place(IReadOnlyList<string> manifests, IEnumerable<string> others)
    {
        var files = manifests.Union(others).ToList();
        var top = CommonFolder(files);
        var names = files.ToDictionary(file => file, file => NameOf(top, file));
        var prefix = "";
        if (manifests.All(manifest => !names[manifest].Contains('/')))
            prefix = Experiments;
        else if (names.Values.Any(IsReserved))
            prefix = "inputs/";
        return names.ToDictionary(file => file.Key, file => prefix + file.Value);
    }

    public static bool IsReport(string name) => name.StartsWith(Reports, StringComparison.OrdinalIgnoreCase);

    public static bool IsArtifact(string name) => name.StartsWith(Store, StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether it is a file of the user's: neither a result, nor one that describes the archive.</summary>
    public static bool IsInput(string name) => !IsReport(name) && !IsArtifact(name) && !Reserved.Contains(name);

    /// <summary>Refuses names that would keep a new archive from being unpacked on any system.</summary>
    /// <exception cref="InvalidDataException">There is such a name.</exception>
    public static void CheckNames(IEnumerable<string> names)
    {
        var spellings = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var name in names)
        {
            var error = WindowsNames.Error(name) ?? NameError(name);
            foreach (var path in ParentsOf(name).Append(name))
            {
                if (!spellings.TryAdd(path, path) && spellings[path] != path)
                    error ??= $"{path} differs only in case from {spellings[path]}";
            }
            if (error is not null)
                throw new InvalidDataException($"cannot archive {name}: {error}. Rename it");
        }
    }

    /// <summary>The folders that lead to a file, from the top.</summary>
    public static IEnumerable<string> ParentsOf(string name)
    {
        for (var slash = name.IndexOf('/'); slash >= 0; slash = name.IndexOf('/', slash + 1))
            yield return name[..slash];
    }

    public static bool IsUnder(string folder, string path)
    {
        var name = NameOf(folder, path);
        return !Path.IsPathRooted(name) && name.Split('/')[0] != "..";
    }

    /// <summary>The path from a folder, with forward slashes.</summary>
    public static string NameOf(string folder, string path) =>
        Path.GetRelativePath(folder, path).Replace(Path.DirectorySeparatorChar, '/');

    /// <summary>Why a name cannot be unpacked safely, or null if it can.</summary>
    public static string? NameError(string name)
    {
        if (name.Any(char.IsControl))
            return "its name has a control character";

        // Windows drops the dots and spaces that end a name. Trimming them also turns "." and ".." into nothing.
        var parts = name.Split('/').Select(part => part.TrimEnd('.', ' ')).ToList();
        var startsWithDrive = name.Length > 1 && name[1] == ':';
        if (name.Contains('\\') || startsWithDrive || parts.Contains(""))
            return "its path can leave the target folder";
        if (OperatingSystem.IsWindows() && WindowsNames.Error(name) is not null)
            return WindowsNames.Error(name);

        // Git runs the commands that it finds in such a folder.
        if (parts.Contains(".git", StringComparer.OrdinalIgnoreCase))
            return "it is in a .git folder";
        return null;
    }

    /// <summary>The deepest folder that holds all the files.</summary>
    private static string CommonFolder(List<string> files)
    {
        var folder = Path.GetDirectoryName(files[0]);
        while (folder is not null && !files.TrueForAll(file => IsUnder(folder, file)))
            folder = Path.GetDirectoryName(folder);
        return folder
            ?? throw new InvalidDataException("the manifests are on different drives: archive them separately");
    }

    private static bool IsReserved(string name) =>
        Reserved.Any(reserved => name.StartsWith(reserved, StringComparison.OrdinalIgnoreCase));
}
