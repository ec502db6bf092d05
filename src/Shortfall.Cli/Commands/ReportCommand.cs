using System.CommandLine;
using Shortfall.Cli.Runs;
using Shortfall.Data;
using Shortfall.Graph;
using Shortfall.Graph.Running;
using Shortfall.Graph.Store;

namespace Shortfall.Cli.Commands;

/// <summary><c>shortfall report</c>: validates the manifests, runs the engine, and prints what it did.</summary>
internal sealed class ReportCommand(Terminal terminal)
{
    private readonly WorkspaceOptions options = new();
    private readonly ClusterOptions cluster = new();
    private readonly ForceOption force = new();
    private readonly Option<string> shard = WorkspaceOptions.Text(
        "--shard",
        "I/N",
        "Do only share I, from 1, of N. A run without it finishes the reports."
    );

    // These two are for the build's stage targets.
    private readonly Option<string> until = new("--until") { Hidden = true };
    private readonly Option<string> buildPipes = new("--build-pipes") { Hidden = true };

    public static Command Create(Terminal terminal) => new ReportCommand(terminal).Define();

    private Command Define()
    {
        until.AcceptOnlyFromAmong("validate", "simulate", "summarize");
        var command = new Command("report", "Run what is out of date, and write the reports.")
        {
            options.Manifests,
            options.Preset,
            options.Store,
            options.Out,
            options.Jobs,
            force,
            shard,
            until,
            buildPipes,
        };
        foreach (var option in cluster.All)
            command.Add(option);
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult arguments)
    {
        var workspace = options.Read(terminal, arguments);
        var store = options.StoreOf(terminal, arguments);
        if (arguments.GetValue(cluster.WorkerTask) is { } taskFile)
            return ClusterOptions.Work(terminal.FullPath(taskFile), workspace, store);

        var runOptions = RunOptionsOf(arguments, workspace, store);
        var writesReports = runOptions.Renders && arguments.GetValue(until) is null;
        var shortcut = writesReports ? new RunShortcut(terminal, workspace, store, runOptions) : null;
        var unchanged = shortcut?.Find();
        if (unchanged is null)
        {
            workspace.Plan();
            if (writesReports)
                new ReportDestination(terminal, store, runOptions.Out, runOptions.Rule).Check(workspace);
        }

        var pipeHandles = arguments.GetValue(buildPipes);
        using var gate = pipeHandles is null ? null : BuildGate.Open(pipeHandles);
        gate?.Validated(workspace.Studies.Count);

        var output = new RunOutput(terminal, arguments.WantsJson());
        if (arguments.GetValue(until) == "validate")
        {
            output.WriteValid(workspace);
            return ExitCode.Done;
        }

        var result = unchanged is null
            ? workspace.Run(store, runOptions with { Gate = gate })
            : shortcut!.Repeat(unchanged, gate);
        if (unchanged is null && result.Failures.Count == 0)
            shortcut?.Save();
        output.Write(workspace, runOptions, result);
        return workspace.ReportFailures(result);
    }

    private RunOptions RunOptionsOf(ParseResult arguments, Workspace workspace, ArtifactStore store)
    {
        var progress = new ProgressDisplay(terminal);
        return new RunOptions(options.OutOf(terminal, arguments))
        {
            Jobs = options.JobsOf(arguments),
            Until = arguments.GetValue(until) switch
            {
                "simulate" => Stage.Simulate,
                "summarize" => Stage.Summarize,
                _ => Stage.Render,
            },
            Shard = ParseShard(arguments.GetValue(shard)),
            Executor = cluster.ExecutorOf(arguments, workspace, store, arguments.GetValue(options.Preset), progress),
            Observer = progress,
            Rule = force.RuleOf(terminal, arguments, workspace.Inputs) with { Warn = progress.Warn },
        };
    }

    private static Shard? ParseShard(string? text)
    {
        if (text is null)
            return null;
        return Shard.Parse(text)
            ?? throw new InputException($"--shard must be I/N with I from 1 to N, such as 2/8, not '{text}'");
    }
}
