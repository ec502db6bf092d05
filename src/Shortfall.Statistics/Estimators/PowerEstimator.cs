using Shortfall.Statistics.Distributions;
using Shortfall.Statistics.Fitting;
using Shortfall.Statistics.Samples;
using Shortfall.Statistics.Specs;
using static Shortfall.Statistics.Numerics.LaneMath;

namespace Shortfall.Statistics.Estimators;

/// <summary>VaR and ES of F(x) = xᵃ on the unit interval, with the a of greatest likelihood.</summary>
internal sealed class PowerEstimator : Estimator
{
    public static Definition Definition { get; } =
        new(
            "power",
            "Power distribution on (0, 1] fitted by maximum likelihood",
            Parameters: [],
            _ => new PowerEstimator()
        );

    internal override bool InheritsTail => false;

    internal override Evaluator Bind(Sample sample, IReadOnlyList<Level> levels)
    {
        var fit = new ShapeFit(sample);
        return EachLevel(levels, level =>
            fit.Value is (var shape, Failure.None)
                ? new Estimate(
                    Power.Quantile(shape, level.TailProbability, sample.Tail),
                    Power.TailMean(shape, level.TailProbability, sample.Tail)
                )
                : Estimate.Failed(fit.Value.Failure)
        );
    }

    // The information about log a is 1 per value.
    internal override ErrorEvaluator BindStandardError(Sample sample, IReadOnlyList<Level> levels)
    {
        const double Step = 1e-5;
        var fit = new ShapeFit(sample);
        var divisor = 2 * Step * Math.Sqrt(sample.Count);
        return EachLevel(levels, level => Math.Abs(Shortfall(level, Step) - Shortfall(level, -Step)) / divisor);

        double Shortfall(Level level, double step) =>
            Power.TailMean(fit.Value.Shape * (1 + step), level.TailProbability, sample.Tail);
    }

    internal override double Seconds(int n) => 0.1e-6 + 0.7e-9 * n;

    private sealed class ShapeFit(Sample sample) : PerSample<(double Shape, Failure Failure)>(sample)
    {
        private readonly PerSample<Moments> moments = Moments.Of(sample);

        protected override (double, Failure) Compute()
        {
            var min = moments.Value.Min;
            var max = moments.Value.Max;
            if (min < 0 || !double.IsNormal(min) || max > 1)
                return (double.NaN, Failure.OutsideSupport);
            if (min == 1)
                return (double.NaN, Failure.NoSpread);
            var logs = LastVectorMask & Log(Sample.Vectors[^1]);
            foreach (var vector in Sample.Vectors[..^1])
                logs += Log(vector);
            return (-Sample.Count / Sum(logs), Failure.None);
        }
    }
}
