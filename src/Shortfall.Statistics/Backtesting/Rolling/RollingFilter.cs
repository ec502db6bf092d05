using System.Diagnostics.CodeAnalysis;
using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Samples;
using Shortfall.Statistics.Volatility;

namespace Shortfall.Statistics.Backtesting.Rolling;

/// <summary>
/// Rolls an estimator that follows the volatility. The model and the innovation's VaR and ES are estimated on each day
/// of refitting, and the volatility on every day.
/// </summary>
internal sealed class RollingFilter : RollingForecaster
{
    private readonly NextDayEstimator estimator;
    private readonly IReadOnlyList<Level> levels;
    private Sample sample;
    private VolatilityFilter filter;

    // Estimates the innovation's VaR and ES from the residuals. Null if the model's own distribution gives them.
    private Refitter? ofResiduals;

    // The filter's result for each day of the current call of Roll, from its first day on.
    private FilterResult[] results = [];

    public RollingFilter(RollingMethod method, NextDayEstimator estimator, IReadOnlyList<Level> levels, Tail tail)
        : base(method)
    {
        this.estimator = estimator;
        this.levels = levels;
        BindTo(new Sample(method.Window, tail));
    }

    protected override void Roll(ReadOnlySpan<double> values, ForecastPath path, int firstDay, int endDay)
    {
        if (results.Length < endDay - firstDay)
            results = new FilterResult[endDay - firstDay];
        for (var day = firstDay; day < endDay; day++)
        {
            var window = WindowOf(values, day);
            if (window.Length != sample.Count)
                BindTo(new Sample(window.Length, sample.Tail));
            window.CopyTo(sample.Overwrite().Values);
            var refitDay = RefitDayOf(day);
            results[day - firstDay] = refitDay == day ? Fit(path, day) : Follow(results[refitDay - firstDay]);
        }
        ofResiduals?.Flush();

        // The days after a refit read the innovation's estimates from the day of that refit, and scaling that day
        // overwrites them. So go backwards.
        for (var day = endDay - 1; day >= firstDay; day--)
            Scale(path, day, results[day - firstDay], realised: values[Window + day]);
    }

    /// <summary>A filter is bound to one size of sample, so an expanding window binds one for each day.</summary>
    [MemberNotNull(nameof(sample), nameof(filter))]
    private void BindTo(Sample next)
    {
        ofResiduals?.Flush();
        sample = next;
        filter = estimator.FilterOf(sample);
        if (estimator is FilteredEstimator filtered)
            ofResiduals = new Refitter(filtered.Inner, filter.Residuals, levels);
    }

    /// <summary>Fits the model, and writes the estimates and the distribution of its innovation to the day.</summary>
    private FilterResult Fit(ForecastPath path, int day)
    {
        filter.Hold(null);
        var result = filter.Result;
        if (result.Failure != Failure.None)
            return result;
        if (ofResiduals is not null)
        {
            filter.UpdateResiduals();
            ofResiduals.Add(path, day);
            return result;
        }

        var estimates = path.On(day);
        for (var level = 0; level < estimates.Length; level++)
            estimates[level] = result.Model.InnovationRisk(path.Levels[level], sample.Tail);
        path.Shapes[day] = result.Model.Innovation();
        return result;
    }

    private FilterResult Follow(FilterResult fitted)
    {
        if (fitted.Failure != Failure.None)
            return fitted;
        filter.Hold(fitted.Model);
        return filter.Result;
    }

    private void Scale(ForecastPath path, int day, in FilterResult result, double realised)
    {
        var estimates = path.On(day);
        if (result.Failure != Failure.None)
        {
            estimates.Fill(Estimate.Failed(result.Failure));
            path.Shapes[day] = null;
            path.Volatilities[day] = double.NaN;
            path.Pits[day] = double.NaN;
            return;
        }

        var refitDay = RefitDayOf(day);
        for (var level = 0; level < estimates.Length; level++)
        {
            var ofInnovation = path.On(refitDay)[level];
            estimates[level] = ofInnovation.LacksValueAtRisk ? ofInnovation : result.Forecast(ofInnovation);
        }
        var shape = path.Shapes[refitDay];
        var residual = (realised - result.Model.Mean) / result.NextVolatility;
        path.Shapes[day] = shape;
        path.Volatilities[day] = result.NextVolatility;
        path.Pits[day] = shape?.Probability(residual, sample.Tail) ?? double.NaN;
    }
}
