using System.CommandLine;
using Shortfall.Data;
using Shortfall.Graph.Code;
using Shortfall.Graph.Nodes;
using Shortfall.Graph.Running;
using Shortfall.Graph.Slurm;
using Shortfall.Graph.Store;

namespace Shortfall.Cli.Runs;

/// <summary>
/// Both ends of <c>--executor slurm</c>: the submitter's options, and the hidden one that makes <c>report</c> a worker.
/// </summary>
internal sealed class ClusterOptions
{
    private readonly Option<string> executor = new Option<string>("--executor")
    {
        Description = "Where to simulate. Default: local.",
    }.AcceptOnlyFromAmong("local", "slurm");

    private readonly Option<string> partition = WorkspaceOptions.Text("--partition", "NAME", "Slurm: the partition.");
    private readonly Option<string> account = WorkspaceOptions.Text(
        "--account",
        "NAME",
        "Slurm: the account to charge."
    );
    private readonly Option<string> time = WorkspaceOptions.Text(
        "--time",
        "LIMIT",
        "Slurm: each task's time limit, such as 1:00:00."
    );
    private readonly Option<string> memory = WorkspaceOptions.Text(
        "--memory",
        "SIZE",
        "Slurm: each task's memory, such as 1G."
    );

    public Option<string> WorkerTask { get; } = new("--array-task") { Hidden = true };

    public IEnumerable<Option> All => [executor, partition, account, time, memory, WorkerTask];

    // Builds are deterministic, so equal sources give equal module ids.
    private static string BuildId =>
        string.Join('+', ProductAssemblies.Load().Select(assembly => $"{assembly.ManifestModule.ModuleVersionId:N}"));

    /// <summary>Null for the local executor.</summary>
    public IExecutor? ExecutorOf(
        ParseResult arguments,
        Workspace workspace,
        ArtifactStore store,
        string? preset,
        IRunObserver observer
    )
    {
        if (arguments.GetValue(executor) != "slurm")
        {
            var slurmOption = Array.Find([partition, account, time, memory], option =>
                arguments.GetValue(option) is not null
            );
            return slurmOption is null ? null : throw new InputException($"{slurmOption.Name} needs --executor slurm");
        }

        string[] presetOption = preset is null ? [] : [$"--preset={preset}"];
        string[] worker =
        [
            .. ThisProgram(),
            "report",
            .. workspace.Studies.Select(loaded => loaded.Manifest),
            "--store",
            store.Root,
            .. presetOption,
            WorkerTask.Name,
        ];
        var resources = new SlurmResources(
            arguments.GetValue(partition),
            arguments.GetValue(account),
            arguments.GetValue(time),
            arguments.GetValue(memory)
        )
        {
            Clusters = SlurmResources.ClustersIn(Environment.GetEnvironmentVariable),
        };
        var command = new WorkerCommand(
            worker,
            BuildId,
            Environment.CurrentDirectory,
            WorkerCommand.VariablesOfThisProcess()
        );
        return new SlurmExecutor(command, resources, new InstalledSlurm(), new SystemClock(), observer);
    }

    /// <summary>Does one array task's work on one core. Slurm sends the output to the task's log.</summary>
    public static int Work(string taskFile, Workspace workspace, ArtifactStore store)
    {
        var work = ArrayTask.Read(taskFile, BuildId, workspace.Experiments);

        // Slurm sends SIGTERM some seconds before it kills a task, which leaves time to store what is finished.
        using var interruption = new Interruption();
        var failures = new ArrayWorker(store, log: Console.Out).Run(work, interruption.Token);
        return workspace.ReportFailures(
            new RunResult(Simulate: default, Summarize: default, Render: default, Failures: failures)
        );
    }

    private static string[] ThisProgram() =>
        Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
            ? [Environment.ProcessPath!, Path.Combine(AppContext.BaseDirectory, "shortfall.dll")]
            : [Environment.ProcessPath!];
}
