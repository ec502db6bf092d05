using System.IO.Enumeration;

namespace Shortfall.Scripts;

/// <summary>A file's size and time, which show that it has changed without reading it. Links are followed.</summary>
/// <param name="Length">-1 if there is no such file.</param>
internal readonly record struct FileState(string Path, long Length, DateTime Written)
{
    public bool Exists => Length >= 0;

    public static FileState Of(string path)
    {
        var file = new FileInfo(path);
        if (file.Exists && file.Attributes.HasFlag(FileAttributes.ReparsePoint))
            file = new FileInfo(RealPath.Of(path));
        return file.Exists ? new(path, file.Length, file.LastWriteTimeUtc) : new(path, Length: -1, Written: default);
    }

    /// <summary>The files in a folder at any depth, in the order of their paths. Hidden ones are left out.</summary>
    /// <param name="takesFile">Gets a full path.</param>
    /// <param name="entersFolder">Gets a full path.</param>
    public static List<FileState> Under(string folder, Func<string, bool> takesFile, Func<string, bool> entersFolder)
    {
        // Links may form a loop.
        HashSet<string> linkedFolders = [RealPath.Of(folder)];
        var options = new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = 0 };
        var paths = new FileSystemEnumerable<string>(folder, (ref entry) => entry.ToFullPath(), options)
        {
            ShouldIncludePredicate = (ref entry) => !entry.IsDirectory && entry.FileName[0] != '.',
            ShouldRecursePredicate = (ref entry) => entry.FileName[0] != '.' && Enters(entry.ToFullPath()),
        };
        return [.. paths.Where(takesFile).Order(StringComparer.Ordinal).Select(Of).Where(file => file.Exists)];

        bool Enters(string path) =>
            entersFolder(path) && (!RealPath.IsLink(path) || linkedFolders.Add(RealPath.Of(path)));
    }

    /// <summary>Reads the file as it is now.</summary>
    public string Digest()
    {
        // A pipe or a device has no length either, and reading it would never end.
        return Length > 0 ? Digests.OfFile(Path) ?? "" : Digests.Of("");
    }
}
