using System.Globalization;
using CsCheck;
using Shortfall.Data.Fields;
using static Shortfall.Data.Tests.Files;

namespace Shortfall.Data.Tests;

public class NumberTests
{
    [Theory]
    [InlineData("1234.5", 1234.5)]
    [InlineData("1,234.5", 1234.5)]
    [InlineData("1.234,5", 1234.5)]
    [InlineData("1\u202F234,5", 1234.5)]
    [InlineData("1'234.5", 1234.5)]
    [InlineData("12,34,567", 1234567)]
    [InlineData("1.234.567", 1234567)]
    [InlineData("-.5", -0.5)]
    [InlineData("5.", 5)]
    [InlineData("−0,5", -0.5)]
    [InlineData("0.5-", -0.5)]
    [InlineData("($1,234.50)", -1234.5)]
    [InlineData("-US$ 3", -3)]
    [InlineData("12,50 €", 12.5)]
    [InlineData("Fr. 12.50", 12.5)]
    [InlineData("12.5 EUR", 12.5)]
    [InlineData("+1.19 %", 0.0119)]
    [InlineData("1,5E-03", 0.0015)]
    public void A_number_is_read_in_any_usual_spelling(string text, double expected)
    {
        Assert.True(NumberParser.TryParse(text, out var number));
        Assert.Equal(expected, number.Value);
    }

    [Theory]
    [InlineData("12abc")]
    [InlineData("1.2M")]
    [InlineData("1,2,3")]
    [InlineData("1.2.3")]
    [InlineData("1,23.4")]
    [InlineData("1 2")]
    [InlineData("01.02.2024")]
    [InlineData("2024-01")]
    [InlineData("--1")]
    [InlineData("(1")]
    [InlineData("<0.01")]
    [InlineData("1e999")]
    [InlineData("inf")]
    public void What_only_resembles_a_number_is_not_one(string text) =>
        Assert.False(NumberParser.TryParse(text, out _));

    [Fact]
    public void Every_double_reads_back_to_the_same_bits() =>
        Gen
            .Double.Where(double.IsFinite)
            .ForAll(2000, value =>
                Assert.True(
                    NumberParser.TryParse(value.ToString("R", CultureInfo.InvariantCulture), out var number)
                        && number.Value == value
                )
            );

    [Fact]
    public void Short_decimals_round_as_in_the_framework() =>
        Gen.Double[-1e6, 1e6]
            .Select(Gen.Int[0, 12])
            .ForAll(2000, given =>
            {
                var text = given.Item1.ToString($"F{given.Item2}", CultureInfo.InvariantCulture);
                Assert.True(NumberParser.TryParse(text.Replace('.', ','), out var number));
                Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), number.Value);
            });

    [Theory]
    [InlineData("a;loss\nx;1.234\ny;2,5", 1234, 2.5)]
    [InlineData("a;loss\nx;1.234\ny;2.5", 1.234, 2.5)]
    [InlineData("a;loss\nx;2.5\ny;1,234", 2.5, 1234)]
    [InlineData("a;loss\n0,5;1.234\n0,25;2.500", 1234, 2500)]
    [InlineData("loss\n1,5\n2,25", 1.5, 2.25)]
    [InlineData("loss\n1,234.5\n999", 1234.5, 999)]
    [InlineData("loss\n1 234,5\n2 000,5", 1234.5, 2000.5)]
    public void Other_values_settle_the_decimal_mark(string text, double first, double second) =>
        Assert.Equal([first, second], Read(text, new() { Columns = ["loss"] }).Only().Values);

    [Fact]
    public void The_value_that_settles_the_decimal_mark_may_come_very_late()
    {
        var values = Read("a;loss\n" + string.Concat(Enumerable.Repeat("x;1.234\n", 5000)) + "x;0,5").Only().Values;
        Assert.Equal([1234, 1234, 0.5], [values[0], values[^2], values[^1]]);
    }

    [Theory]
    [InlineData("a,loss\nx,\"1,234\"\ny,\"2,500\"", "f:2: the comma in '1,234'", 1.234)]
    [InlineData("a;loss\nx;1.234\ny;2.500", "f:2: the point in '1.234'", 1234)]
    [InlineData("loss\n1.234\n987", "f:2: the point in '1.234'", 1234)]
    [InlineData("12,5\n17,25\n3,5", "f:1: '12,5' may be one number", 12.5)]
    [InlineData("1,5\n2,3\n3,9", "f:1: '1,5' may be one number", 1.5)]
    public void An_open_decimal_mark_is_asked_for(string text, string start, double withComma)
    {
        Assert.StartsWith(start, Refusal(text, AsLosses));
        Assert.Contains("--decimal comma", Refusal(text, AsLosses));
        Assert.Equal(withComma, Read(text, AsLosses with { DecimalMark = DecimalMark.Comma }).Only().Values[0]);
    }

    [Fact]
    public void Three_decimals_throughout_are_read_as_decimals_and_that_is_said()
    {
        var data = Read("loss\n1.234\n2.500");
        Assert.Equal([1.234, 2.5], data.Only().Values);
        Assert.Contains("--decimal comma", Assert.Single(data.Assumptions));
    }

    [Theory]
    [InlineData(
        "a;loss\nx;1,5\ny;2.5",
        "f:3: '2.5' in column 'loss' is written for a decimal point, unlike '1,5' (line 2)."
    )]
    [InlineData(
        "return\n1.5%\n-0.02",
        "f:3: column 'return' has '1.5%' (line 2) with a percent sign and '-0.02' (line 3) without."
    )]
    public void Mixed_spellings_are_refused(string text, string start) => Assert.StartsWith(start, Refusal(text));

    [Fact]
    public void A_number_that_stands_for_a_missing_value_is_pointed_out() =>
        Assert.Contains("-99.99 at line 3", Assert.Single(Read("r\n1.5\n-99.99\n-2").AllWarnings()));
}
