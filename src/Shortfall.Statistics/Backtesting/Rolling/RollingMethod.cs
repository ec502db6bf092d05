using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Volatility;

namespace Shortfall.Statistics.Backtesting.Rolling;

/// <summary>An estimator, and the way in which it is rolled over a series.</summary>
/// <param name="Window">The number of days just before the first day from which its forecast is made.</param>
/// <param name="Refit">
/// The days from one estimation to the next. In between, a volatility model keeps its parameters and follows the
/// volatility, a script with a fit keeps its model, and any other method keeps its forecast.
/// </param>
internal sealed record RollingMethod(Estimator Estimator, int Window, int Refit = 1)
{
    public RollingMethod(Estimator estimator, RollingWindow window, int refit)
        : this(estimator, window.Days, refit) => IsExpanding = window.IsExpanding;

    /// <summary>Whether the window grows by each day that passes. If not, it moves.</summary>
    public bool IsExpanding { get; }

    /// <summary>What its forecasts give besides the VaR.</summary>
    public BacktestInputs Inputs
    {
        get
        {
            var inputs = BacktestInputs.ExpectedShortfall;
            if (Estimator is NextDayEstimator)
                inputs |= BacktestInputs.Volatility;
            var innermost = Estimator is FilteredEstimator filtered ? filtered.Inner : Estimator;
            if (Estimator is VolatilityEstimator || Refitter.GivesDistribution(innermost) || Estimator.HasOwnCdf)
                inputs |= BacktestInputs.Pit;
            return inputs;
        }
    }

    /// <summary>What a reader must know if scripts without a fit are estimated only now and then; else null.</summary>
    /// <param name="scripts">Their names, as one phrase. Empty if there are none.</param>
    public static string? CautionAboutRefit(string scripts, int refit) =>
        refit == 1 || scripts.Length == 0
            ? null
            : $"With a refit every {refit} days, the forecasts of {scripts} stand still in between, while a built-in "
                + "volatility model follows every day. To compare them fairly, give each such script a fit, as in "
                + "script(..., fit=\"NAME\"), or refit every day.";

    /// <summary>The rough cost of forecasting so many days on one core. It never affects a result.</summary>
    public double Seconds(int days)
    {
        var meanWindow = IsExpanding ? Window + days / 2 : Window;
        var filtering = Estimator is NextDayEstimator ? 3e-9 * meanWindow : 0;
        return days * (Estimator.Seconds(meanWindow) / Refit + filtering + 1e-7);
    }
}
