namespace Shortfall.Core;

/// <summary>Sees through the different paths that lead to one file: symbolic links, and another case.</summary>
public static class RealPath
{
    // As many as Linux follows. More mean a loop.
    private const int MaxLinks = 40;

    /// <summary>The full path with every symbolic link in it followed. The file need not exist.</summary>
    public static string Of(string path)
    {
        var linksLeft = MaxLinks;
        return Follow(Path.GetFullPath(path), ref linksLeft);
    }

    public static bool IsLink(string path) => new FileInfo(path).LinkTarget is not null;

    /// <summary>Whether two paths lead to the same file, which exists.</summary>
    public static bool AreSameFile(string first, string second)
    {
        var one = new FileInfo(Of(first));
        var other = new FileInfo(Of(second));
        if (!one.Exists || !other.Exists || !one.FullName.Equals(other.FullName, StringComparison.OrdinalIgnoreCase))
            return false;

        // Where case counts, these can be two files.
        return one.Length == other.Length && one.LastWriteTimeUtc == other.LastWriteTimeUtc;
    }

    private static string Follow(string path, ref int linksLeft)
    {
        var reached = Path.GetPathRoot(path)!;
        foreach (var part in path[reached.Length..].Split(Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar))
        {
            var next = Path.GetFullPath(Path.Combine(reached, part));
            var target = new FileInfo(next).LinkTarget;
            if (target is not null && linksLeft > 0)
            {
                linksLeft--;
                next = Follow(Path.Combine(reached, target), ref linksLeft);
            }
            reached = next;
        }
        return reached;
    }
}
