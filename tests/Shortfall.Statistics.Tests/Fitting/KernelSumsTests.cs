using Shortfall.Statistics.Fitting;
using Shortfall.Statistics.Numerics;

namespace Shortfall.Statistics.Tests.Fitting;

public sealed class KernelSumsTests
{
    [Theory]
    [InlineData("student-t(df=4)", 1)]
    [InlineData("student-t(df=4)", 1024)]
    [InlineData("student-t(df=4)", 2501)]
    // The product of the kernels overflows in the next two.
    [InlineData("student-t(df=0.2)", 2501)]
    [InlineData("normal(scale=1e100)", 37)]
    public void The_sum_of_logarithms_has_the_bits_of_a_product_rescaled_at_every_step(string spec, int n)
    {
        const double Location = 0.1;
        const double PerWidth = 0.7;
        var values = Catalog.Distribution(spec).Draw(n, seed: 1);
        var buffer = new LaneBuffer(n);
        values.CopyTo(buffer.Values);
        buffer.FillPadding(double.NaN);
        var mask = Vector512.LessThanOrEqual(Lanes.Indices, Vector512.Create((n - 1) % 8.0));
        double[] products = [1, 1, 1, 1, 1, 1, 1, 1];
        var doublings = 0;
        double[] ys = [.. values.Select(value => (value - Location) * PerWidth)];
        for (var i = 0; i < n; i++)
        {
            var product = products[i % 8] * Math.FusedMultiplyAdd(ys[i], ys[i], 1);
            doublings += Math.ILogB(product);
            products[i % 8] = Math.ScaleB(product, -Math.ILogB(product));
        }

        var sums = new KernelSums(buffer.Vectors, mask, Location, PerWidth);

        double[] four = [.. Enumerable.Range(0, 4).Select(lane => products[lane] * products[lane + 4])];
        Assert.Equal(doublings * Math.Log(2) + Math.Log(four[0] * four[1] * (four[2] * four[3])), sums.Log);
        Close.Relative(ys.Sum(y => Math.Log(1 + y * y)), sums.Log, 1e-12);
        Close.Relative(ys.Sum(y => y * y / (1 + y * y)), sums.V, 1e-12);
    }
}
