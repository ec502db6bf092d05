namespace Shortfall.Scripts.Interpreters;

/// <summary>
/// Tells, without starting it, whether a command may now start another interpreter than before, or
/// one that looks for packages elsewhere.
/// </summary>
internal static class InstallationStamp
{
    private static readonly string[] Variables =
    [
        "PYTHONHOME",
        "PYTHONPATH",
        "PYTHONUSERBASE",
        "PYTHONNOUSERSITE",
        "R_HOME",
        "RHOME",
        "R_LIBS",
        "R_LIBS_USER",
        "R_LIBS_SITE",
        "R_ENVIRON",
        "R_ENVIRON_USER",
        "HOME",
    ];

    // What version managers choose by: pyenv, asdf, mise, uv, conda and the launcher py.
    private static readonly string[] ShimVariables =
    [
        "PATH",
        "PYENV_VERSION",
        "PYENV_DIR",
        "ASDF_PYTHON_VERSION",
        "ASDF_R_VERSION",
        "MISE_PYTHON_VERSION",
        "VIRTUAL_ENV",
        "CONDA_PREFIX",
        "PY_PYTHON",
    ];

    private static readonly string[] VersionFiles = [".python-version", ".tool-versions", "mise.toml", ".mise.toml"];

    /// <summary>All that is known to decide which interpreter the command starts.</summary>
    public static IEnumerable<string> OfCommand(string command)
    {
        List<string> parts = [command, OfFile(command), .. Variables.Select(OfVariable)];

        // Through these two, the search path depends on the current folder.
        var pythonPath = Environment.GetEnvironmentVariable("PYTHONPATH")?.Split(Path.PathSeparator) ?? [];
        parts.AddRange(pythonPath.Select(entry => Path.GetFullPath(entry, Environment.CurrentDirectory)));
        parts.Add(OfFile(".Renviron"));
        if (!IsShim(command))
            return parts;

        parts.AddRange(ShimVariables.Select(OfVariable));
        List<string> files = [Path.GetFullPath("../../version", command)];
        for (var folder = Environment.CurrentDirectory; folder is not null; folder = Path.GetDirectoryName(folder))
            files.AddRange(VersionFiles.Select(name => Path.Combine(folder, name)));
        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        files.Add(Path.Combine(home, ".tool-versions"));
        files.Add(Path.Combine(home, ".config", "mise", "config.toml"));
        return [.. parts, .. files.Where(File.Exists).Select(OfFile)];
    }

    /// <summary>Changes when the file is replaced, a link is pointed elsewhere, or a folder gains an entry.</summary>
    public static string OfFile(string path)
    {
        if (Directory.Exists(path))
            return $"folder {Directory.GetLastWriteTimeUtc(path).Ticks}";
        var file = FileState.Of(path);
        return file.Exists ? $"{RealPath.Of(path)} {file.Length} {file.Written.Ticks}" : "absent";
    }

    private static string OfVariable(string name) => $"{name}={Environment.GetEnvironmentVariable(name)}";

    /// <summary>Whether the command only hands over to an interpreter that it chooses.</summary>
    private static bool IsShim(string command)
    {
        if (Path.GetFileName(Path.GetDirectoryName(command)) == "shims")
            return true;

        // An app's alias on Windows can be started, but not opened.
        var isAlias = command.Contains(@"\WindowsApps\", StringComparison.Ordinal);
        if (OperatingSystem.IsWindows())
            return isAlias || Path.GetFileNameWithoutExtension(command) == "py";
        using var file = File.OpenRead(command);
        return file.ReadByte() == '#' && file.ReadByte() == '!';
    }
}
