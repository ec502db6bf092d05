using Shortfall.Graph;
using Shortfall.Pipeline.Verifying;

namespace Shortfall.Pipeline.Tests.Verifying;

public class ReplicationComparisonTests
{
    [Theory]
    [InlineData(2.5, 2.5000000000000004, true)]
    [InlineData(1e-17, -1e-17, false)]
    [InlineData(double.NaN, double.NaN, true)]
    [InlineData(double.PositiveInfinity, double.PositiveInfinity, true)]
    [InlineData(2.5, 2.5000001, false)]
    [InlineData(2.5e-6, 2.5001e-6, false)]
    [InlineData(2.5, double.NaN, false)]
    [InlineData(2.5, double.PositiveInfinity, false)]
    [InlineData(double.NegativeInfinity, double.PositiveInfinity, false)]
    public void Numbers_may_differ_by_rounding_alone(double stored, double fresh, bool agree) =>
        Assert.Equal(agree, ReplicationComparison.Of(Of(("es", new[] { stored })), Of(("es", new[] { fresh }))).Holds);

    [Theory]
    [InlineData(1e-20)]
    [InlineData(1e20)]
    public void In_any_unit_a_number_near_zero_is_measured_by_its_column_but_not_by_an_outlier(double unit)
    {
        Frame Starting(double first) => Of(("es", new[] { first * unit, unit, unit, 1e30 * unit }));

        Assert.Equal(Agreement.Rounded, ReplicationComparison.Of(Starting(1e-16), Starting(0)));
        Assert.False(ReplicationComparison.Of(Starting(1e-6), Starting(0)).Holds);
    }

    [Theory]
    [InlineData("code+script", "message", "other words", "", true)]
    [InlineData("code+script", "message", "", "other words", false)]
    [InlineData("code+script", "reason", "other words", "", false)]
    [InlineData("code", "message", "other words", "", false)]
    public void Only_a_scripts_messages_may_be_reworded_and_only_in_their_rows(
        string code,
        string column,
        string first,
        string second,
        bool isAdopted
    )
    {
        string[] fresh = ["words", ""];
        var stored = Of((column, new[] { first, second }));

        var adopted = ScriptWording.Adopt(new Recipe("", Seed: 1, code), stored, Of((column, fresh)));

        Assert.Equal(isAdopted ? first : null, adopted?.Column<string>(column)[0]);
    }

    [Fact]
    public void A_new_column_is_no_difference_and_a_lost_one_is()
    {
        var before = Of(("es", new[] { 1.0 }));
        var after = Of(("es", new[] { 1.0 }), ("var", new[] { 2.0 }));
        Assert.Null(ReplicationComparison.Of(before, after).Difference);
        Assert.StartsWith(
            "column var is gone",
            ReplicationComparison.Of(after, before).Difference,
            StringComparison.Ordinal
        );
    }

    private static Frame Of(params (string, Array)[] columns) => new(columns);
}
