using Shortfall.Studies.Layout;
using Shortfall.Studies.Reporting;

namespace Shortfall.Studies.Tests.Reporting;

public sealed class QuotesTests
{
    private static readonly Filter Refit = new("method", ["refit"]);
    private static readonly ValueLayout Coverage = new("v", "coverage", [Refit], new("study.yaml", 7, 3));

    // The example's refit covers 0.89, 0.90, ..., 0.94.
    [Fact]
    public void A_share_is_reduced_and_written_as_a_percentage()
    {
        Assert.Equal("89.0%", Text(Coverage with { Reduce = Reduction.Min }));
        Assert.Equal("94%", Text(Coverage with { Reduce = Reduction.Max, Digits = 0 }));
        Assert.Equal("0.915", Text(Coverage with { Reduce = Reduction.Mean, Percent = false }));
    }

    [Fact]
    public void A_published_number_can_be_quoted() => Assert.Equal("97.0%", Text(Coverage with { Published = true }));

    [Fact]
    public void A_value_with_several_results_names_its_place_and_what_to_choose() =>
        Assert.StartsWith(
            "study.yaml:7:3: the value 'v' stands for several results; choose one distribution and one n",
            Assert.Throws<InputException>(() => Text(Coverage)).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void Macros_have_letters_only_and_never_clash()
    {
        var value = Coverage with { Reduce = Reduction.Min };
        var macros = QuotesOf(value with { Name = "n-1" }, value with { Name = "n-one" })
            .All()
            .Select(quote => quote.Macro)
            .ToList();
        Assert.Contains("ExampleNOne", macros);
        Assert.Contains("ExampleNOneAgain", macros);
    }

    private static string Text(ValueLayout value) => QuotesOf(value).Fill("{{ v }}", text => text);

    private static Quotes QuotesOf(params ValueLayout[] values) =>
        new(Examples.Study(), new([], []) { Values = values }, new(Examples.Study().Outline));
}
