using Shortfall.Pipeline.Verifying;

namespace Shortfall.EndToEnd.Tests.Archives;

public sealed class ResultFileComparisonTests
{
    private const string Header = "n,method,metric,value,replications,verdict\n";
    private const string Stored = Header + "100,\"a, b\",mse,1.2345678,99999999,agrees\n";

    [Theory]
    [InlineData(Stored + "100,\"a, b\",mae,1,99999999,agrees\n")]
    [InlineData(Header + "100,\"a, b\",mse,1.2345678,99999999,inconclusive\n")]
    [InlineData(Header + "100,\"a, b\",mse,1.2345679,99999999,agrees\n")]
    [InlineData("n,test,method,metric,value,note,replications,verdict\n100,,\"a, b\",mse,1.2345678,x,99999999,agrees")]
    public void A_later_version_may_add_rows_columns_and_verdicts_and_round_differently(string fresh) =>
        Assert.Null(Difference(Stored, fresh));

    [Theory]
    [InlineData("1.2345678", "1.2345676", "value is '1.2345678'")]
    [InlineData("1.2345678", "", "value is '1.2345678'")]
    [InlineData("1.2345678", "Inf", "value is '1.2345678'")]
    [InlineData("99999999", "99999998", "replications is")]
    [InlineData("agrees", "differs", "verdict is 'agrees'")]
    [InlineData("mse", "mae", "the row for 100 a, b mse is gone")]
    [InlineData("100,", "200,", "the row for 100 a, b mse is gone")]
    [InlineData("replications", "runs", "column replications is gone")]
    public void A_changed_or_vanished_number_is_named(string old, string edited, string difference) =>
        Assert.Contains(difference, Difference(Stored, Stored.Replace(old, edited)), StringComparison.Ordinal);

    [Theory]
    [InlineData("")]
    [InlineData("method\nours")]
    [InlineData(Header + "100,short")]
    [InlineData(Header + "100,\"open")]
    public void An_archived_file_that_is_no_table_of_results_is_a_difference(string stored) =>
        Assert.NotNull(Difference(stored, Stored));

    [Fact]
    public void A_small_number_needs_as_many_right_digits_as_any() =>
        Assert.NotNull(Difference(Stored.Replace("1.2345678", "3e-20"), Stored.Replace("1.2345678", "3e-21")));

    [Fact]
    public void A_verdict_that_this_version_refines_is_not_confirmed() =>
        Assert.NotNull(Compare(Stored, Stored.Replace("agrees", "inconclusive")).Doubt);

    [Fact]
    public void An_inconclusive_comparison_may_come_to_agree_but_not_to_differ()
    {
        var stored = Stored.Replace("agrees", "inconclusive");
        Assert.NotNull(Compare(stored, Stored).Doubt);
        Assert.NotNull(Difference(stored, Stored.Replace("agrees", "differs")));
    }

    private static string? Difference(string stored, string fresh) => Compare(stored, fresh).Difference;

    private static Agreement Compare(string stored, string fresh)
    {
        using var folder = new ScratchFolder();
        return ResultFileComparison.Of(folder.Write("stored.csv", stored), folder.Write("fresh.csv", fresh));
    }
}
