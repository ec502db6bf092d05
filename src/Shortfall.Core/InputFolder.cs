namespace Shortfall.Core;

/// <summary>
/// The folder that the paths in a manifest or a spec are relative to. Every such path is resolved here before its file
/// is touched, so this is also where a received archive is kept from naming a file outside itself.
/// </summary>
/// <param name="Path">A full path.</param>
/// <param name="Boundary">If set, the full path of a folder that no file may lie outside of.</param>
public sealed record InputFolder(string Path, string? Boundary = null)
{
    /// <summary>The full path of a file that a user has named.</summary>
    /// <exception cref="InputException">The text is no path, or leads outside the boundary.</exception>
    public string Resolve(string given)
    {
        if (given.Length == 0 || given.Contains('\0'))
            throw new InputException("this is not a path");

        // A manifest written on Windows works everywhere.
        var path = System.IO.Path.GetFullPath(given.Replace('\\', '/'), Path);
        if (!Allows(path))
            throw new InputException($"'{given}' is outside the archive, so it is not read");
        return path;
    }

    /// <summary>Whether the file with this full path may be read.</summary>
    public bool Allows(string path)
    {
        if (Boundary is null)
            return true;
        var relative = System.IO.Path.GetRelativePath(Boundary, path);
        return !System.IO.Path.IsPathRooted(relative)
            && relative.Split(System.IO.Path.DirectorySeparatorChar)[0] != "..";
    }
}
