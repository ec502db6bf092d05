using Shortfall.Statistics.Random;
using Shortfall.Statistics.Specs;
using static Shortfall.Statistics.Numerics.LaneMath;

namespace Shortfall.Statistics.Distributions;

internal sealed class Normal(double location, double scale) : LocationScale(location, scale)
{
    public static Definition Definition { get; } = new(
        "normal", "Normal distribution", [Parameter.Location, Parameter.Scale], given => new Normal(given.Location, given.Scale));

    internal override void Fill(ref RandomStream random, Span<Lanes> values) => Fill(ref random, values, Location, Scale);

    internal static void Fill(ref RandomStream random, Span<Lanes> values, double location, double scale)
    {
        var stream = random;
        for (var i = 0; i < values.Length; i += 2)
        {
            var (first, second) = stream.NextNormals();
            values[i] = Fma(first, All(scale), location);
            if (i + 1 < values.Length)
                values[i + 1] = Fma(second, All(scale), location);
        }

        random = stream;
    }

    protected override double StandardDensity(double z) => StandardNormal.Density(z);

    protected override double StandardProbability(double z, Tail tail) => StandardNormal.Cdf(-tail.Sign() * z);

    protected override double StandardQuantile(double probability, Tail tail) => -tail.Sign() * StandardNormal.Quantile(probability);

    protected override double StandardTailMean(double probability, Tail tail) => tail.Sign() * StandardNormal.TailMean(probability);
}
