using Shortfall.Scripts.Sources;

namespace Shortfall.Scripts.Dependencies;

/// <summary>Spells the places of a script's stamps so that they still lead there after the project has moved.</summary>
internal sealed class PortablePaths(ScriptSource source)
{
    /// <summary>The script's folder as a worker sees it, with links followed.</summary>
    private readonly string folder = RealPath.Of(source.Folder);

    /// <summary>
    /// Relative to the script's folder, unless the script spells the path out in full, or the two have no more in
    /// common than the home folder.
    /// </summary>
    public string PlaceOf(string path)
    {
        // The last link is kept, since it may come to point elsewhere.
        var real = Path.Join(RealPath.Of(Path.GetDirectoryName(path) ?? path), Path.GetFileName(path));
        var relative = Path.GetRelativePath(folder, real).Replace('\\', '/');
        var isSpelledOut = relative != "." && source.Mentions(path);
        return isSpelledOut || LeavesProject(relative) ? real : relative;
    }

    public string FullPathOf(string place) => Path.GetFullPath(place, folder);

    private bool LeavesProject(string relative)
    {
        var stepsUp = string.Join('/', relative.Split('/').TakeWhile(step => step == ".."));
        var common = FullPathOf(stepsUp);
        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        return stepsUp.Length > 0 && (common == home || common == Path.GetPathRoot(common));
    }
}
