using MathNet.Numerics;
using MathNet.Numerics.Statistics;
using Shortfall.Statistics.Distributions;
using Shortfall.Statistics.Numerics;
using Shortfall.Statistics.Random;
using static Shortfall.Statistics.Numerics.LaneMath;

namespace Shortfall.Statistics.Tests.Distributions;

public sealed class SamplerTests
{
    // The chance that a correct sampler fails one check.
    private const double FalseAlarm = 1e-6;

    public static TheoryData<string> Specs => Specimens.All;

    [Fact]
    public void Every_family_has_a_specimen() =>
        Assert.Equal(
            DistributionCatalog.Category.Definitions.Select(definition => definition.Name).Order(),
            Specimens.Specs.Select(spec => spec.Split('(')[0]).Distinct().Order()
        );

    [Theory]
    [MemberData(nameof(Specs))]
    public void Draws_fall_between_the_quantiles_as_often_as_they_should_far_into_both_tails(string spec)
    {
        const int Size = 500,
            Replications = 2000;
        double[] half = [2e-5, 1e-4, 1e-3, 0.01, 0.05, 0.15, 0.3, 0.45];
        double[] probabilities = [0, .. half, .. half.Reverse().Select(p => 1 - p), 1];
        var distribution = Catalog.Distribution(spec);
        var edges = Array.ConvertAll(probabilities[1..^1], p => distribution.Quantile(p, Tail.Lower));
        var counts = new int[edges.Length + 1];
        var buffer = new LaneBuffer(Size);
        var key = StreamKey.Of(1, spec);

        for (var replication = 0; replication < Replications; replication++)
        {
            var random = key.Stream(replication);
            distribution.Fill(ref random, buffer.Vectors);
            foreach (var value in buffer.Values)
            {
                Assert.True(double.IsFinite(value));
                var bin = 0;
                while (bin < edges.Length && value > edges[bin])
                    bin++;
                counts[bin]++;
            }
        }

        var pearson = counts
            .Select((count, i) => (count, expected: (probabilities[i + 1] - probabilities[i]) * Size * Replications))
            .Sum(bin => Math.Pow(bin.count - bin.expected, 2) / bin.expected);
        Assert.InRange(SpecialFunctions.GammaUpperRegularized(edges.Length / 2.0, pearson / 2), FalseAlarm, 1);
    }

    // Neighbouring lanes and vectors, the two halves of a Box–Muller pair, and consecutive chunks.
    [Theory]
    [InlineData("normal")]
    [InlineData("student-t(df=30)")]
    [InlineData("gamma(shape=0.9)")]
    [InlineData("nig(alpha=2,beta=0.5)")]
    [InlineData("noncentral-t(df=30,noncentrality=1)")]
    public void Draws_of_one_sample_are_uncorrelated_in_value_and_in_size(string spec)
    {
        const int Size = 1 << 16;
        var values = Catalog.Distribution(spec).Draw(Size, seed: 1);

        foreach (var series in new[] { values, Array.ConvertAll(values, Math.Abs) })
        {
            Assert.All(new[] { 1, 8, 128, 256, Size / 2 }, lag =>
                Assert.InRange(Correlation.Pearson(series[lag..], series[..^lag]) * Math.Sqrt(Size - lag), -5, 5)
            );
        }
    }

    [Theory]
    [MemberData(nameof(Specs))]
    public void A_sampler_allocates_nothing(string spec)
    {
        var (distribution, buffer, random) = (
            Catalog.Distribution(spec),
            new LaneBuffer(500),
            StreamKey.Of(1, spec).Stream(0)
        );

        Assert.Equal(0, Allocated(() => distribution.Fill(ref random, buffer.Vectors)));
    }

    [Theory]
    [InlineData(4, -3)]
    [InlineData(1.5, 3)]
    [InlineData(1000, 25)]
    public void The_ES_of_a_fitted_t_or_noncentral_t_allocates_nothing(double df, double noncentrality) =>
        Assert.Equal(
            0,
            Allocated(() =>
                _ =
                    new StandardStudentT(df).TailMean(0.01)
                    + new StandardNoncentralT(df, noncentrality).LowerTailMean(0.01)
            )
        );

    [Fact]
    public void The_samplers_elementary_functions_have_13_digits()
    {
        var random = StreamKey.Of(1, "functions").Stream(0);
        for (var i = 0; i < 20_000; i++)
        {
            var u = random.NextUniform()[0];
            var (tiny, signed) = (Math.Pow(u, 1 + i % 30), (2 * u - 1) * Math.Pow(10, 3 - i % 20));
            Close.Relative(Math.Log2(tiny), DrawMath.Log2(All(tiny))[0], 1e-13);
            Close.Relative(
                ScalarMath.ExpM1(signed * Constants.Ln2 / 2),
                DrawMath.Exp2M1(All(signed), All(0.5))[0],
                1e-13
            );
            Close.Relative(double.SinPi(2 * u - 1), DrawMath.WideSine(All(2 * u - 1))[0], 1e-13);
            Close.Relative(double.CosPi(2 * u - 1), DrawMath.Cosine(All(2 * u - 1))[0], 1e-13);
        }
    }

    private static long Allocated(Action action)
    {
        action();
        var before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
