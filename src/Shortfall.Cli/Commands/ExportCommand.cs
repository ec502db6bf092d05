using System.CommandLine;
using System.Text.Json.Nodes;
using Shortfall.Cli.Exports;
using Shortfall.Cli.Runs;
using Shortfall.Data;
using Shortfall.Graph;
using Shortfall.Graph.Code;
using Shortfall.Graph.Running;
using Shortfall.Studies.Exports;

namespace Shortfall.Cli.Commands;

/// <summary><c>shortfall export</c>: every replication of one study, as a table for R or pandas.</summary>
internal sealed class ExportCommand(Terminal terminal)
{
    private readonly WorkspaceOptions options = new();
    private readonly ForceOption force = new();
    private readonly Argument<string> manifest = new("MANIFEST")
    {
        Description = "A manifest, or its name in experiments/.",
    };
    private readonly Option<string> to = WorkspaceOptions.Text(
        "--to",
        "FILE",
        "The table to write: FILE.csv or FILE.parquet."
    );

    public static Command Create(Terminal terminal) => new ExportCommand(terminal).Build();

    private static Func<Stream, IEnumerable<Frame>, long> WriterFor(string file) =>
        Path.GetExtension(file).ToLowerInvariant() switch
        {
            ".csv" => CsvExport.Write,
            ".parquet" => ParquetExport.Write,
            _ => throw new InputException($"--to needs the name of a file that ends in .csv or .parquet, not '{file}'"),
        };

    private Command Build()
    {
        to.Required = true;
        var command = new Command("export", "Write a row for each replication of a study. Simulates what is missing.")
        {
            manifest,
            to,
            options.Preset,
            options.Store,
            options.Jobs,
            force,
        };
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult arguments)
    {
        var file = arguments.GetRequiredValue(to);
        var write = WriterFor(file);
        var workspace = LoadOneStudy(arguments);
        var target = SingleFile.Claim(terminal.FullPath(file), force.RuleOf(terminal, arguments, workspace.Inputs));
        var store = options.StoreOf(terminal, arguments);
        var simulation = new RunOptions(Out: "")
        {
            Jobs = options.JobsOf(arguments),
            Until = Stage.Simulate,
            Observer = new ProgressDisplay(terminal),
        };
        var result = workspace.Run(store, simulation);
        if (result.Failures.Count > 0)
        {
            if (arguments.WantsJson())
                terminal.WriteJson(new JsonObject { ["error"] = Workspace.Describe(result.Failures[0]) });
            return workspace.ReportFailures(result);
        }

        store.Refresh();
        var export = new ReplicationExport(workspace.Studies[0].Study, input =>
            store.Read(store.ChunkSetOf(input.Series, input.Replications))
        );
        var rows = 0L;
        target.Write(stream => rows = write(stream, export.Frames()));
        if (arguments.WantsJson())
            terminal.WriteJson(new JsonObject { ["file"] = file, ["rows"] = rows });
        else
            terminal.Out.WriteLine($"{file}: {English.Count(rows, "row")}");
        return ExitCode.Done;
    }

    private Workspace LoadOneStudy(ParseResult arguments)
    {
        var given = arguments.GetRequiredValue(manifest);
        var workspace = Workspace.Load(terminal, [given], arguments.GetValue(options.Preset));
        if (workspace.Studies.Count > 1)
            throw new InputException($"{given} stands for {workspace.Studies.Count} manifests; export one at a time");
        var study = workspace.Studies[0].Study;
        var experiment = workspace.Studies[0].Experiment;
        if (experiment.Simulations.Count == 0)
            throw new InputException($"{given}: a study of kind {study.Outline.Kind} has no replications to export");
        return workspace;
    }
}
