using Shortfall.Statistics.Random;
using Shortfall.Statistics.Specs;
using static Shortfall.Statistics.Numerics.LaneMath;

namespace Shortfall.Statistics.Distributions;

internal sealed class Normal(double location, double scale) : Distribution
{
    public static Definition Definition { get; } = new(
        "normal", "Normal distribution", [Parameter.Location, Parameter.Scale], given => new Normal(given.Location, given.Scale));

    public override double Density(double x) => StandardNormal.Density((x - location) / scale) / scale;

    public override double Probability(double x, Tail tail) => StandardNormal.Cdf(-tail.Sign() * (x - location) / scale);

    public override double Quantile(double probability, Tail tail) => location - tail.Sign() * scale * StandardNormal.Quantile(probability);

    public override double TailIndex(Tail tail) => double.PositiveInfinity;

    internal override double TailMean(double probability, Tail tail) => location + tail.Sign() * scale * StandardNormal.TailMean(probability);

    internal override void Fill(ref RandomStream random, Span<Lanes> values)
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
}
