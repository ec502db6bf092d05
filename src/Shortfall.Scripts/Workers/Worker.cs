using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using Shortfall.Scripts.Interpreters;
using Shortfall.Scripts.Sources;
using Shortfall.Statistics.Specs;

namespace Shortfall.Scripts.Workers;

/// <summary>
/// An interpreter that has loaded one script, and answers batches of calls. One thread uses it at a time. They talk
/// over a loopback socket, the one channel that base R has everywhere and that nothing a script prints or reads can
/// reach.
/// </summary>
internal sealed partial class Worker : IDisposable
{
    private const int Protocol = 2;
    private const int Hello = 1;
    private const double SecondsBetweenSignsOfLife = 0.5;
    private const double SecondsToAnswerInterrupt = 2;

    // A short limit that is meant for calls must still let the interpreter start.
    private const double LeastSecondsToStart = 20;

    private readonly string token = RandomNumberGenerator.GetHexString(32);
    private readonly double timeLimit = TimeLimit.Seconds();
    private readonly Socket listener = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
    private readonly ScriptSource? script;
    private readonly WorkerProcess process;
    private WorkerConnection? connection;
    private BinaryReader? reader;
    private BinaryWriter? writer;
    private int isDisposed;

    /// <param name="script">Null for a worker that only describes its interpreter.</param>
    public Worker(Language language, string command, ScriptSource? script)
    {
        this.script = script;
        listener.Bind(new IPEndPoint(IPAddress.Loopback, port: 0));
        listener.Listen();
        Dictionary<string, string> variables = new()
        {
            ["SHORTFALL_PORT"] = ((IPEndPoint)listener.LocalEndPoint!).Port.ToString(CultureInfo.InvariantCulture),
            ["SHORTFALL_TOKEN"] = token,
            ["SHORTFALL_SCRIPT"] = script?.FullPath ?? "",
            ["SHORTFALL_REPEATABLE"] = script?.IsRepeatable == false ? "0" : "1",
        };
        var options = script is null ? language.BareOptions : language.Options;
        process = new WorkerProcess(language, [command, .. options], variables);
    }

    /// <summary>The interpreter's version, once <see cref="Greet"/> has returned.</summary>
    public string Version { get; private set; } = "";

    /// <summary>The script's files as they were before it started. Null without a script.</summary>
    public FileWatch? Files { get; init; }

    /// <summary>How many batches of each <see cref="Batch.Task"/> it has answered, apart from repeated calls.</summary>
    public Dictionary<string, int> Batches { get; } = [];

    /// <summary>By name, all that it has loaded so far, as it was then.</summary>
    public Dictionary<string, Dependency> Dependencies { get; } = [];

    /// <inheritdoc cref="WorkerProcess.Folder"/>
    public string Folder => process.Folder;

    /// <summary>A frame of the trace that Python writes when it crashes, the innermost first.</summary>
    [GeneratedRegex("""File "(?<file>[^\n]+)", line (?<line>\d+) in """)]
    private static partial Regex CrashFrame { get; }

    /// <summary>Waits until the script is loaded.</summary>
    /// <exception cref="WorkerStopped">It cannot be.</exception>
    public Reply Greet() => Exchange(request: null, Math.Max(timeLimit, LeastSecondsToStart));

    /// <exception cref="WorkerStopped">There are no results, and the worker is of no more use.</exception>
    public Reply Call(Batch batch) => Exchange(batch, timeLimit);

    /// <summary>Tells an idle worker that there is no more to do.</summary>
    public void Dismiss() => connection?.Dispose();

    /// <summary>Lets a dismissed worker end by itself.</summary>
    public void AwaitExit() => process.AwaitExit();

    /// <summary>Ends the worker at once. Any thread may call it, more than once.</summary>
    public void Dispose()
    {
        if (Interlocked.Exchange(ref isDisposed, 1) == 1)
            return;
        process.Dispose();
        connection?.Dispose();
        listener.Dispose();
    }

