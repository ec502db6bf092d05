using Shortfall.Scripts.Workers;

namespace Shortfall.Scripts.Interpreters;

/// <summary>
/// The program that runs a language's scripts on this machine, and its version. It is asked for the version once, and
/// again only when its installation has changed, so a run with nothing to do starts no interpreter.
/// </summary>
/// <param name="Command">Its full path; empty if it was not found.</param>
/// <param name="Version">Such as "R 4.2.2" or "Python 3.11.2 with NumPy 1.24.2"; empty if it cannot be used.</param>
/// <param name="WhyUnusable">Null if it works. It is an error only once a script has to run.</param>
internal sealed record Interpreter(Language Language, string Command, string Version, string? WhyUnusable = null)
{
    private static readonly Lock Gate = new();

    public static Interpreter Find(Language language)
    {
        var named = Environment.GetEnvironmentVariable(language.Variable);
        var candidates = string.IsNullOrEmpty(named) ? language.Commands : [named];
        var command = candidates.SelectMany(PlacesOf).FirstOrDefault(IsProgram);
        if (command is null)
        {
            var cause = string.IsNullOrEmpty(named)
                ? $"{candidates[0]} is not on the PATH; install {language.Name}, or set {language.Variable}"
                : $"{language.Variable} names '{named}', and there is no such program";
            return new Interpreter(
                language,
                Command: "",
                Version: "",
                $"this script needs {language.Name}, but {cause}"
            );
        }

        try
        {
            lock (Gate)
                return new Interpreter(language, command, RememberedVersion(command) ?? AskVersion(language, command));
        }
        catch (Exception exception)
            when (exception is WorkerStopped or InputException or IOException or UnauthorizedAccessException)
        {
            var cause = $"{command} does not work as {language.Name} ({language.Variable} names another interpreter)";
            return new Interpreter(language, command, Version: "", $"{cause}: {exception.Message}");
        }
    }

    /// <summary>Makes the next run ask for the version again.</summary>
    public void ForgetVersion() => MachineCache.Forget(NoteOf(Command));

    private static IEnumerable<string> PlacesOf(string name)
    {
        string[] files = OperatingSystem.IsWindows() ? [$"{name}.exe", name] : [name];
        if (Path.GetFileName(name) != name)
            return files.Select(Path.GetFullPath);
        var path = Environment.GetEnvironmentVariable("PATH") ?? "";
        var folders = path.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        return folders.SelectMany(folder => files.Select(file => Path.GetFullPath(Path.Combine(folder, file))));
    }

    private static bool IsProgram(string path)
    {
        const UnixFileMode Executable =
            UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;
        if (!File.Exists(path) || File.ResolveLinkTarget(path, returnFinalTarget: true) is { Exists: false })
            return false;
        return OperatingSystem.IsWindows() || (File.GetUnixFileMode(path) & Executable) != 0;
    }

    private static string NoteOf(string command) =>
        Path.Combine("interpreters", Digests.Of(InstallationStamp.OfCommand(command)));

    // A note holds the version, a digest of the installation's files as they were, and then the paths of those files.
    private static string? RememberedVersion(string command)
    {
        if (MachineCache.Read(NoteOf(command)) is not [var version, var stamp, .. var files])
            return null;
        return stamp == StampOf(files) ? version : null;
    }

    private static string AskVersion(Language language, string command)
    {
        using var worker = new Worker(language, command, script: null);
        var files = worker.Greet().Files;
        MachineCache.Write(NoteOf(command), [worker.Version, StampOf(files), .. files]);
        return worker.Version;
    }

    private static string StampOf(IEnumerable<string> files) => Digests.Of(files.Select(InstallationStamp.OfFile));
}
