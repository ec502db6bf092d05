using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using Shortfall.Scripts.Interpreters;

namespace Shortfall.Scripts.Workers;

/// <summary>
/// An interpreter that runs a worker program, with a temporary folder of its own. It reads nothing from its standard
/// input, and may print any amount. On Unix, guard.sh ends it and its children even if Shortfall is killed.
/// </summary>
internal sealed class WorkerProcess : IDisposable
{
    private const string ShowOutputVariable = "SHORTFALL_SCRIPT_OUTPUT";
    private const int KeptCharacters = 4096;

    private static readonly TimeSpan GracePeriod = TimeSpan.FromSeconds(2);

    // There is a worker for each core already. A sum over several threads could also differ in its last bits.
    private static readonly string[] ThreadVariables =
    [
        "OMP_NUM_THREADS",
        "OPENBLAS_NUM_THREADS",
        "MKL_NUM_THREADS",
        "VECLIB_MAXIMUM_THREADS",
        "NUMBA_NUM_THREADS",
    ];

    private readonly string folder = Directory.CreateTempSubdirectory("shortfall-worker-").FullName;
    private readonly StringBuilder lastErrorOutput = new();
    private readonly Process process;
    private readonly Thread errorReader;

    /// <param name="command">The interpreter and its options.</param>
    public WorkerProcess(Language language, IEnumerable<string> command, Dictionary<string, string> variables)
    {
        foreach (var (path, text) in EmbeddedProgram.FilesOf(language))
            AtomicFile.Write(Path.Combine(folder, path), Encoding.UTF8.GetBytes(text));
        var program = Path.Combine(folder, language.WorkerFile);
        string[] words = [.. Guard(), .. command, program];
        var start = new ProcessStartInfo(words[0], words[1..])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var name in ThreadVariables)
            start.Environment.TryAdd(name, "1");
        // Matplotlib then opens no window, and it and TeX write no date of their own into a picture.
        start.Environment.TryAdd("MPLBACKEND", "Agg");
        start.Environment["SOURCE_DATE_EPOCH"] = "0";
        start.Environment["LANGUAGE"] = "en";
        start.Environment["SHORTFALL_WORKER"] = folder;
        start.Environment["TMPDIR"] = folder;
        start.Environment["PYTHONHASHSEED"] = "0";
        start.Environment["PYTHONDONTWRITEBYTECODE"] = "1";
        start.Environment["PYTHONIOENCODING"] = "utf-8:replace";
        // Asked for its version, R clears these two, although they decide where it looks for packages.
        start.Environment["SHORTFALL_R_ENVIRON"] = Environment.GetEnvironmentVariable("R_ENVIRON") ?? "";
        start.Environment["SHORTFALL_R_ENVIRON_USER"] = Environment.GetEnvironmentVariable("R_ENVIRON_USER") ?? "";
        foreach (var (name, value) in variables)
            start.Environment[name] = value;

        try
        {
            process = Process.Start(start)!;
        }
        catch (Win32Exception exception)
        {
            RemoveFolder();
            throw new WorkerStopped($"the interpreter could not be started: {exception.Message}") { MayPass = true };
        }

        if (OperatingSystem.IsWindows())
            process.StandardInput.Close();
        Drain(process.StandardOutput, kept: null);
        errorReader = Drain(process.StandardError, lastErrorOutput);
    }

    /// <summary>Its temporary folder, which goes when it ends, however that happens.</summary>
    public string Folder => folder;

    public bool HasExited => process.HasExited;

    /// <summary>
    /// Waits briefly for the end. Returns the exit code, if it came, and the last of the standard error.
    /// </summary>
    public (int? ExitCode, string ErrorOutput) AwaitEnd()
    {
        int? exitCode = process.WaitForExit(GracePeriod) ? process.ExitCode : null;
        errorReader.Join(GracePeriod);
        lock (lastErrorOutput)
            return (exitCode, lastErrorOutput.ToString());
    }

    /// <summary>Asks the worker to say where it is and stop. False where the system has no way to ask.</summary>
    public bool Interrupt()
    {
        if (OperatingSystem.IsWindows())
            return false;
        process.StandardInput.WriteLine();
        return true;
    }

    /// <summary>
    /// Gives a worker whose connection is closed the time to end by itself, and so to flush its files.
    /// </summary>
    public void AwaitExit() => process.WaitForExit(GracePeriod);

    public void Dispose()
    {
        if (!process.HasExited)
            process.Kill(entireProcessTree: true);
        process.StandardInput.Close();
        process.WaitForExit(GracePeriod);
        RemoveFolder();
    }

    private static Thread Drain(StreamReader output, StringBuilder? kept)
    {
        var isShown = Environment.GetEnvironmentVariable(ShowOutputVariable) is not (null or "" or "0");
        var thread = new Thread(Read) { IsBackground = true };
        thread.Start();
        return thread;

        void Read()
        {
            using var reader = output;
            var buffer = new char[KeptCharacters];
            for (var count = reader.Read(buffer); count > 0; count = reader.Read(buffer))
            {
                if (isShown)
                    Console.Error.Write(buffer, 0, count);
                if (kept is null)
                    continue;
                lock (kept)
                {
                    kept.Append(buffer, 0, count);
                    kept.Remove(0, Math.Max(0, kept.Length - KeptCharacters));
                }
            }
        }
    }

    /// <summary>What goes before the command. With setsid, the worker leads a group that can be ended as one.</summary>
    private string[] Guard()
    {
        if (OperatingSystem.IsWindows())
            return [];
        var script = Path.Combine(folder, "guard.sh");
        File.WriteAllText(script, EmbeddedProgram.Read("guard.sh"));
        string[] setsid = ["/usr/bin/setsid", "/bin/setsid"];
        return [.. setsid.Where(File.Exists).Take(1), "/bin/sh", script, folder];
    }

    private void RemoveFolder()
    {
        try
        {
            Directory.Delete(folder, recursive: true);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // The guard is removing it too.
        }
    }
}
