using MathNet.Numerics;
using Shortfall.Statistics.Fitting;
using Shortfall.Statistics.Numerics;
using Shortfall.Statistics.Samples;
using Shortfall.Statistics.Specs;
using static Shortfall.Statistics.Numerics.LaneMath;

namespace Shortfall.Statistics.Estimators;

/// <summary>VaR and ES of the Gaussian kernel density estimate, with Silverman's bandwidth.</summary>
internal sealed class Kernel : Estimator
{
    public static Definition Definition { get; } =
        new("kernel", "Gaussian kernel density estimate", Parameters: [], _ => new Kernel());

    internal override TailDependence DependenceOfValueAtRisk => TailDependence.OrderStatistic;

    internal override Evaluator Bind(Sample sample, IReadOnlyList<Level> levels)
    {
        var mixture = new Mixture(sample);
        return EachLevel(levels, level => mixture.Solve(level).Estimate);
    }

    internal override ErrorEvaluator BindStandardError(Sample sample, IReadOnlyList<Level> levels)
    {
        var mixture = new Mixture(sample);
        return EachLevel(levels, level => mixture.Solve(level).StandardError);
    }

    internal override double Seconds(int n) => 1e-6 + 6e-9 * n;

    /// <summary>Equal normal distributions, one on each value.</summary>
    private sealed class Mixture(Sample sample)
    {
        // A normal has less than a rounding error of its mass beyond this many bandwidths.
        private const double Reach = 8.3;

        private readonly SortedSample sorted = SortedSample.Of(sample);
        private readonly PerSample<Moments> moments = Moments.Of(sample);
        private readonly StudentTTail normal = new(double.PositiveInfinity);
        private readonly double shrinkage = 0.9 * Math.Pow(sample.Count, -0.2);

        public (Estimate Estimate, double StandardError) Solve(Level level)
        {
            if (moments.Value.Failure != Failure.None)
                return (Estimate.Failed(moments.Value.Failure), double.NaN);
            var m = sample.Count * level.TailProbability;
            var sign = sample.Tail.Sign();

            // Midway between neighbours when m is whole: in a wide gap every point solves the equation to rounding, and
            // that is the root.
            var start = (Worst((int)Math.Max(m - 1e-9, 0)) + Worst((int)(m + 1e-9))) / 2;
            var unit = sign * Bandwidth();
            var search = new RootSearch(0);
            for (var sums = Beyond(start, unit, 0); search.Advance(1 - sums.Mass / m, sums.Density / m); )
                sums = Beyond(start, unit, search.Point);

            var (_, _, excess, squares) = Beyond(start, unit, search.Point);
            var valueAtRisk = start + unit * search.Point;
            var error = Math.Abs(unit) * Math.Sqrt(Math.Max(0, squares - excess * excess / sample.Count)) / m;
            return (new Estimate(valueAtRisk, valueAtRisk + unit * excess / m), error);
        }

        private double Worst(int rank) =>
            sorted.Value.Values[sample.Tail == Tail.Lower ? rank : sample.Count - 1 - rank];

        // When the quartiles tie, the standard deviation alone decides.
        private double Bandwidth()
        {
            var deviation = moments.Value.Deviation * Math.Sqrt(sample.Count / (sample.Count - 1.0));
            var quartileRange = Quantile(0.75) - Quantile(0.25);
            return shrinkage * (quartileRange > 0 ? Math.Min(deviation, quartileRange / 1.34) : deviation);
        }

        private double Quantile(double probability)
        {
            var values = sorted.Value.Values;
            var position = (values.Length - 1) * probability;
            var below = (int)position;
            return values[below] + (position - below) * (values[below + 1] - values[below]);
        }

        // Sums over the normals of their mass beyond a point, their density at it, their mean excess over it, and its
        // square.
        private (double Mass, double Density, double Excess, double Squares) Beyond(
            double start,
            double unit,
            double point
        )
        {
            var vectors = sorted.Value.Vectors;
            var mass = Lanes.Zero;
            var density = Lanes.Zero;
            var excess = Lanes.Zero;
            var squares = Lanes.Zero;
            for (var fromWorst = 0; fromWorst < vectors.Length; fromWorst++)
            {
                var i = unit < 0 ? fromWorst : vectors.Length - 1 - fromWorst;
                var z = Fma(vectors[i] - All(start), All(1 / unit), -point);
                if (Vector512.LessThanAll(z, All(-Reach)))
                    break;
                var mask = i == vectors.Length - 1 ? sorted.LastVectorMask : Lanes.AllBitsSet;
                var smaller = normal.Beyond(z);
                var share = mask & Choose(Vector512.GreaterThan(z, Lanes.Zero), Lanes.One - smaller, smaller);
                var height = mask & (Exp(z * z * -0.5) * Constants.InvSqrt2Pi);
                var mean = Fma(z, share, height);
                mass = mass + share;
                density = density + height;
                excess = excess + mean;
                squares = Fma(mean, mean, squares);
            }

            return (Sum(mass), Sum(density), Sum(excess), Sum(squares));
        }
    }
}
