using System.CommandLine;
using Shortfall.Graph.Slurm;
using Shortfall.Pipeline.Running;

namespace Shortfall.Cli.Commands;

/// <summary>The options that say where <c>report</c> runs.</summary>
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

    public Option<string> ArrayTask { get; } = new(Cluster.TaskOption) { Hidden = true };

    public IEnumerable<Option> All => [executor, partition, account, time, memory, ArrayTask];

    public RunOptions AddTo(RunOptions options, ParseResult arguments) =>
        options with
        {
            Executor = arguments.GetValue(executor),
            Slurm = new SlurmResources(
                arguments.GetValue(partition),
                arguments.GetValue(account),
                arguments.GetValue(time),
                arguments.GetValue(memory)
            ),
            Command = ThisProgram(),
        };

    private static string[] ThisProgram() =>
        Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
            ? [Environment.ProcessPath!, Path.Combine(AppContext.BaseDirectory, "shortfall.dll")]
            : [Environment.ProcessPath!];
}
