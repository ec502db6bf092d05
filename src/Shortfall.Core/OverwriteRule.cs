namespace Shortfall.Core;

/// <summary>Why a file may not be written.</summary>
/// <param name="Cause">Continues a sentence that starts with the path.</param>
public sealed record Obstacle(string Path, string Cause, bool YieldsToForce);

/// <summary>
/// The one rule for every command that writes: what Shortfall did not write is replaced only under <c>--force</c>, and
/// an input never is. Those who write say which files are provably Shortfall's, and ask here before they touch any.
/// </summary>
public sealed record OverwriteRule
{
    private const int MaxShown = 10;

    // A run with nothing to do asks about hundreds of files, and few have the name of an input.
    private readonly ILookup<string?, string>? inputsByName;

    public bool Force { get; init; }

    /// <summary>The full paths of the files that the command reads.</summary>
    public IReadOnlyList<string> Inputs
    {
        get;
        init
        {
            field = value;
            inputsByName = value.Select(RealPath.Of).ToLookup(Path.GetFileName, StringComparer.OrdinalIgnoreCase);
        }
    } = [];

    /// <summary>Words a full path for a message.</summary>
    public Func<string, string> Show { get; init; } = path => path;

    public Action<string> Warn { get; init; } = _ => { };

    public bool IsInput(string path)
    {
        var name = Path.GetFileName(RealPath.IsLink(path) ? RealPath.Of(path) : path);
        return inputsByName is not null && inputsByName[name].Any(input => RealPath.AreSameFile(input, path));
    }

    /// <summary>Null if a file may be written at this full path.</summary>
    /// <param name="isOurs">Whether Shortfall wrote the file that is there. Asked only if there is one.</param>
    public Obstacle? ObstacleTo(string path, Func<bool> isOurs)
    {
        if (IsDevice(path))
            return new Obstacle(path, "is a device or a pipe, not a file", YieldsToForce: false);
        if (Path.EndsInDirectorySeparator(path) || Directory.Exists(path))
            return new Obstacle(path, "is a folder, where a file is to be written", YieldsToForce: false);
        var isLink = RealPath.IsLink(path);
        if (!isLink && !Path.Exists(path))
            return ObstacleAbove(path);
        if (IsInput(path))
            return new Obstacle(path, "is an input, and not even --force replaces an input", YieldsToForce: false);
        if (Force)
            return null;

        // Shortfall makes no links. Under --force the link itself is replaced, never the file that it leads to.
        if (isLink)
            return new Obstacle(path, "is a symbolic link, which Shortfall did not make", YieldsToForce: true);
        return isOurs() ? null : new Obstacle(path, "exists, and is not known to be Shortfall's", YieldsToForce: true);
    }

    /// <exception cref="InputException">There is an obstacle. The message names the files.</exception>
    public void Refuse(IEnumerable<Obstacle?> obstacles)
    {
        var found = obstacles.OfType<Obstacle>().Distinct().OrderBy(obstacle => obstacle.YieldsToForce).ToList();
        if (found.Count == 0)
            return;

        var lines = found.Take(MaxShown).Select(obstacle => $"{Show(obstacle.Path)} {obstacle.Cause}").ToList();
        if (found.Count > MaxShown)
            lines.Add($"and {found.Count - MaxShown:N0} more");
        var them = found.Count == 1 ? "it" : "them";
        var advice = found.TrueForAll(obstacle => obstacle.YieldsToForce)
            ? $"Move {them}, write elsewhere, or add --force to replace {them}."
            : $"Move {them}, or write elsewhere.";
        lines[^1] += $". {advice}";
        throw InputException.OfSeveral(lines);
    }

    /// <summary>A file that stands where one of the path's folders has to be made.</summary>
    private static Obstacle? ObstacleAbove(string path)
    {
        var folder = Path.GetDirectoryName(path);
        while (folder is not null && !Directory.Exists(folder))
        {
            if (File.Exists(folder))
                return new Obstacle(folder, "is a file, where a folder is needed", YieldsToForce: false);
            folder = Path.GetDirectoryName(folder);
        }
        return null;
    }

    /// <summary>/dev/stdout counts even if the shell has sent it to an ordinary file.</summary>
    private static bool IsDevice(string path) =>
        SpecialFile.IsAt(path) || (Path.GetDirectoryName(path) is "/dev" or "/dev/fd" && File.Exists(path));
}
