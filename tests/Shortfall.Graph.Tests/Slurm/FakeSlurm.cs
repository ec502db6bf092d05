using System.Globalization;
using Shortfall.Graph.Slurm;

namespace Shortfall.Graph.Tests.Slurm;

/// <summary>
/// A scheduler that takes the command lines of Slurm's programs, and answers in Slurm's words. A command reaches only
/// the jobs of the cluster that its <c>--clusters</c> option names.
/// </summary>
internal sealed class FakeSlurm(FakeClock clock, FakeNodes nodes) : ISlurmCommands
{
    private const string PolicyError =
        "sbatch: error: Batch job submission failed: Job violates accounting/QOS policy "
        + "(job submit limit, user's size and/or time limits)";

    private readonly List<QueuedTask> queue = [];

    public int MaxArraySize { get; set; } = 1001;

    /// <summary>How many tasks the user may have in the queue.</summary>
    public int SubmitLimit { get; set; } = int.MaxValue;

    public string SubmitLimitReason { get; set; } = "QOSMaxSubmitJobPerUserLimit";

    /// <summary>A limit that every submission breaks, whatever its size.</summary>
    public string? BrokenLimit { get; set; }

    /// <summary>Keeps the tasks that are submitted from now on waiting, until <see cref="Release"/>.</summary>
    public string? WaitReason { get; set; }

    /// <summary>How long a task waits before it starts.</summary>
    public TimeSpan QueueTime { get; set; } = TimeSpan.FromSeconds(1);

    public bool IsDown { get; set; }

    /// <summary>The next submission is accepted, but the answer does not reach <c>sbatch</c>.</summary>
    public bool LosesNextAnswer { get; set; }

    /// <summary>The next submission does not reach the controller.</summary>
    public bool LosesNextSubmission { get; set; }

    /// <summary>Called when a submission has been accepted, before <c>sbatch</c> returns.</summary>
    public Action? OnAccepted { get; set; }

    public List<(string Program, TimeSpan Time)> Calls { get; } = [];

    /// <summary>The number of tasks of each accepted array.</summary>
    public List<int> Arrays { get; } = [];

    public int QueueLength => queue.Count;

    public List<TimeSpan> TimesOf(string program) =>
        [.. Calls.Where(call => call.Program == program).Select(call => call.Time)];

    public void Release() => queue.FindAll(task => task.WaitReason is not null).ForEach(Start);

    public SlurmReply Run(string program, IReadOnlyList<string> arguments)
    {
        Calls.Add((program, clock.Now));
        if (IsDown)
            return Failure($"{program}: error: Unable to contact slurm controller (connect failure)");

        var options = arguments
            .Select(argument => argument.Split('=', count: 2))
            .Where(parts => parts.Length == 2)
            .ToDictionary(parts => parts[0], parts => parts[1]);
        var clusters = options.GetValueOrDefault("--clusters")?.Split(',');
        return program switch
        {
            "scontrol" when clusters?.Length > 1 => Failure("scontrol: fatal: Only one cluster can be used at a time"),
            "scontrol" => Success($"MaxArraySize            = {MaxArraySize}\n"),
            "sbatch" => Submit(options, cluster: clusters?[^1]),
            "squeue" => List(options["--name"], clusters),
            "scancel" => Cancel(options["--name"], clusters),
            _ => throw new ArgumentException($"{program} is not installed"),
        };
    }

    private static SlurmReply Success(string output) => new(ExitCode: 0, output, Error: "");

    private static SlurmReply Failure(string error) => new(ExitCode: 1, Output: "", error);

    private SlurmReply Submit(Dictionary<string, string> options, string? cluster)
    {
        var timeout = Failure("sbatch: error: Batch job submission failed: Socket timed out on send/recv operation");
        if (LosesNextSubmission)
        {
            LosesNextSubmission = false;
            return timeout;
        }

        var lastIndex = options.GetValueOrDefault("--array", "0-0").Split('-')[1];
        var tasks = int.Parse(lastIndex, CultureInfo.InvariantCulture) + 1;
        if (tasks > 1 && tasks > MaxArraySize)
            return Failure("sbatch: error: Batch job submission failed: Invalid job array specification");
        if (BrokenLimit is not null)
            return Failure($"sbatch: error: {BrokenLimit}\n{PolicyError}");
        if (queue.Count + tasks > SubmitLimit)
            return Failure($"sbatch: error: {SubmitLimitReason}\n{PolicyError}");

        Arrays.Add(tasks);
        for (var index = 0; index < tasks; index++)
        {
            var task = new QueuedTask(
                options["--job-name"],
                cluster,
                Path.Combine(options["--chdir"], $"{index}.task")
            );
            queue.Add(task);
            task.WaitReason = WaitReason;
            if (WaitReason is null)
                clock.After(QueueTime, () => Start(task));
        }

        OnAccepted?.Invoke();
        if (LosesNextAnswer)
        {
            LosesNextAnswer = false;
            return timeout;
        }

        return Success(cluster is null ? $"{Arrays.Count}\n" : $"{Arrays.Count};{cluster}\n");
    }

    private void Start(QueuedTask task)
    {
        if (!queue.Contains(task))
            return;
        task.IsRunning = true;
        nodes.Start(task.File, isCancelled: () => !queue.Contains(task), ended: () => queue.Remove(task));
    }

    private SlurmReply List(string name, string[]? clusters)
    {
        var headings = (clusters ?? []).Select(cluster => $"CLUSTER: {cluster}\n");
        var lines = Find(name, clusters)
            .Select(task => task.IsRunning ? "RUNNING|None" : $"PENDING|{task.WaitReason ?? "Priority"}");
        return Success(string.Concat(headings.Concat(lines.Select(line => $"{name}|{line}\n"))));
    }

    private SlurmReply Cancel(string name, string[]? clusters)
    {
        Find(name, clusters).ForEach(task => queue.Remove(task));
        return Success("");
    }

    private List<QueuedTask> Find(string name, string[]? clusters) =>
        queue.FindAll(task => task.Name == name && (clusters?.Contains(task.Cluster) ?? task.Cluster is null));

    private sealed class QueuedTask(string name, string? cluster, string file)
    {
        public string Name => name;

        public string? Cluster => cluster;

        public string File => file;

        public bool IsRunning { get; set; }

        public string? WaitReason { get; set; }
    }
}
