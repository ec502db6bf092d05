using Shortfall.Scripts.Workers;
using Shortfall.Statistics;
using Shortfall.Statistics.Backtesting.Rolling;
using Shortfall.Statistics.Estimators;

namespace Shortfall.Scripts.Components;

/// <summary>Rolls a user's function that has a fit, a cdf, or both.</summary>
/// <remarks>
/// A model never leaves its worker, and is not kept after a request. Each day of a request says from which values and
/// with which seed its model is fitted, so any worker can answer for any day, and always does so alike.
/// </remarks>
internal sealed class ScriptForecaster(
    ScriptFunction function,
    RollingMethod method,
    IReadOnlyList<Level> levels,
    Tail tail
) : RollingForecaster(method)
{
    private readonly FunctionCall call = function.Call with { Role = FunctionRole.Forecaster };
    private readonly bool hasFit = function.Call.Has(ForecasterFunctions.Fit);
    private readonly bool hasCdf = function.Call.Has(ForecasterFunctions.Cdf);

    // The first case has no level. It is the call that fits, so that the levels share one model.
    private readonly double[][] cases =
    [
        [],
        .. levels.Select(level => new[] { ScriptFunction.NumberOf(level) }),
    ];

    protected override void Roll(ReadOnlySpan<double> values, ForecastPath path, int firstDay, int endDay)
    {
        var batch = new Batch(call, tail, n: 0, cases) { Shared = values[..(Window + endDay - 1)].ToArray() };
        for (var day = firstDay; day < endDay; day++)
            Add(batch, values, day);
        var answers = function.Script.Call(batch);
        for (var day = firstDay; day < endDay; day++)
        {
            var ofFit = (RefitDayOf(day) - firstDay) * cases.Length;
            for (var level = 0; level < levels.Count; level++)
            {
                var ofDay = (day - firstDay) * cases.Length + 1 + level;
                Read(answers, ofFit, ofDay, path, day, level);
                if (answers.HasWarnings)
                    Warn(answers, ofDay - 1 - level, ofDay, level);
            }
        }
    }

    private void Add(Batch batch, ReadOnlySpan<double> values, int day)
    {
        var (fitStart, fitEnd) = EndsOfWindow(values, RefitDayOf(day));
        var (start, end) = hasFit ? EndsOfWindow(values, day) : (fitStart, fitEnd);

        // Another replication, so that the fit and the forecast of one window draw different numbers.
        List<int> fitSeed = [];
        CallSeed.OfValues(values[fitStart..fitEnd], replication: 1).AppendTo(fitSeed);
        var seed = CallSeed.OfValues(values[start..end], replication: 0);
        batch.Add(seed, [start, end, fitStart, fitEnd, values[Window + day], .. fitSeed]);
    }

    private (int Start, int End) EndsOfWindow(ReadOnlySpan<double> values, int day) =>
        (Window + day - WindowOf(values, day).Length, Window + day);

    private void Warn(BatchResults answers, int ofFit, int ofDay, int level)
    {
        var texts = answers.WarningsOf(ofFit).Concat(answers.WarningsOf(ofDay));
        function.Script.Warn(WarningLog.Listener, cases[1 + level], texts);
    }

    /// <param name="ofFit">The index of the call that fitted the day's model.</param>
    /// <param name="ofDay">That of the call for the day and the level.</param>
    private void Read(BatchResults answers, int ofFit, int ofDay, ForecastPath path, int day, int level)
    {
        var estimate = answers.EstimateOf(answers.HasError(ofFit) ? ofFit : ofDay);
        var probability = answers.Numbers(ofDay)[^1];
        if (estimate.Failure == Failure.None && !double.IsFinite(probability))
            estimate = Estimate.Failed(Failure.NotFinite, "the cdf returned a value that is not finite");
        path.On(day)[level] = estimate;
        if (hasCdf)
            path.PitsOn(day)[level] = tail == Tail.Lower ? probability : 1 - probability;
    }
}
