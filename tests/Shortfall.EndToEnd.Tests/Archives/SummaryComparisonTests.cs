using Shortfall.Pipeline.Verifying;
using Shortfall.Studies.Results;

namespace Shortfall.EndToEnd.Tests.Archives;

public sealed class SummaryComparisonTests
{
    private static readonly Cell Cell = Cell.Of(("n", 100));
    private static readonly Result Mse = new(
        Cell,
        "historical",
        "mse",
        Value: 2.5,
        Mcse: 0.1,
        Replications: 90,
        Failures: 10
    );
    private static readonly FailureCount Failure = new(Cell, "historical", "no fit", Count: 10, Total: 100);
    private static readonly CurvePoint Point = new(Cell, "historical", Curves.Quantiles, X: 0.5, Y: 3);

    [Fact]
    public void A_row_may_be_added_even_with_a_new_axis_but_not_lost()
    {
        var added = Mse with { Cell = Cell.With("test", "kupiec"), Metric = "rejection-rate" };

        Assert.True(Compare(Table(Mse), Table(added, Mse)).IsExact);
        Assert.False(Compare(Table(added, Mse), Table(Mse)).Holds);
        Assert.False(Compare(Table(Mse, Mse with { Metric = "mae" }), Table(Mse)).Holds);
    }

    [Fact]
    public void A_mark_may_be_added_or_removed_and_is_then_unconfirmed()
    {
        var best = Mse with { Marks = Marks.Best };
        var bestAndMore = Mse with { Marks = Marks.Best | Marks.InfiniteError };

        Assert.True(Compare(Table(best), Table(bestAndMore)).IsExact);
        Assert.True(Compare(Table(bestAndMore), Table(best)).IsExact);
        Assert.NotNull(Compare(Table(bestAndMore), Table(best)).Doubt);
    }

    [Fact]
    public void A_failure_may_be_reworded_but_not_recounted()
    {
        Assert.True(Compare(Table(Failure), Table(Failure with { Reason = "the fit failed" })).IsExact);
        Assert.False(Compare(Table(Failure), Table(Failure with { Count = 11 })).Holds);
    }

    [Fact]
    public void A_recomputed_row_vouches_for_one_archived_row_only()
    {
        var other = Point with { X = 0.75 };

        Assert.True(Compare(Table(Point, other), Table(other, Point)).IsExact);
        Assert.False(Compare(Table(Point, Point), Table(Point, other)).Holds);
    }

    [Fact]
    public void Numbers_that_change_places_are_a_difference()
    {
        var stored = Table(Mse, Mse with { Method = "normal", Value = 1 });
        var fresh = Table(Mse with { Value = 1 }, Mse with { Method = "normal" });

        Assert.False(Compare(stored, fresh).Holds);
    }

    [Fact]
    public void Rounding_is_counted_apart() =>
        Assert.Equal(Agreement.Rounded, Compare(Table(Mse), Table(Mse with { Value = Math.BitIncrement(2.5) })));

    [Theory]
    [InlineData(1e-20)]
    [InlineData(1)]
    [InlineData(1e20)]
    public void In_any_unit_a_number_near_zero_is_measured_by_its_error_or_by_its_metric(double unit)
    {
        Agreement Of(double stored, double fresh, double error) => Compare(With(stored, error), With(fresh, error));

        SummaryTable With(double value, double error) =>
            Table(
                Mse with
                {
                    Metric = "bias",
                    Value = value * unit,
                    Mcse = error * unit,
                },
                Mse with
                {
                    Metric = "bias",
                    Method = "normal",
                    Value = unit,
                    Mcse = 0,
                },
                Mse with
                {
                    Value = 1e30,
                }
            );

        Assert.Equal(Agreement.Rounded, Of(stored: 1e-16, fresh: -1e-16, error: 0.01));
        Assert.Equal(Agreement.Noise, Of(stored: 1e-16, fresh: 0, error: 0));
        Assert.False(Of(stored: 1e-6, fresh: 0, error: 0.01).Holds);
        Assert.False(Of(stored: 1e-12, fresh: 1e-13, error: 0).Holds);
    }

    private static Agreement Compare(SummaryTable stored, SummaryTable fresh) =>
        SummaryComparison.OfOtherCode(stored.ToFrame(), fresh.ToFrame());

    private static SummaryTable Table(params object[] rows)
    {
        var table = new SummaryTable();
        table.Results.AddRange(rows.OfType<Result>());
        table.Failures.AddRange(rows.OfType<FailureCount>());
        table.Curves.AddRange(rows.OfType<CurvePoint>());
        return table;
    }
}
