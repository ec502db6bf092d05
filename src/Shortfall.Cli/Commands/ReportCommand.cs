using System.CommandLine;
using Shortfall.Data;
using Shortfall.Graph;
using Shortfall.Pipeline.Printing;
using Shortfall.Pipeline.Running;

namespace Shortfall.Cli.Commands;

/// <summary><c>shortfall report</c>: validates the manifests, runs the pipeline, and prints what it did.</summary>
internal sealed class ReportCommand(Terminal terminal)
{
    private const string Validate = "validate";

    private readonly WorkspaceOptions options = new();
    private readonly ClusterOptions cluster = new();
    private readonly ForceOption force = new();
    private readonly Option<string> shard = WorkspaceOptions.Text(
        "--shard",
        "I/N",
        "Do only share I, from 1, of N. A run without it finishes the reports."
    );

    private readonly Option<string> until = new("--until") { Hidden = true };

    public static Command Create(Terminal terminal) => new ReportCommand(terminal).Define();

    private Command Define()
    {
        until.AcceptOnlyFromAmong([Validate, .. Enum.GetValues<Stage>().Select(Wording.Word)]);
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
        };
        foreach (var option in cluster.All)
            command.Add(option);
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult arguments)
    {
        var given = cluster.AddTo(options.Read(terminal, arguments), arguments) with
        {
            Force = arguments.GetValue(force),
            Shard = arguments.GetValue(shard),
        };
        if (arguments.GetValue(cluster.ArrayTask) is { } taskFile)
            return Cluster.RunTask(given, taskFile);

        using var run = new Run(given);
        var lastStage = LastStageOf(arguments.GetValue(until));
        if (lastStage is not null)
            run.Through(lastStage.Value);

        var output = new RunOutput(run, lastStage);
        if (arguments.WantsJson())
            terminal.WriteJson(output.ToJson());
        else
            output.WriteText();
        return output.WriteFailures();
    }

    /// <summary>Null if the manifests are only to be checked.</summary>
    private static Stage? LastStageOf(string? until) =>
        until switch
        {
            null => Stage.Render,
            Validate => null,
            _ => Enum.Parse<Stage>(until, ignoreCase: true),
        };
}
