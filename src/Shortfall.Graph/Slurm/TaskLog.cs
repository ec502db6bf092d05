using System.Text;
using Shortfall.Graph.Store;

namespace Shortfall.Graph.Slurm;

/// <summary>
/// An array task's output, as far as this machine sees it. The task adds a line for each artifact that it has stored,
/// and the job's script adds a last line. They tell work that was lost from work that a network file system has yet to
/// show.
/// </summary>
internal sealed class TaskLog
{
    /// <summary>Starts the last line. The task's exit code follows.</summary>
    public const string EndPrefix = "the worker ended with status ";

    private const string StoredPrefix = "stored ";

    private readonly string path;
    private readonly bool exists;
    private readonly string[] messages;
    private readonly ILookup<string, ArtifactRange> storedByKey;

    public TaskLog(string path)
    {
        this.path = path;
        byte[]? content = null;
        AtomicFile.Try(() => content = AtomicFile.TryRead(path));
        exists = content is not null;
        var lines = Encoding.UTF8.GetString(content ?? []).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        messages = Array.FindAll(lines, line => !IsStoredLine(line));
        storedByKey = lines
            .Where(IsStoredLine)
            .SelectMany(line => ArtifactRange.Parse(line[StoredPrefix.Length..]))
            .ToLookup(artifact => artifact.Key);
    }

    /// <summary>What the log says went wrong.</summary>
    public string Failure
    {
        get
        {
            if (!exists)
                return "it left no log: do the nodes see the store under the same path?";
            var firstError = Array.Find(messages, line => line.Contains("error:"));
            var lastMessage = Array.FindLast(messages, line => !IsEndLine(line));
            return $"{path} says: {firstError ?? lastMessage ?? messages.LastOrDefault() ?? "nothing"}";
        }
    }

    public static string StoredLine(ArtifactMetadata artifact) =>
        StoredPrefix + ArtifactRange.LineOf(artifact.Range, artifact.Key);

    /// <summary>Whether the log is whole, and shows that the task stored no row of some of this work.</summary>
    public bool RulesOut(IEnumerable<ArtifactRange> work)
    {
        var isWhole = messages.Any(line => IsEndLine(line) || IsKilledLine(line));
        return isWhole
            && !work.All(artifact => storedByKey[artifact.Key].Any(stored => stored.Range.Holds(artifact.Range.Start)));
    }

    private static bool IsStoredLine(string line) => line.StartsWith(StoredPrefix, StringComparison.Ordinal);

    private static bool IsEndLine(string line) => line.StartsWith(EndPrefix, StringComparison.Ordinal);

    // What Slurm writes when a task is cancelled, pre-empted or out of time.
    private static bool IsKilledLine(string line) => line.Contains("*** JOB ") && line.Contains(" CANCELLED AT ");
}
