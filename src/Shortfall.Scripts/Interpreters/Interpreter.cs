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
    private const string NoteFormat = "version, search path, files";

    private static readonly Lock Gate = new();

    /// <summary>The full paths of the libraries in which it looks for packages, in turn. They need not exist.</summary>
    public IReadOnlyList<string> SearchPath { get; private init; } = [];

    public static Interpreter Find(Language language)
    {
        var named = Environment.GetEnvironmentVariable(language.Variable);
        var candidates = string.IsNullOrEmpty(named) ? language.Commands : [named];
        var commands = candidates.SelectMany(PlacesOf).Where(IsProgram).Distinct();

        // On Windows, the first python on the PATH is often a stub that only points to the Store.
        Interpreter? firstUnusable = null;
        foreach (var command in string.IsNullOrEmpty(named) ? commands : commands.Take(1))
        {
            var interpreter = At(language, command);
            if (interpreter.WhyUnusable is null)
                return interpreter;
            firstUnusable ??= interpreter;
        }

        var cause = string.IsNullOrEmpty(named)
            ? $"{candidates[0]} is not on the PATH; install {language.Name}, or set {language.Variable}"
            : $"{language.Variable} names '{named}', and there is no such program";
        var whyUnusable = $"this script needs {language.Name}, but {cause}";
        return firstUnusable ?? new Interpreter(language, Command: "", Version: "", whyUnusable);
    }

    /// <summary>Makes the next run ask for the version again.</summary>
    public void ForgetVersion() => MachineCache.Forget(NoteOf(Command));

    private static Interpreter At(Language language, string command)
    {
        try
        {
            lock (Gate)
                return Remembered(language, command) ?? Ask(language, command);
        }
        catch (Exception exception)
            when (exception is WorkerStopped or InputException or IOException or UnauthorizedAccessException)
        {
            var cause = $"{command} does not work as {language.Name} ({language.Variable} names another interpreter)";
            return new Interpreter(language, command, Version: "", $"{cause}: {exception.Message}");
        }
    }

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
        if (!FileState.Of(path).Exists)
            return false;
        return OperatingSystem.IsWindows() || (File.GetUnixFileMode(path) & Executable) != 0;
    }

    private static string NoteOf(string command) =>
        Path.Combine("interpreters", Digests.Of([NoteFormat, .. InstallationStamp.OfCommand(command)]));

    // A note holds the version, the search path, a digest of the installation's files as they were, and then the paths
    // of those files.
    private static Interpreter? Remembered(Language language, string command)
    {
        if (MachineCache.Read(NoteOf(command)) is not [var version, var searchPath, var stamp, .. var files])
            return null;
        var libraries = searchPath.Split('\t', StringSplitOptions.RemoveEmptyEntries);
        return stamp == StampOf(files) ? Working(language, command, version, libraries) : null;
    }

    private static Interpreter Ask(Language language, string command)
    {
        using var worker = new Worker(language, command, script: null);
        var reply = worker.Greet();
        var searchPath = string.Join('\t', reply.Libraries);
        MachineCache.Write(NoteOf(command), [worker.Version, searchPath, StampOf(reply.Files), .. reply.Files]);
        return Working(language, command, worker.Version, reply.Libraries);
    }

    private static Interpreter Working(
        Language language,
        string command,
        string version,
        IEnumerable<string> libraries
    ) => new(language, command, version) { SearchPath = [.. libraries.Select(Path.GetFullPath)] };

    private static string StampOf(IEnumerable<string> files) => Digests.Of(files.Select(InstallationStamp.OfFile));
}
