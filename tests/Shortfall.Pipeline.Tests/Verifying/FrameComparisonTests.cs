using Shortfall.Graph;
using Shortfall.Pipeline.Verifying;

namespace Shortfall.Pipeline.Tests.Verifying;

public class FrameComparisonTests
{
    [Theory]
    [InlineData(2.5, 2.5000000000000004, true)]
    [InlineData(1e-17, -1e-17, true)]
    [InlineData(double.NaN, double.NaN, true)]
    [InlineData(double.PositiveInfinity, double.PositiveInfinity, true)]
    [InlineData(2.5, 2.5000001, false)]
    [InlineData(2.5e-6, 2.5001e-6, false)]
    [InlineData(2.5, double.NaN, false)]
    [InlineData(2.5, double.PositiveInfinity, false)]
    [InlineData(double.NegativeInfinity, double.PositiveInfinity, false)]
    public void Numbers_may_differ_by_rounding_alone(double stored, double fresh, bool agree) =>
        Assert.Equal(
            agree,
            FrameComparison.ByPosition(Of(("es", new[] { stored })), Of(("es", new[] { fresh }))).Holds
        );

    [Fact]
    public void A_new_column_is_no_difference_and_a_lost_one_is()
    {
        var before = Of(("es", new[] { 1.0 }));
        var after = Of(("es", new[] { 1.0 }), ("var", new[] { 2.0 }));
        Assert.Null(FrameComparison.ByPosition(before, after).Difference);
        Assert.StartsWith(
            "column var is gone",
            FrameComparison.ByPosition(after, before).Difference,
            StringComparison.Ordinal
        );
    }

    private static Frame Of(params (string, Array)[] columns) => new(columns);
}
