using System.Diagnostics.CodeAnalysis;
using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Samples;

namespace Shortfall.Statistics.Backtesting.Rolling;

/// <summary>Rolls any estimator, by giving it each window as a new sample.</summary>
internal sealed class RollingSample : RollingForecaster
{
    private readonly Estimator estimator;
    private readonly IReadOnlyList<Level> levels;
    private Sample sample;
    private Refitter refitter;

    public RollingSample(RollingMethod method, IReadOnlyList<Level> levels, Tail tail)
        : base(method)
    {
        estimator = method.Estimator;
        this.levels = levels;
        BindTo(new Sample(method.Window, tail));
    }

    protected override void Roll(ReadOnlySpan<double> values, ForecastPath path, int firstDay, int endDay)
    {
        for (var day = firstDay; day < endDay; day++)
        {
            if (RefitDayOf(day) != day)
                continue;
            var window = WindowOf(values, day);
            if (window.Length != sample.Count)
                BindTo(new Sample(window.Length, sample.Tail));
            window.CopyTo(sample.Overwrite().Values);
            refitter.Add(path, day);
        }
        refitter.Flush();

        for (var day = firstDay; day < endDay; day++)
        {
            var refitDay = RefitDayOf(day);
            var distribution = path.Shapes[refitDay];
            path.On(refitDay).CopyTo(path.On(day));
            path.Shapes[day] = distribution;
            path.Pits[day] = distribution?.Probability(values[Window + day], sample.Tail) ?? double.NaN;
        }
    }

    /// <summary>An estimator is bound to one size of sample, so an expanding window binds it again and again.</summary>
    [MemberNotNull(nameof(sample), nameof(refitter))]
    private void BindTo(Sample next)
    {
        refitter?.Flush();
        sample = next;
        refitter = new Refitter(estimator, sample, levels);
    }
}
