using MathNet.Numerics;
using Shortfall.Statistics.Numerics;
using Shortfall.Statistics.Random;
using Shortfall.Statistics.Specs;
using static Shortfall.Statistics.Numerics.LaneMath;

namespace Shortfall.Statistics.Distributions;

/// <summary>
/// beta·V + √V·Z, with Z standard normal and V inverse Gaussian of mean 1/√(alpha² − beta²) and shape 1.
/// </summary>
internal sealed class NormalInverseGaussian(double alpha, double beta, double location, double scale)
    : LocationScale(location, scale)
{
    private readonly double gamma = Math.Sqrt((alpha - beta) * (alpha + beta));

    // Roughly the mode, and roughly the width of the peak around it.
    private readonly double peak = beta / Math.Sqrt((alpha + 2 - beta) * (alpha + 2 + beta));
    private readonly double peakWidth = (alpha + 2) / Math.Pow((alpha + 2 - beta) * (alpha + 2 + beta), 0.75);

    public static Definition Definition { get; } =
        new(
            "nig",
            "Normal inverse Gaussian distribution; alpha and beta are those at scale 1",
            [
                Parameter.Number("alpha", new Bounds(1e-4, 1e4)),
                Parameter.Number("beta", Bounds.Any),
                Parameter.Location,
                Parameter.Scale,
            ],
            given =>
                Math.Abs(given.Number("beta")) >= given.Number("alpha")
                    ? throw given.Error("beta", "beta of nig must be above -alpha and below alpha")
                    : new NormalInverseGaussian(
                        given.Number("alpha"),
                        given.Number("beta"),
                        given.Location,
                        given.Scale
                    )
        );

    internal override int NestedIntegrals => 1;

    /// <summary>V is drawn by the method of Michael, Schucany and Haas (1976).</summary>
    internal override void Fill(ref RandomStream random, Span<Lanes> values)
    {
        Span<Lanes> normals = stackalloc Lanes[Variates.ScratchVectors];
        Span<Lanes> uniforms = stackalloc Lanes[Variates.ScratchVectors];
        var mean = All(1 / gamma);
        Variates.Normal(ref random, values);
        for (var start = 0; start < values.Length; start += Variates.ScratchVectors)
        {
            var part = values[start..Math.Min(start + Variates.ScratchVectors, values.Length)];
            Variates.Normal(ref random, normals[..part.Length]);
            Variates.Uniform(ref random, uniforms[..part.Length]);
            for (var i = 0; i < part.Length; i++)
            {
                // V is its mean times this ratio, or its mean over it.
                var half = normals[i] * normals[i] * mean * All(0.5);
                var ratio = Lanes.One + half + Vector512.Sqrt(half * (half + All(2)));
                var isLarge = Vector512.LessThan(Fma(uniforms[i], ratio, uniforms[i]), Lanes.One);
                var variance = Choose(isLarge, mean * ratio, mean / ratio);
                part[i] = Fma(Vector512.Sqrt(variance), part[i], variance * All(beta));
            }
        }

        Rescale(values);
    }

    protected override double StandardDensity(double z)
    {
        if (Math.Abs(z) > 1e100)
            return 0;
        var radius = Math.Sqrt(1 + z * z);

        // The exponent is gamma + beta·z − alpha·radius, here in a form whose terms do not cancel.
        var outwardBeta = z < 0 ? -beta : beta;
        var decay = (alpha - outwardBeta) * Math.Abs(z);
        var gap = 1 / (radius + Math.Abs(z));
        var offset = decay - outwardBeta * gap;
        var exponent = -offset * offset / (gamma + decay + alpha * gap);
        return alpha * ScaledBesselK1(alpha * radius) * Math.Exp(exponent) / (Math.PI * radius);
    }

    protected override double StandardProbability(double z, Tail tail)
    {
        var side = z < peak ? Tail.Lower : Tail.Upper;
        var beyond = Outward(distance => StandardDensity(z + side.Sign() * distance));
        return side == tail ? beyond : 1 - beyond;
    }

    protected override double StandardQuantile(double probability, Tail tail) =>
        new QuantileSearch(StandardProbability, StandardDensity, StandardEnd, peak, peakWidth).Find(probability, tail);

    protected override double StandardTailMean(double probability, Tail tail)
    {
        var z = StandardQuantile(probability, tail);
        return z
            + tail.Sign() * Outward(distance => distance * StandardDensity(z + tail.Sign() * distance)) / probability;
    }

    // eˣ·K₁(x). Math.NET's BesselK1e is wrong up to x = 2.
    private static double ScaledBesselK1(double x) =>
        x <= 2 ? SpecialFunctions.BesselK1(x) * Math.Exp(x) : SpecialFunctions.BesselK1e(x);

    private double Outward(Func<double, double> integrand) =>
        new Integral().AddOutward(integrand, double.PositiveInfinity, peakWidth).Value();
}
