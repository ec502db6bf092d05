using MathNet.Numerics;
using MathNet.Numerics.Statistics;
using Shortfall.Statistics.Distributions;
using Shortfall.Statistics.Numerics;
using Shortfall.Statistics.Specs;
using static Shortfall.Statistics.Numerics.LaneMath;

namespace Shortfall.Statistics.Densities;

/// <summary>
/// The Gaussian kernel estimate from one sample. Math.NET's is not vectorised, and gives no standard error.
/// </summary>
internal sealed class KernelDensity(int n, bool isRobust, double trim) : DensityMethod
{
    public static Definition Definition { get; } =
        new(
            "kde",
            "Gaussian kernel estimate from n draws; trim keeps only those within ±trim",
            [
                Parameter.Integer("n", 2, 10_000_000, 10_000),
                Parameter.Choice("bandwidth", ["scott", "robust"], "scott"),
                Parameter.Number("trim", Bounds.Positive).Optional(),
            ],
            given => new KernelDensity(
                given.Integer("n"),
                given.Text("bandwidth") == "robust",
                given.Has("trim") ? given.Number("trim") : double.PositiveInfinity
            )
        );

    public override bool IsRandom => true;

    public override Func<double, DensityValue> Bind(Distribution distribution, ulong seed)
    {
        var kept = Array.FindAll(distribution.Draw(n, seed), value => Math.Abs(value) <= trim);
        if (kept.Length < 2)
            return _ => DensityValue.Missing("fewer than two draws are within the trim");
        var bandwidth = Bandwidth(kept);
        if (!double.IsNormal(bandwidth))
            return _ => DensityValue.Missing("the draws have no usable spread");
        var draws = new LaneBuffer(kept.Length);
        draws.Vectors[^1] = All(double.PositiveInfinity);
        kept.CopyTo(draws.Values);

        // Scott's bandwidth is as uncertain as a standard deviation, which on heavy tails is the larger part of the
        // error.
        var logBandwidthError = isRobust
            ? 0
            : Math.Sqrt(double.MaxNumber(0, kept.PopulationKurtosis() + 2) / (4 * kept.Length));
        return x => At(x, draws.Vectors, bandwidth, logBandwidthError);
    }

    private double Bandwidth(double[] draws)
    {
        var deviation = ArrayStatistics.StandardDeviation(draws);
        var spread = isRobust ? 0.9 * double.MinNumber(deviation, (Quartile(0.75) - Quartile(0.25)) / 1.34) : deviation;
        return spread * Math.Pow(draws.Length, -0.2);

        double Quartile(double probability) => draws.QuantileCustom(probability, QuantileDefinition.R7);
    }

    // The mean over all n draws, those trimmed counting as 0, which rescales by the share kept.
    private DensityValue At(double x, ReadOnlySpan<Lanes> draws, double bandwidth, double logBandwidthError)
    {
        var sum = Lanes.Zero;
        var squares = Lanes.Zero;
        var moment = Lanes.Zero;
        foreach (var draw in draws)
        {
            var z = (draw - All(x)) * All(1 / bandwidth);
            var square = Vector512.MinNative(z * z, All(2000));
            var kernel = Exp(square * All(-0.5));
            sum = sum + kernel;
            squares = Fma(kernel, kernel, squares);
            moment = Fma(kernel, square, moment);
        }

        var mean = LaneMath.Sum(sum) / n;
        var height = Constants.InvSqrt2Pi / bandwidth;
        var fromDraws = Math.Sqrt(Math.Max(0, LaneMath.Sum(squares) / n - mean * mean) / (n - 1));
        var fromBandwidth = (LaneMath.Sum(moment) / n - mean) * logBandwidthError;
        return new DensityValue(height * mean, height * double.Hypot(fromDraws, fromBandwidth));
    }
}
