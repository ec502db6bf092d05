using CsCheck;
using Shortfall.Statistics.Numerics;

namespace Shortfall.Statistics.Tests.Numerics;

public sealed class RankSortTests
{
    private static readonly Gen<double>[] Values =
    [
        Gen.Double[-1, 1],
        Gen.Int[1, 4].Select(i => (double)i),
        // Too close for the keys to tell apart.
        Gen.Int[0, 1000].Select(i => i == 0 ? 0 : 1 + i * 1e-13),
        OneOf(double.NegativeInfinity, -1e308, 1e-320, 1, 1e308, double.PositiveInfinity),
    ];

    [Fact]
    public void It_sorts_whatever_the_floor_and_the_padding() =>
        (
            from kind in Gen.Int[0, Values.Length - 1]
            from values in Values[kind].Array[1, RankSort.MostValues]
            from gap in OneOf(0, 1e30, double.PositiveInfinity)
            from padding in OneOf(double.NaN, 1e300, -5)
            select (values, gap, padding)
        ).ForAll(300, given =>
        {
            var buffer = new LaneBuffer(given.values.Length);
            given.values.CopyTo(buffer.Values);
            buffer.FillPadding(given.padding);
            var sorted = new double[given.values.Length];

            RankSort.Descending(buffer.Vectors, floor: given.values.Min() - given.gap, sorted);

            Assert.Equal(given.values.OrderDescending(), sorted);
        });

    private static Gen<double> OneOf(params double[] values) => Gen.Int[0, values.Length - 1].Select(i => values[i]);
}
