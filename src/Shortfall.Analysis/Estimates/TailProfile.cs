using Shortfall.Statistics;
using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Samples;
using Shortfall.Statistics.Specs;

namespace Shortfall.Analysis.Estimates;

/// <summary>A value, and the probability of one at least as bad.</summary>
internal readonly record struct TailQuantile(double Probability, double Value);

/// <summary>The worst tenth of a series, beside the quantiles of the models that were fitted to it.</summary>
/// <param name="Observed">The worst values one by one, and the milder ones more and more thinly.</param>
internal sealed record TailProfile(
    IReadOnlyList<TailQuantile> Observed,
    IReadOnlyList<(Estimator Method, IReadOnlyList<TailQuantile> Quantiles)> Models
)
{
    private const double Depth = 0.1;
    private const int FewestValues = 20;
    private const int Steps = 24;
    private const int RanksPerGap = 25;

    /// <summary>Null if the series is too short to have a tail.</summary>
    public static TailProfile? Of(SeriesEstimates estimates)
    {
        var series = estimates.Series;
        var n = series.Values.Length;
        if (n < FewestValues)
            return null;

        var sample = Sample.Of(series.Values, series.Tail);
        var losses = sample.Worst((int)(Depth * n));
        List<TailQuantile> observed = [];
        for (var rank = 1; rank <= (int)(Depth * n); rank += 1 + (rank / RanksPerGap))
            observed.Add(new TailQuantile((rank - 0.5) / n, series.Tail.Sign() * losses[rank - 1]));

        var ratio = Math.Pow(observed[0].Probability / Depth, 1.0 / Steps);
        var probabilities = Enumerable.Range(0, Steps + 1).Select(step => Depth * Math.Pow(ratio, step));
        Level[] levels = [.. probabilities.Select(probability => new Level(1 - Math.Round((decimal)probability, 12)))];
        var fitted = estimates.OfWholePeriod.Where(each => each.Estimate.Failure == Failure.None);
        var models = fitted.Select(each => each.Method).Where(IsModel).Distinct();
        return new TailProfile(observed, [.. models.Select(method => (method, Quantiles(method, sample, levels)))]);
    }

    // The other estimators follow the observed values, and have no curve of their own.
    private static bool IsModel(Estimator method) =>
        method is ModelEstimator or Modified || Spec.Parse(method.ToString()).Name == "evt";

    private static IReadOnlyList<TailQuantile> Quantiles(Estimator method, Sample sample, Level[] levels)
    {
        var valid = Array.FindAll(levels, level => method.ValidationError(level) is null);
        var estimates = new Estimate[valid.Length];
        method.Bind(sample, valid)(estimates);
        return [.. valid.Zip(estimates, (level, each) => new TailQuantile(level.TailProbability, each.ValueAtRisk))];
    }
}
