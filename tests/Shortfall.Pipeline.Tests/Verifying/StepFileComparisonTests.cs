using System.Text;
using Shortfall.Pipeline.Verifying;

namespace Shortfall.Pipeline.Tests.Verifying;

public class StepFileComparisonTests
{
    [Theory]
    [InlineData("2.0000000001e-20", true)]
    [InlineData("2e-19", false)]
    [InlineData("2e-20,1", false)]
    [InlineData("2e-20\n", false)]
    public void A_small_number_needs_as_many_right_digits_as_any(string stored, bool holds)
    {
        var agreement = Compare($"n,mse\n100,3e-20\n200,{stored}", "n,mse\r\n100,3e-20\r\n200,2e-20");

        Assert.Equal(holds, agreement.Holds);
        Assert.Null(agreement.Doubt);
    }

    [Fact]
    public void A_number_that_is_as_good_as_zero_in_its_column_passes_unconfirmed() =>
        Assert.Equal(Agreement.Noise, Compare("a,0.5\nb,1e-17", "a,0.5\nb,0"));

    private static Agreement Compare(string stored, string fresh) =>
        StepFileComparison.Of("table.csv", Encoding.UTF8.GetBytes(stored), Encoding.UTF8.GetBytes(fresh));
}