    private Reply Exchange(Batch? request, double seconds)
    {
        var numbers = request is null ? 0 : request.Calls * request.ResultWidth;
        try
        {
            if (request is not null)
            {
                request.WriteTo(writer!);
                writer!.Flush();
            }

            return Receive(numbers, seconds + SecondsBetweenSignsOfLife);
        }
        catch (TimeoutException)
        {
            throw Hung(numbers, seconds);
        }
        catch (Exception exception) when (exception is IOException or SocketException or ObjectDisposedException)
        {
            throw Crashed();
        }
    }

    private Reply Receive(int numbers, double seconds)
    {
        while (connection is null)
            Accept(seconds);
        connection.PatienceSeconds = seconds;
        return Reply.Read(reader!, numbers);
    }

    /// <summary>Takes the next connection, and keeps it if it knows the token, which only the worker does.</summary>
    private void Accept(double seconds)
    {
        WorkerConnection.Await(listener, process, seconds);
        var socket = listener.Accept();
        socket.NoDelay = true;
        var candidate = new WorkerConnection(socket, process) { PatienceSeconds = seconds };
        var input = new BinaryReader(new BufferedStream(candidate));
        byte[] greeting =
        [
            .. BitConverter.GetBytes(Hello),
            .. BitConverter.GetBytes(token.Length),
            .. Encoding.ASCII.GetBytes(token),
            .. BitConverter.GetBytes(Protocol),
        ];
        if (!CryptographicOperations.FixedTimeEquals(input.ReadBytes(greeting.Length), greeting))
        {
            candidate.Dispose();
            return;
        }

        listener.Dispose();
        connection = candidate;
        reader = input;
        writer = new BinaryWriter(new BufferedStream(candidate));
        Version = Reply.ReadText(reader);
    }

    private WorkerStopped Hung(int numbers, double seconds)
    {
        var cause =
            $"gave no answer for {NumberText.Format(seconds)} s, and was stopped; if it needs longer, set "
            + $"{TimeLimit.Variable} to more seconds, or to 0 for no limit";
        try
        {
            if (process.Interrupt())
                Receive(numbers, SecondsToAnswerInterrupt);
        }
        catch (WorkerStopped interrupted) when (interrupted.File.Length > 0)
        {
            return new WorkerStopped($"the script {cause}", interrupted.File, interrupted.Line);
        }
        catch (Exception exception)
            when (exception is WorkerStopped or TimeoutException or IOException or SocketException)
        {
            // It is stuck where it cannot say so, such as in compiled code.
        }

        return new WorkerStopped(cause);
    }

    private WorkerStopped Crashed()
    {
        const int FirstSignalCode = 129;
        var (exitCode, output) = process.AwaitEnd();
        if (exitCode is null)
            return new WorkerStopped("closed the connection to Shortfall");
        if (exitCode < FirstSignalCode)
        {
            var lastLine = output
                .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .LastOrDefault();
            var lastWords = lastLine is null ? "" : $"; the last error output was: {lastLine}";
            return new WorkerStopped($"ended the interpreter with exit code {exitCode}{lastWords}");
        }

        // SIGKILL and SIGTERM come from outside, as when memory runs out, unless Shortfall itself is stopping.
        var wasKilled = exitCode is 137 or 143 && Volatile.Read(ref isDisposed) == 0;
        var cause = $"crashed the interpreter, or it was killed (exit code {exitCode})";
        var frame = CrashFrame
            .Matches(output)
            .FirstOrDefault(frame => script?.Identify(frame.Groups["file"].Value) is not null);
        if (frame is null)
            return new WorkerStopped(cause) { MayPass = wasKilled };
        var line = int.Parse(frame.Groups["line"].Value, CultureInfo.InvariantCulture);
        return new WorkerStopped($"the script {cause}", frame.Groups["file"].Value, line);
    }
}
