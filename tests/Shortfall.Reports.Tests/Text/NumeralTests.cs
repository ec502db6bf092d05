using Shortfall.Reports.Text;

namespace Shortfall.Reports.Tests.Text;

public sealed class NumeralTests
{
    [Theory]
    [InlineData(3.51372, 0.046, "3.51", "0.05")]
    [InlineData(3.51372, 0.0213, "3.514", "0.021")]
    [InlineData(3.51372, 0.0996, "3.51", "0.10")]
    [InlineData(-1234.5678, 56, "−1235", "56")]
    [InlineData(-0.0004, 0.04, "0.00", "0.04")]
    [InlineData(0.641512, 0, "0.6415", null)]
    [InlineData(12345.6, 0, "12346", null)]
    [InlineData(0, 0, "0", null)]
    [InlineData(2.46e-12, 0, "2.5×10⁻¹²", null)]
    [InlineData(4.321e7, 6e5, "4.32×10⁷", "6×10⁵")]
    [InlineData(1.5, double.PositiveInfinity, "1.500", null)]
    [InlineData(double.NaN, 0, "–", null)]
    public void Digits_suit_the_error(double value, double error, string text, string? errorText)
    {
        var numeral = Numeral.Of(value, error);
        Assert.Equal((text, errorText), (Words.Inline(numeral), numeral.Error is null ? null : Words.Inline(new("", numeral.Error))));
    }

    [Fact]
    public void Shares_have_three_decimals_unless_their_error_is_smaller()
    {
        Assert.Equal("0.700", Numeral.Of(0.7, 0.04, isShare: true).Value.ToString());
        Assert.Equal("0.0101", Numeral.Of(0.01012, 0.0003, isShare: true).Value.ToString());
    }

    [Fact]
    public void Stated_digits_hold_for_the_value_and_its_error()
    {
        var numeral = Numeral.Of(3.51372, 0.46, decimals: 3);
        Assert.Equal(("3", ".514", "0.460"), (numeral.Whole, numeral.Fraction.ToString(), numeral.Error?.ToString()));
    }
}
