using Shortfall.Documents.Text;

namespace Shortfall.Documents.Tests.Text;

public sealed class NumeralTests
{
    [Theory]
    [InlineData(3.51372, 0.046, "3.51", "0.05")]
    [InlineData(3.51372, 0.0213, "3.514", "0.021")]
    [InlineData(3.51372, 0.096, "3.51", "0.10")]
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
        Assert.Equal(
            (text, errorText),
            (numeral.Inline(), numeral.Error is null ? null : new Numeral("", numeral.Error).Inline())
        );
    }

    [Theory]
    [InlineData(-1234.5, "F2", "−1234", ".50", "-1234.50")]
    [InlineData(-7, "F0", "−7", "", "-7")]
    [InlineData(2.5e-10, "0.000e0", "2", ".500e−10", "2.500e-10")]
    public void A_page_gets_minus_signs_and_the_terminal_hyphens(
        double value,
        string format,
        string whole,
        string fraction,
        string plain
    )
    {
        var numeral = Numeral.Formatted(value, format);
        Assert.Equal((whole, fraction, plain), (numeral.Whole, numeral.Fraction.ToString(), numeral.ToString()));
    }

    [Fact]
    public void Neighbours_share_their_decimals_where_their_errors_allow()
    {
        double[] errors = [0.004, 0.0017, 0.012, 0.006, 0.3];
        var usual = Numeral.UsualDecimals(errors);
        Assert.Equal(
            ["0.004", "0.002", "0.012", "0.006", "0.30"],
            errors.Select(error => Numeral.Of(1, error, usual: usual).Error!.ToString())
        );
    }

    [Fact]
    public void An_error_is_never_rounded_to_zero() =>
        Assert.Equal("<0.01", Numeral.Of(1, 0.004, decimals: 2).Error?.ToString());

    [Fact]
    public void Stated_digits_hold_for_the_value_and_its_error()
    {
        var numeral = Numeral.Of(3.51372, 0.46, decimals: 3);
        Assert.Equal(("3", ".514", "0.460"), (numeral.Whole, numeral.Fraction.ToString(), numeral.Error?.ToString()));
    }
}
