using MathNet.Numerics;
using Shortfall.Statistics.Numerics;
using Shortfall.Statistics.Random;
using Shortfall.Statistics.Specs;
using static Shortfall.Statistics.Distributions.DrawMath;
using static Shortfall.Statistics.Numerics.LaneMath;

namespace Shortfall.Statistics.Distributions;

/// <summary>The stable distribution in the S1 form, for α other than 1 and 2.</summary>
internal sealed class Stable(double alpha, double beta, double location, double scale) : LocationScale(location, scale)
{
    private readonly StableHalf upper = new(alpha, beta);
    private readonly StableHalf lower = new(alpha, -beta);

    public static Definition Definition { get; } =
        new(
            "stable",
            "Stable distribution in the S1 form, whose location is the mean if there is one",
            [
                Parameter.Number("alpha", new Bounds(0.1, 2)),
                Parameter.Number("beta", new Bounds(-1, 1), 0),
                Parameter.Location,
                Parameter.Scale,
            ],
            given =>
                (given.Number("alpha"), given.Number("beta")) switch
                {
                    (2, _) => new Normal(given.Location, given.Scale * Math.Sqrt(2)),
                    (1, 0) => new StudentT(1, given.Location, given.Scale),
                    (1, _) => throw given.Error(
                        "beta",
                        "at alpha=1, beta must be 0: a skewed S1 form runs off to infinity as alpha nears 1"
                    ),
                    var (alpha, beta) => new Stable(alpha, beta, given.Location, given.Scale),
                }
        );

    public double Alpha => alpha;

    /// <summary>β tan(πα/2), which is near the mode at location 0 and scale 1.</summary>
    public double Drift { get; } = beta * StableHalf.Tangent(alpha);

    internal override int NestedIntegrals => 1;

    public override double TailIndex(Tail tail) => IsThin(tail) ? double.PositiveInfinity : alpha;

    /// <summary>Chambers, Mallows and Stuck's (1976) method, with angles in units of π.</summary>
    internal override void Fill(ref RandomStream random, Span<Lanes> values)
    {
        Span<Lanes> angles = stackalloc Lanes[Variates.ScratchVectors];
        var turn = Math.Atan(Drift) / Math.PI;
        var factor = Math.Pow(1 + Drift * Drift, 0.5 / alpha);
        for (var start = 0; start < values.Length; start += angles.Length)
        {
            var part = values[start..Math.Min(start + angles.Length, values.Length)];
            Variates.Uniform(ref random, angles[..part.Length]);
            Variates.LogUniform(ref random, part);
            SplitDraws(part, angles, turn);
            Variates.Raise(part, 1 / alpha - 1);
            for (var i = 0; i < part.Length; i++)
                part[i] *= angles[i] * All(factor);
        }

        Rescale(values);
    }

    protected override double StandardDensity(double z) => (z >= 0 ? upper : lower).Density(Math.Abs(z));

    protected override double StandardProbability(double z, Tail tail) =>
        tail.Sign() * z >= 0
            ? Half(tail).Beyond(Math.Abs(z))
            : Math.Min(1, Half(tail).Mass + Half(tail.Opposite()).Within(Math.Abs(z)));

    protected override double StandardQuantile(double probability, Tail tail)
    {
        // At a small α much of the mass is very near 0, and only a search from there resolves it.
        var centre = Math.Abs(Drift) > 1 || Math.Abs(beta) == 1 ? Drift : 0;
        return new QuantileSearch(StandardProbability, StandardDensity, StandardEnd, centre, 1).Find(probability, tail);
    }

    protected override double StandardTailMean(double probability, Tail tail)
    {
        var z = StandardQuantile(probability, tail);

        // Below α = 1, only a tail that ends at 0 has a mean. Above, the whole mean is 0, so either side of z gives the
        // other.
        return alpha < 1
            ? z
                * (
                    1
                    - Integral.Of(share => StandardProbability(share * z, tail), Integral.Around(1, 1e-3, 0, 1))
                        / probability
                )
            : tail.Sign() * (z >= 0 ? upper : lower).PartialMean(Math.Abs(z)) / probability;
    }

    protected override double StandardEnd(Tail tail) => alpha < 1 && IsThin(tail) ? 0 : base.StandardEnd(tail);

    // A draw is a·b^(1/α − 1). This turns the uniforms into a, and the logarithms of uniforms into b.
    private void SplitDraws(Span<Lanes> logs, Span<Lanes> uniforms, double turn)
    {
        for (var i = 0; i < logs.Length; i++)
        {
            var angle = uniforms[i] - All(0.5);
            var turned = Fma(angle, All(alpha), turn);
            var secant = All(1) / Cosine(angle);
            uniforms[i] = WideSine(turned) * secant;
            logs[i] =
                Vector512.MaxNative(Cosine(angle - turned), All(1e-17)) * secant / (logs[i] * All(-Constants.Ln2));
        }
    }

    private bool IsThin(Tail tail) => tail.Sign() * beta == -1;

    private StableHalf Half(Tail tail) => tail == Tail.Upper ? upper : lower;
}
