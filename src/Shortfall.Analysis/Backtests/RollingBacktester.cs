using Shortfall.Data;
using Shortfall.Scripts;
using Shortfall.Statistics;
using Shortfall.Statistics.Backtesting;
using Shortfall.Statistics.Backtesting.Rolling;
using Shortfall.Statistics.Backtesting.Simulation;
using Shortfall.Statistics.Estimators;

namespace Shortfall.Analysis.Backtests;

/// <summary>
/// Rolls estimators over a user's series and judges their forecasts. It chooses the methods and the window where the
/// user has not. What the user names is always done; a default must be quick.
/// </summary>
public sealed class RollingBacktester
{
    private const int FewestForDefaultWindow = 100;

    // By the methods' own rough costs, not by the clock, so that the choice is the same on every machine.
    private const double MostSeconds = 20;

    // Two that ignore the volatility, and three that follow it; with normal, t and empirical tails.
    private static readonly string[] DefaultMethods =
    [
        "historical",
        "normal",
        "ewma",
        "garch(innovation=student-t)",
        "filtered",
    ];

    private static readonly int[] UsualWindows = [1000, 500, 250];

    private readonly List<Estimator> estimators;
    private readonly bool areNamed;
    private readonly IReadOnlyList<Level> levels;
    private readonly RollingWindow? window;
    private readonly int refit;
    private readonly TestSet tests;

    /// <param name="window">As typed. Null chooses one for each series.</param>
    /// <exception cref="InputException">A spec is not valid, or cannot be used at one of the levels.</exception>
    public RollingBacktester(
        IReadOnlyList<string> methods,
        IReadOnlyList<Level> levels,
        string? window,
        int refit,
        TestSet tests,
        Func<string, Estimator> createEstimator
    )
    {
        if (refit < 1)
            throw new InputException($"--refit must be at least 1 day, not {refit}.");
        this.levels = levels;
        if (window is not null)
            this.window = CommandText.Parse(window, text => RollingWindow.Parse(text, int.MaxValue), "--window");
        this.refit = refit;
        this.tests = tests;
        areNamed = methods.Count > 0;
        var specs = areNamed ? methods : DefaultMethods;
        estimators = [.. specs.Select(Create).DistinctBy(estimator => estimator.ToString())];

        Estimator Create(string spec)
        {
            var estimator = CommandText.Parse(spec, createEstimator, "--method");
            var cause = levels.Select(estimator.ValidationError).FirstOrDefault(error => error is not null);
            return cause is null ? estimator : throw new InputException($"--method '{spec}': {cause}");
        }
    }

    /// <summary>The full paths of the users' code and data that the methods read.</summary>
    public IEnumerable<string> InputFiles =>
        estimators.SelectMany(estimator =>
            estimator
                .Identity.UserCode.SelectMany(code => code.Paths)
                .Concat(estimator.Identity.Data.Select(data => data.Path))
        );

    /// <param name="file">What messages call the file that the data come from.</param>
    /// <exception cref="InputException">No series is longer than its window.</exception>
    public BacktestReport Run(string file, DataSet data, int threads)
    {
        List<string> warnings = [.. data.Series.Select(WhyTooShort).OfType<string>()];
        if (warnings.Count == data.Series.Count)
            throw new InputException(warnings[0]);

        List<string> notes = [];
        try
        {
            var usable = data.Series.Where(series => WhyTooShort(series) is null);
            List<SeriesBacktest> results = [.. usable.SelectMany(series => Run(series, threads, notes, warnings))];
            warnings.AddRange(ScriptWarnings.TakeFrom([.. estimators, .. tests.All]));
            var withoutFit = estimators.Where(estimator => estimator.LacksFit).Select(estimator => $"{estimator}");
            if (RollingMethod.CautionAboutRefit(English.List(withoutFit), refit) is { } caution)
                warnings.Insert(0, caution);
            return new BacktestReport(file, data, notes, [.. warnings.Distinct()]) { Series = results };
        }
        finally
        {
            ScriptWorkers.StopIdle();
        }
    }

