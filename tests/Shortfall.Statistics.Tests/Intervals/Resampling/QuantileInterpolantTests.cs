using Shortfall.Statistics.Distributions;
using Shortfall.Statistics.Intervals.Resampling;
using Shortfall.Statistics.Numerics;
using Shortfall.Statistics.Random;

namespace Shortfall.Statistics.Tests.Intervals.Resampling;

public sealed class QuantileInterpolantTests
{
    [Theory]
    [InlineData("normal")]
    [InlineData("student-t(df=0.6)")]
    [InlineData("student-t(df=1.05)")]
    [InlineData("student-t(df=2)")]
    [InlineData("student-t(df=3.3)")]
    [InlineData("student-t(df=4)")]
    [InlineData("student-t(df=7.5)")]
    [InlineData("student-t(df=30)")]
    [InlineData("student-t(df=1000)")]
    [InlineData("noncentral-t(df=1.5,noncentrality=-1)")]
    [InlineData("noncentral-t(df=3,noncentrality=-3)")]
    [InlineData("noncentral-t(df=6,noncentrality=0.5)")]
    [InlineData("noncentral-t(df=40,noncentrality=8)")]
    public void The_error_is_within_the_stated_bound_in_both_tails(string spec) =>
        Assert.All(Enum.GetValues<Tail>(), tail =>
        {
            var distribution = Catalog.Distribution(spec);
            var interpolant = new QuantileInterpolant(tail);
            double[] probabilities = [.. Enumerable.Range(0, 600).Select(i => 0.9 * Math.Exp(-Math.Pow(i / 130.0, 2)))];
            var losses = new LaneBuffer(probabilities.Length);
            probabilities.CopyTo(losses.Values);

            interpolant.Interpolate(distribution);
            interpolant.Invert(losses.Vectors);

            Assert.NotEqual(0, interpolant.Degree);
            var median = distribution.Quantile(0.5, tail);
            var spread = 3 * (distribution.Quantile(0.25, tail) - median);
            for (var i = 0; i < probabilities.Length; i++)
            {
                var exact = distribution.Quantile(probabilities[i], tail);
                Assert.Equal(exact, tail.Sign() * losses.Values[i], 1e-6 * double.Hypot(spread, exact - median));
            }
        });

    [Fact]
    public void A_series_that_does_not_settle_gives_way_to_exact_quantiles()
    {
        // The quantile function has a corner where the density of a sum of uniforms does.
        var distribution = Catalog.Distribution("sum(x=uniform(min=0,max=1),y=uniform(min=0,max=20))");
        var interpolant = new QuantileInterpolant(Tail.Upper);
        Lanes[] losses = [Vector512.Create(0.02)];

        interpolant.Interpolate(distribution);
        interpolant.Invert(losses);

        Assert.Equal((0, distribution.Quantile(0.02, Tail.Upper)), (interpolant.Degree, losses[0][0]));
    }

    [Fact]
    public void The_shortcuts_of_the_t_change_no_bit()
    {
        for (var df = 0.5; df < 1000; df *= 1.02)
        {
            var t = new StudentT(df, location: 0, scale: 1);
            foreach (var tail in Enum.GetValues<Tail>())
                Bits.Equal(Losses(new WithoutShortcuts(t), tail), Losses(t, tail));
        }

        static ReadOnlySpan<double> Losses(Distribution distribution, Tail tail)
        {
            var interpolant = new QuantileInterpolant(tail);
            var losses = new LaneBuffer(56);
            for (var i = 0; i < losses.Count; i++)
                losses.Values[i] = 0.5 * Math.Pow(0.8, i);
            interpolant.Interpolate(distribution);
            interpolant.Invert(losses.Vectors);
            return losses.Values;
        }
    }

    /// <summary>Finds each quantile alone, and to the end of its search.</summary>
    private sealed class WithoutShortcuts(Distribution inner) : Distribution
    {
        public override double Density(double x) => inner.Density(x);

        public override double Probability(double x, Tail tail) => inner.Probability(x, tail);

        public override double Quantile(double probability, Tail tail) => inner.Quantile(probability, tail);

        public override double TailIndex(Tail tail) => inner.TailIndex(tail);

        internal override double TailMean(double probability, Tail tail) => inner.TailMean(probability, tail);

        internal override void Fill(ref RandomStream random, Span<Lanes> values) => inner.Fill(ref random, values);
    }
}
