using Shortfall.Graph.Running;
using Shortfall.Graph.Slurm;
using Shortfall.Graph.Store;
using Shortfall.Pipeline.Loading;
using Shortfall.Pipeline.Printing;
using Shortfall.Pipeline.Reports;

namespace Shortfall.Pipeline.Running;

/// <summary>Both ends of <c>--executor slurm</c>: the run that submits, and the task that a node starts.</summary>
public static class Cluster
{
    /// <summary>The hidden option that makes <c>report</c> one task of a job array.</summary>
    public const string TaskOption = "--array-task";

    /// <summary>Does one array task's work on one core. Slurm sends the output to the task's log.</summary>
    /// <returns>The exit code.</returns>
    public static int RunTask(RunOptions options, string taskFile)
    {
        var terminal = options.Terminal;
        var workspace = options.LoadWorkspace();
        var studies = options.DestinationOf(workspace).GraphOf(workspace);

        // Slurm sends SIGTERM some seconds before it kills a task, which leaves time to store what is finished.
        using var interruption = new Interruption();
        var runner = new TaskRunner(options.OpenStore(), log: terminal.Out);
        var failures = runner.Run(terminal.FullPath(taskFile), ReportCode.Build, studies, interruption.Token);
        return Failures.Print(terminal, failures);
    }

    /// <summary>The executor that the options name.</summary>
    internal static IExecutor ExecutorOf(
        RunOptions options,
        Workspace workspace,
        ArtifactStore store,
        IRunObserver observer
    )
    {
        var local = new LocalExecutor(options.Threads);
        if (options.Executor is null or "local")
        {
            RefuseSlurmOptions(options.Slurm);
            return local;
        }
        if (options.Executor != "slurm")
            throw new InputException($"--executor must be local or slurm, not '{options.Executor}'");

        string[] preset = options.Preset is null ? [] : [$"--preset={options.Preset}"];
        var manifests = workspace.Studies.Select(study => study.Manifest);
        var command = new TaskCommand(
            [.. options.Command, "report", .. manifests, "--store", store.Root, .. preset, TaskOption],
            ReportCode.Build,
            options.Terminal.Folder,
            TaskCommand.VariablesOfThisProcess()
        );
        var resources = options.Slurm with { Clusters = SlurmResources.ClustersIn(Environment.GetEnvironmentVariable) };
        return new SlurmExecutor(command, resources, local, observer);
    }

    private static void RefuseSlurmOptions(SlurmResources given)
    {
        (string Option, string? Value)[] options =
        [
            ("--partition", given.Partition),
            ("--account", given.Account),
            ("--time", given.Time),
            ("--memory", given.Memory),
        ];
        foreach (var (option, value) in options)
        {
            if (value is not null)
                throw new InputException($"{option} needs --executor slurm");
        }
    }
}
