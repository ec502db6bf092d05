using System.CommandLine;
using Shortfall.Analysis;
using Shortfall.Analysis.Estimates;
using Shortfall.Analysis.Estimates.Output;
using Shortfall.Documents;
using Shortfall.Pipeline.Printing;
using Shortfall.Statistics;
using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Intervals;
using Shortfall.Studies;
using static Shortfall.Cli.Commands.DataArguments;

namespace Shortfall.Cli.Commands;

internal sealed class EstimateCommand
{
    private readonly DataArguments data = new();
    private readonly Option<string[]> levels = Valued<string[]>(
        "--level",
        "L",
        "A confidence level of VaR and ES. Default: 0.975."
    );
    private readonly Option<string[]> methods = Valued<string[]>(
        "--method",
        "SPEC",
        "An estimator from 'shortfall list'. Default: the general ones."
    );
    private readonly Option<string> interval = Valued<string>(
        "--interval",
        "SPEC",
        "An interval from 'shortfall list', or none."
    );
    private readonly Option<string> confidence = Valued<string>(
        "--confidence",
        "C",
        "The confidence of the interval. Default: 0.9."
    );
    private readonly Option<int?> horizon = Valued<int?>(
        "--horizon",
        "K",
        "Also forecast the next K days, or other periods, together."
    );
    private readonly OutFolderOption outFolder = new(FolderUse.Estimate, "Also write a report into this folder.");
    private readonly ForceOption force = new();
    private readonly Option<bool> csv = new("--csv") { Description = "Write the result as CSV." };

    public static Command Create(Terminal terminal) => new EstimateCommand().Build(terminal);

    private Command Build(Terminal terminal)
    {
        var command = new Command("estimate", "Estimate VaR and ES from a file of prices, returns or losses.")
        {
            levels,
            methods,
            interval,
            confidence,
            horizon,
            outFolder,
            force,
            csv,
        };
        data.AddTo(command);
        command.SetAction(arguments => Run(arguments, terminal));
        return command;
    }

    private int Run(ParseResult arguments, Terminal terminal)
    {
        if (arguments.WantsJson() && arguments.GetValue(csv))
            throw new InputException("Give --json or --csv, not both.");
        var wanted = CommandText.Levels(arguments.GetValue(levels)!.DefaultIfEmpty("0.975"), levels.Name);
        var coverage = CommandText.Parse(arguments.GetValue(confidence) ?? "0.9", Level.Parse, confidence.Name);
        var catalog = new ProjectCatalog(terminal.Folder, terminal.Warn);
        var choice = new MethodChoice(
            arguments.GetValue(methods)!,
            arguments.GetValue(interval),
            wanted,
            catalog.Create<Estimator>,
            catalog.Create<Interval>
        );
        var periods = arguments.GetValue(horizon);
        var estimator = new SeriesEstimator(choice, wanted, coverage, periods);
        var rule = force.RuleOf(terminal, arguments, inputs: [.. data.Inputs(arguments), .. choice.ScriptFiles]);
        var folder = outFolder.Claim(terminal, arguments, rule);

        var report = estimator.Run(data.FileName(arguments), data.Read(arguments, terminal));
        folder?.Write(DocumentFiles.Of(EstimateDocument.Of(report)));
        if (arguments.WantsJson())
            terminal.WriteJson(EstimateRecords.Json(report));
        else if (arguments.GetValue(csv))
            WriteCsv(report, terminal);
        else
            EstimateText.Write(report, terminal.Out);
        foreach (var warning in report.FirstWarnings())
            terminal.Warn(warning);

        if (arguments.GetValue(outFolder) is { } path)
            terminal.Error.WriteLine($"The report is in {Path.Combine(path, DocumentFiles.Html)}");

        if (periods is not null && !report.HasHorizon)
        {
            terminal.Warn("--horizon was not used, because no forecast was made. The notes say why.");
            return ExitCode.Failed;
        }

        return report.HasFailed ? ExitCode.Failed : ExitCode.Done;
    }

    /// <summary>How the file was read goes to standard error.</summary>
    private static void WriteCsv(EstimateReport report, Terminal terminal)
    {
        EstimateText.WriteSource(report, terminal.Error);
        terminal.Out.Write(EstimateRecords.Csv(report).ReplaceLineEndings(terminal.Out.NewLine));
    }
}
