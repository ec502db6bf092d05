using System.Globalization;
using System.Text.RegularExpressions;

namespace Shortfall.Graph.Slurm;

/// <summary>
/// What to ask of the cluster for each array task, in Slurm's own notation. Null leaves the cluster's default.
/// </summary>
public sealed record SlurmResources(
    string? Partition = null,
    string? Account = null,
    string? Time = null,
    string? Memory = null
)
{
    /// <summary>Where to submit: a cluster's name, several with commas between them, or <c>all</c>.</summary>
    public string? Clusters { get; init; }

    /// <summary>Tells two requests apart. Null if all is left to the cluster's defaults.</summary>
    internal string? Checksum
    {
        get
        {
            string?[] values = [Partition, Account, Time, Memory];
            return values.All(value => value is null) ? null : Digests.Checksum(string.Join('\n', values));
        }
    }

    /// <summary>The clusters that <c>sbatch</c> would take from these environment variables.</summary>
    public static string? ClustersIn(Func<string, string?> variable)
    {
        string?[] byPrecedence = [variable("SLURM_CLUSTERS"), variable("SBATCH_CLUSTERS")];
        return Array.Find(byPrecedence, value => !string.IsNullOrEmpty(value));
    }
}

/// <summary>A task, or a group of waiting tasks, as the queue lists it.</summary>
/// <param name="Reason">Why it waits, in Slurm's words.</param>
internal sealed record QueueEntry(bool IsPending, string Reason);

/// <summary>
/// Words requests for Slurm's commands, and reads their replies. It finds a job by its name, which unlike its id is
/// known even if <c>sbatch</c> got no answer. Each method throws a <see cref="SlurmException"/> if its command fails.
/// </summary>
internal sealed partial class SlurmClient(ISlurmCommands commands)
{
    /// <summary>The most tasks that an array may have; 0 if the cluster allows no arrays.</summary>
    public int MaxArraySize(string? clusters)
    {
        // Of several clusters, sbatch has yet to choose one. If the array is too large for it, sbatch says so.
        if (clusters is not null && (clusters == "all" || clusters.Contains(',')))
            return int.MaxValue;
        return ArrayLimitIn(Run("scontrol", clusters, ["show", "config"]));
    }

    public static int ArrayLimitIn(string configuration) =>
        ArrayLimits()
            .Matches(configuration)
            .Select(match => int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture))
            .DefaultIfEmpty(int.MaxValue)
            .Min();

    /// <summary>Submits <paramref name="script"/> for each of the job's tasks, with their logs beside it.</summary>
    /// <returns>The submission with its id, and with the cluster that took it.</returns>
    public Submission Submit(Submission job, string script, SlurmResources resources)
    {
        var folder = Path.GetDirectoryName(script)!;

        // In the name of a log, % starts a pattern, and a backslash, which cannot be escaped, turns all patterns off.
        var logName = job.Tasks > 1 ? "%a.log" : "0.log";
        var log = folder.Contains('\\') ? "/dev/null" : $"{folder.Replace("%", "%%")}/{logName}";
        (string Name, string? Value)[] options =
        [
            ("job-name", job.Name),
            ("array", job.Tasks > 1 ? $"0-{job.Tasks - 1}" : null),
            ("ntasks", "1"),
            ("cpus-per-task", "1"),
            ("chdir", folder),
            ("output", log),
            ("partition", resources.Partition),
            ("account", resources.Account),
            ("time", resources.Time),
            ("mem", resources.Memory),
        ];
        var given = options
            .Where(option => option.Value is not null)
            .Select(option => $"--{option.Name}={option.Value}");

        // Slurm would requeue a pre-empted task without bound.
        var output = Run("sbatch", job.Clusters, ["--parsable", "--no-requeue", .. given, script]);
        var groups = IdAndCluster().Match(output).Groups;
        return job with
        {
            Id = groups["id"].Success ? groups["id"].Value : null,
            Clusters = groups["cluster"].Success ? groups["cluster"].Value : job.Clusters,
        };
    }

    /// <summary>The job's tasks that are waiting or running.</summary>
    public IReadOnlyList<QueueEntry> Queued(Submission job)
    {
        var output = Run("squeue", job.Clusters, ["--all", "--noheader", $"--name={job.Name}", "--format=%j|%T|%r"]);

        // With --clusters there may be headings, despite --noheader.
        return
        [
            .. output
                .Split('\n', StringSplitOptions.TrimEntries)
                .Select(line => line.Split('|', count: 3))
                .Where(fields => fields.Length == 3 && fields[0] == job.Name)
                .Select(fields => new QueueEntry(IsPending: fields[1] == "PENDING", Reason: fields[2])),
        ];
    }

    public void Cancel(Submission job) => Run("scancel", job.Clusters, [$"--name={job.Name}"]);

    /// <summary>What a user types to do what <see cref="Cancel"/> does.</summary>
    public static string CancelCommand(Submission job) =>
        string.Join(' ', ["scancel", .. ClusterOption(job.Clusters), $"--name={job.Name}"]);

    private static string[] ClusterOption(string? clusters) => clusters is null ? [] : [$"--clusters={clusters}"];

    private string Run(string program, string? clusters, IEnumerable<string> arguments)
    {
        var reply = commands.Run(program, [.. ClusterOption(clusters), .. arguments]);
        return reply.ExitCode == 0 ? reply.Output : throw new SlurmException(program, reply);
    }

    [GeneratedRegex(@"(?:^MaxArraySize\s*=\s*|\bmax_array_tasks=)(\d{1,9})", RegexOptions.Multiline)]
    private static partial Regex ArrayLimits();

    // A site's wrapper round sbatch may print other lines.
    [GeneratedRegex(@"^(?<id>\d+)(;(?<cluster>\S+))?\s*$", RegexOptions.Multiline)]
    private static partial Regex IdAndCluster();
}
