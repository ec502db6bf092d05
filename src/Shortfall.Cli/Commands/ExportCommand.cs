using System.CommandLine;
using System.Text.Json.Nodes;
using Shortfall.Graph;
using Shortfall.Pipeline.Loading;
using Shortfall.Pipeline.Printing;
using Shortfall.Pipeline.Running;
using Shortfall.Studies;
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
        command.SetAction(Export);
        return command;
    }

    private int Export(ParseResult arguments)
    {
        var file = arguments.GetRequiredValue(to);
        var write = WriterFor(file);
        var given = arguments.GetRequiredValue(manifest);
        using var run = Run.WithoutSteps(options.Read(terminal, arguments) with { Manifests = [given] });
        var study = OnlyStudyOf(run.Workspace, given);
        var target = SingleFile.Claim(terminal.FullPath(file), force.RuleOf(terminal, arguments, run.Workspace.Inputs));

        // Damage that keeps a file's size and time must be found now, while it can still be computed again.
        run.Store.DistrustEarlierChecks();
        run.Through(study.HasPrecision ? Stage.Summarize : Stage.Simulate);
        if (run.Failures.Count > 0)
            return terminal.Fail(arguments, run.Failures);

        var export = new ReplicationExport(study, node => run.Scan[node], run.Store);
        var rows = 0L;
        target.Write(stream => rows = write(stream, export.Frames()));
        if (arguments.WantsJson())
            terminal.WriteJson(new JsonObject { ["file"] = file, ["rows"] = rows });
        else
            terminal.Out.WriteLine($"{file}: {English.Count(rows, "row")}");
        return ExitCode.Done;
    }

    private static Study OnlyStudyOf(Workspace workspace, string given)
    {
        if (workspace.Studies.Count > 1)
            throw new InputException($"{given} stands for {workspace.Studies.Count} manifests; export one at a time");
        var study = workspace.Studies[0];
        if (study.Simulations().Count == 0)
            throw new InputException($"{given}: a study of kind {study.Kind} has no replications to export");
        return study;
    }
}