    /// <summary>The longest usual window that leaves as many days to test, or else half of the series.</summary>
    private static int DefaultWindow(int count) => UsualWindows.FirstOrDefault(days => 2 * days <= count, count / 2);

    private MethodBacktest Judge(Estimator estimator, ForecastPath path, Level level, ReadOnlySpan<double> realised)
    {
        var record = new BacktestRecord(path.Days, level, path.Inputs);
        path.Fill(record, realised);
        var failure = path.FirstFailure(path.IndexOf(level));
        var gapReason = record.Gaps == 0 ? null : failure?.Message ?? (failure?.Failure ?? Failure.NotFinite).Reason();
        var method = new MethodBacktest(estimator.ToString(), record, gapReason);
        return ForecastJudge.Test(method, tests, new ForecastLaws(level).Of(path, record));
    }

    private static IEnumerable<string> WarningsOf(DataSeries series, Estimator estimator, ForecastPath path) =>
        Enumerable
            .Range(0, path.Days)
            .SelectMany(day =>
                path.On(day)
                    .ToArray()
                    .Where(each => each.Failure == Failure.None)
                    .Select(each => each.Warning)
                    .Distinct()
            )
            .OfType<string>()
            .CountBy(warning => warning)
            .Select(same => $"{series.Name}, {estimator}, on {English.Count(same.Value, "day")}: {same.Key}.");

    private string? WhyTooShort(DataSeries series)
    {
        var count = series.Values.Length;
        var has = $"{UserText.Quote(series.Name)} has {English.Count(count, "value")}";
        if (window is null && count < FewestForDefaultWindow)
        {
            return $"{has}, which is too short to backtest with the default window; "
                + $"that needs {FewestForDefaultWindow}. To try all the same, give a shorter --window.";
        }
        if (count <= window?.Days)
        {
            return $"{has}, so a window of {English.Count(window.Days, "day")} leaves no day to test. "
                + "Give a shorter --window, or a longer series.";
        }
        return null;
    }

    private List<SeriesBacktest> Run(DataSeries series, int threads, List<string> notes, List<string> warnings)
    {
        var chosen = window ?? new RollingWindow(DefaultWindow(series.Values.Length));
        var days = chosen.Days;
        List<MethodBacktest> judged = [];
        foreach (var estimator in estimators)
        {
            var method = new RollingMethod(estimator, chosen, refit);
            var isOptional = !areNamed && judged.Count > 0;
            if (isOptional && method.Seconds(series.Values.Length - days) > MostSeconds)
            {
                notes.Add(
                    $"{estimator} is slow on so many values, and was left out. "
                        + "Name it with --method, or give --refit 20."
                );
                continue;
            }

            var path = RollingForecaster.ForecastAll(method, series.Values, levels, series.Tail, threads);
            if (path.LacksValueAtRisk)
                throw new InputException(estimator.WhyNoValueAtRisk);
            judged.AddRange(levels.Select(level => Judge(estimator, path, level, series.Values.AsSpan(days))));
            warnings.AddRange(WarningsOf(series, estimator, path));
        }

        var often = refit == 1 ? "every day" : $"every {English.Count(refit, "day")}";
        var seen = chosen.IsExpanding
            ? $"all the days before it, {English.Count(days, "day")} at first"
            : $"the {English.Count(days, "day")} before it";
        var origin = $"Each forecast is made from {seen}, and methods are estimated {often}.";
        return
        [
            .. judged
                .GroupBy(method => method.Record.Level)
                .Select(rivals => new SeriesBacktest(
                    series,
                    rivals.Key,
                    FirstDay: days,
                    origin,
                    ForecastJudge.Score([.. rivals])
                )
                {
                    IsExpanding = chosen.IsExpanding,
                }),
        ];
    }
}
