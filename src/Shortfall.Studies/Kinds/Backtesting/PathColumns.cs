using Shortfall.Graph;
using Shortfall.Statistics.Backtesting;
using Shortfall.Statistics.Backtesting.Rolling;
using Shortfall.Statistics.Backtesting.Scores;
using Shortfall.Statistics.Backtesting.Simulation;
using Shortfall.Statistics.Estimators;
using Shortfall.Studies.Kinds.Simulating;

namespace Shortfall.Studies.Kinds.Backtesting;

/// <summary>
/// The columns of one stored series, with a row for each path. A path fails only if none of its days has a forecast.
/// </summary>
internal abstract class PathColumns(int rows, Estimator estimator)
{
    private readonly FailureColumn failures = new(rows, estimator);

    /// <param name="level">The index of the simulator's level in the path.</param>
    public virtual void Set(int row, BacktestSimulator simulator, ForecastPath path, int level)
    {
        var firstFailure = simulator.Record.Gaps > 0 ? path.FirstFailure(level) : null;
        if (simulator.Record.Count == 0)
            failures.Set(row, firstFailure?.Failure ?? Failure.NotFinite, firstFailure?.Message);
        Measure(row, simulator, firstFailure);
    }

    public Frame ToFrame() => new([.. Columns(), .. failures.Columns]);

    protected static string[] EmptyTexts(int rows) => [.. Enumerable.Repeat("", rows)];

    /// <param name="firstFailure">The first of the path's forecasts that failed, if any did.</param>
    protected abstract void Measure(int row, BacktestSimulator simulator, Estimate? firstFailure);

    protected abstract (string Name, Array Values)[] Columns();
}

/// <summary>Each path's exceptions and mean scores, and the means of a script's extras.</summary>
internal sealed class ScoreColumns(int rows, Estimator estimator) : PathColumns(rows, estimator)
{
    /// <summary>The days that have a forecast.</summary>
    public const string Days = "days";
    public const string Exceptions = "exceptions";
    public const string Fz0 = "fz0";
    public const string QuantileScore = "quantile_score";

    /// <summary>Why the FZ0 score is undefined, or empty.</summary>
    public const string Fz0Reason = "fz0_reason";

    /// <summary>Why the first day without a forecast has none, or empty.</summary>
    public const string GapReason = "gap_reason";

    private readonly int[] days = new int[rows];
    private readonly int[] exceptions = new int[rows];
    private readonly double[] fz0 = new double[rows];
    private readonly double[] quantileScores = new double[rows];
    private readonly string[] fz0Reasons = EmptyTexts(rows);
    private readonly string[] gapReasons = EmptyTexts(rows);
    private readonly string[]? extras = estimator.UserCode is null ? null : EmptyTexts(rows);

    public override void Set(int row, BacktestSimulator simulator, ForecastPath path, int level)
    {
        base.Set(row, simulator, path, level);
        extras?[row] = ExtrasColumn.TextOf(path.MeanExtras(level));
    }

    protected override void Measure(int row, BacktestSimulator simulator, Estimate? firstFailure)
    {
        var record = simulator.Record;
        var joint = BacktestScore.Fz0.Mean(record);
        days[row] = record.Count;
        exceptions[row] = record.Exceptions;
        fz0[row] = joint.Value;
        quantileScores[row] = BacktestScore.Quantile.Mean(record).Value;
        fz0Reasons[row] = joint.Reason ?? "";
        if (record.Gaps > 0)
            gapReasons[row] = firstFailure?.Message ?? (firstFailure?.Failure ?? Failure.NotFinite).Reason();
    }

    protected override (string Name, Array Values)[] Columns()
    {
        (string, Array)[] further = extras is null ? [] : [(ExtrasColumn.Name, extras)];
        return
        [
            (Days, days),
            (Exceptions, exceptions),
            (Fz0, fz0),
            (QuantileScore, quantileScores),
            (Fz0Reason, fz0Reasons),
            (GapReason, gapReasons),
            .. further,
        ];
    }
}

/// <summary>One test's result on each path.</summary>
internal class TestColumns(int rows, Estimator estimator, Backtest test) : PathColumns(rows, estimator)
{
    public const string Statistic = "statistic";
    public const string PValue = "p_value";

    /// <summary>Why the test is undefined, or empty.</summary>
    public const string Reason = "reason";

    private readonly double[] statistics = new double[rows];
    private readonly double[] pValues = new double[rows];
    private readonly string[] reasons = EmptyTexts(rows);

    protected override void Measure(int row, BacktestSimulator simulator, Estimate? firstFailure)
    {
        var result = Run(row, simulator);
        statistics[row] = result.Statistic;
        pValues[row] = result.PValue;
        reasons[row] = result.IsFailure ? "" : result.Reason ?? "";
    }

    protected virtual BacktestResult Run(int row, BacktestSimulator simulator) => test.Run(simulator);

    protected override (string Name, Array Values)[] Columns() =>
        [(Statistic, statistics), (PValue, pValues), (Reason, reasons)];
}
