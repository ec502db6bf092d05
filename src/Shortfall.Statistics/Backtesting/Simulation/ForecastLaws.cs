using Shortfall.Statistics.Backtesting.Rolling;
using Shortfall.Statistics.Distributions;

namespace Shortfall.Statistics.Backtesting.Simulation;

/// <summary>
/// Turns a path's forecast distributions into the law from which its p-values are simulated at one level. When all days
/// share one distribution, the law is kept for the next path. It belongs to one thread.
/// </summary>
internal sealed class ForecastLaws(Level level)
{
    private Distribution? commonShape;
    private CommonShapeLaw? commonLaw;

    /// <summary>Null if the forecasts have no distribution; the caller must then assume one.</summary>
    /// <param name="record">Filled from the path.</param>
    public ExcessLaw? Of(ForecastPath path, BacktestRecord record)
    {
        if (!record.Has(BacktestInputs.Pit) || record.Count == 0)
            return null;

        // A user's cdf gives a pit, but nothing to draw from.
        if (path.Shapes[record.Positions[0]] is not { } first)
            return null;
        foreach (var day in record.Positions)
        {
            if (!HaveOneShape(first, path.Shapes[day]))
                return DailyLaw(path, record);
        }
        if (!HaveOneShape(first, commonShape))
        {
            commonShape = first;
            commonLaw = new CommonShapeLaw(first, level, path.Tail, DailyShapeLaw.OwnDistribution);
        }
        return commonLaw;
    }

    private static bool HaveOneShape(Distribution first, Distribution? second) =>
        ReferenceEquals(first, second) || (first is Normal && second is Normal);

    private DailyShapeLaw DailyLaw(ForecastPath path, BacktestRecord record)
    {
        // Skip the days without a forecast: a distribution that was fitted on such a day may have no ES.
        var shapes = new Distribution?[path.Days];
        foreach (var day in record.Positions)
            shapes[day] = path.Shapes[day];
        return new DailyShapeLaw(shapes, level, path.Tail);
    }
}
