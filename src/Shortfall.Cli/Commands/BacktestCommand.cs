using System.CommandLine;
using Shortfall.Analysis;
using Shortfall.Analysis.Backtests;
using Shortfall.Analysis.Backtests.Output;
using Shortfall.Data;
using Shortfall.Documents;
using Shortfall.Pipeline.Printing;
using Shortfall.Statistics;
using Shortfall.Statistics.Backtesting;
using Shortfall.Statistics.Estimators;
using Shortfall.Studies;
using static Shortfall.Cli.Commands.DataArguments;
using static Shortfall.Cli.Commands.WorkspaceOptions;

namespace Shortfall.Cli.Commands;

internal sealed class BacktestCommand(Terminal terminal)
{
    private readonly DataArguments data = new();
    private readonly ForceOption force = new();
    private readonly Option<string[]> methods = Valued<string[]>(
        "--method",
        "SPEC",
        "An estimator from 'shortfall list', or a script. Default: five usual ones."
    );
    private readonly Option<string[]> tests = Valued<string[]>(
        "--test",
        "SPEC",
        "A further test, such as a script. The twelve built-in ones always run."
    );
    private readonly Option<string[]> levels = Valued<string[]>(
        "--level",
        "L",
        "A confidence level of VaR and ES. Default: 0.975; with --var it must be given."
    );
    private readonly Option<string> window = Text(
        "--window",
        "N",
        "The days that each forecast sees, or expanding. Default: 1000, 500 or 250, and at most half of the series."
    );
    private readonly Option<int?> refit = Valued<int?>(
        "--refit",
        "DAYS",
        "Estimate only this often; the volatility still follows every day. Default: 1."
    );
    private readonly Option<int?> jobs = Valued<int?>("--jobs", "N", "Threads to use. Default: one for each core.");
    private readonly Option<string> valueAtRisk = Text(
        "--var",
        "COLUMN",
        "Judge the VaR forecasts in this column, and roll no method."
    );
    private readonly Option<string> shortfall = Text("--es", "COLUMN", "With --var: the ES forecasts.");
    private readonly Option<string> volatility = Text(
        "--volatility",
        "COLUMN",
        "With --var: the volatility forecasts."
    );
    private readonly Option<string> pit = Text(
        "--pit",
        "COLUMN",
        "With --var: each forecast's probability of a value below the day's."
    );
    private readonly Option<string> forecasts = Text("--forecasts", "FILE.csv", "Write each day's forecasts there.");
    private readonly OutFolderOption output = new(FolderUse.Backtest, "Write a report with figures there.");

    public static Command Create(Terminal terminal) => new BacktestCommand(terminal).Build();

    private static void Refuse(ParseResult arguments, Option[] options, string cause)
    {
        var given = Array.Find(options, option => arguments.GetResult(option) is { Implicit: false });
        if (given is not null)
            throw new InputException($"{given.Name} {cause}");
    }

    private Command Build()
    {
        var command = new Command("backtest", "Test how VaR and ES forecasts would have done on a file's past.")
        {
            methods,
            tests,
            levels,
            window,
            refit,
            valueAtRisk,
            shortfall,
            volatility,
            pit,
            forecasts,
            output,
            force,
            jobs,
        };
        data.AddTo(command);
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult arguments)
    {
        var wanted = CommandText.Levels(arguments.GetValue(levels)!, levels.Name);
        var catalog = new ProjectCatalog(terminal.Folder, terminal.Warn);
        var testSet = new TestSet(arguments.GetValue(tests)!, catalog.Create<Backtest>);
        var report = arguments.GetValue(valueAtRisk) is null
            ? Roll(arguments, wanted, testSet, catalog)
            : JudgeGiven(arguments, wanted, testSet);

        if (arguments.WantsJson())
            terminal.WriteJson(BacktestJson.Of(report));
        else
            BacktestText.Write(report, terminal.Out);
        foreach (var warning in report.FirstWarnings())
            terminal.Warn(warning);

        var areMethodsNamed = arguments.GetValue(methods)!.Length > 0;
        return report.HasFailed(areMethodsNamed) ? ExitCode.Failed : ExitCode.Done;
    }

    private BacktestReport Roll(ParseResult arguments, List<Level> wanted, TestSet testSet, ProjectCatalog catalog)
    {
        Refuse(arguments, [shortfall, volatility, pit], "goes with --var, which names the column of VaR forecasts.");
        var threads = arguments.GetValue(jobs) ?? Environment.ProcessorCount;
        if (threads < 1)
            throw new InputException($"--jobs must be at least 1, not {threads}.");
        var backtester = new RollingBacktester(
            arguments.GetValue(methods)!,
            wanted.Count > 0 ? wanted : [new Level(0.975m)],
            arguments.GetValue(window),
            arguments.GetValue(refit) ?? 1,
            testSet,
            catalog.Create<Estimator>
        );

        var writeFiles = ClaimFiles(arguments, backtester.InputFiles.Concat(testSet.InputFiles));
        var report = backtester.Run(data.FileName(arguments), data.Read(arguments, terminal), threads);
        writeFiles(report);
        return report;
    }

    private BacktestReport JudgeGiven(ParseResult arguments, List<Level> wanted, TestSet testSet)
    {
        Refuse(
            arguments,
            [methods, window, refit],
            "is for making forecasts, but --var judges the file's own. Give one or the other."
        );
        if (wanted.Count != 1)
        {
            throw new InputException(
                "With --var, give the one level that the forecasts are for, such as --level 0.99."
            );
        }
        var given = new GivenForecasts(
            data.FileName(arguments),
            wanted[0],
            arguments.GetValue(valueAtRisk)!,
            arguments.GetValue(shortfall),
            arguments.GetValue(volatility),
            arguments.GetValue(pit),
            testSet
        );

        var writeFiles = ClaimFiles(arguments, testSet.InputFiles);
        var options = data.Options(arguments) with { ExtraColumns = given.Columns };
        var dataSet = data.Read(arguments, terminal, options);
        if (options.Columns.Count == 0 && dataSet.Series.Count > 1)
        {
            var names = UserText.Quote([.. dataSet.Series.Select(series => series.Name)]);
            throw new InputException($"Say with --column which values the forecasts are for; the file has {names}.");
        }
        var report = given.Run(dataSet);
        writeFiles(report);
        return report;
    }

    /// <summary>Refuses, before the work, what may not be replaced. The result writes the files afterwards.</summary>
    private Action<BacktestReport> ClaimFiles(ParseResult arguments, IEnumerable<string> furtherInputs)
    {
        var rule = force.RuleOf(terminal, arguments, [.. data.Inputs(arguments), .. furtherInputs]);
        var csvName = arguments.GetValue(forecasts);
        var csv = csvName is null ? null : RememberedFile.Claim(terminal.FullPath(csvName), rule, ForecastCsv.MayBeOne);
        var folder = output.Claim(terminal, arguments, rule);

        return report =>
        {
            csv?.Write(stream => ForecastCsv.Write(report, stream));
            if (folder is null)
                return;
            folder.Write(DocumentFiles.Of(BacktestDocument.Of(report)));
            terminal.Error.WriteLine($"The report is {Path.Join(arguments.GetValue(output), DocumentFiles.Html)}");
        };
    }
}
