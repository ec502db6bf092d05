using Shortfall.Statistics.Random;
using Shortfall.Statistics.Specs;
using static Shortfall.Statistics.Numerics.LaneMath;

namespace Shortfall.Statistics.Distributions;

internal sealed class NoncentralT(double df, double noncentrality, double location, double scale)
    : LocationScale(location, scale)
{
    public static Definition Definition { get; } =
        new(
            "noncentral-t",
            "Noncentral t distribution, (Z + noncentrality)/√(χ²/df)",
            [
                StudentT.DfParameter,
                Parameter.Number("noncentrality", new Bounds(-1e4, 1e4)),
                Parameter.Location,
                Parameter.Scale,
            ],
            given => new NoncentralT(given.Number("df"), given.Number("noncentrality"), given.Location, given.Scale)
        );

    public StandardNoncentralT Standard { get; } = new(df, noncentrality);

    public override double TailIndex(Tail tail) => Standard.Df;

    internal override void Fill(ref RandomStream random, Span<Lanes> values) =>
        Fill(ref random, values, Standard.Df, Standard.Noncentrality, Location, Scale);

    internal static void Fill(
        ref RandomStream random,
        Span<Lanes> values,
        double df,
        double noncentrality,
        double location,
        double scale
    )
    {
        Variates.Gamma(ref random, values, df / 2);
        Span<Lanes> normals = stackalloc Lanes[Variates.ScratchVectors];
        var factor = All(scale * Math.Sqrt(df / 2));
        for (var start = 0; start < values.Length; start += normals.Length)
        {
            var part = values[start..Math.Min(start + normals.Length, values.Length)];
            Variates.Normal(ref random, normals[..part.Length]);
            for (var i = 0; i < part.Length; i++)
                part[i] = Fma((normals[i] + All(noncentrality)) / Vector512.Sqrt(part[i]), factor, location);
        }
    }

    protected override double StandardDensity(double z) => Standard.Density(z);

    protected override double StandardProbability(double z, Tail tail) => Facing(tail).Cdf(-tail.Sign() * z);

    protected override double StandardQuantile(double probability, Tail tail) =>
        -tail.Sign() * Facing(tail).Quantile(probability);

    protected override double StandardTailMean(double probability, Tail tail) =>
        -tail.Sign() * Facing(tail).LowerTailMean(probability);

    // The distribution that has this tail as its lower one.
    private StandardNoncentralT Facing(Tail tail) => tail == Tail.Lower ? Standard : Standard.Mirror;
}
