using CsCheck;
using Markdig;
using Shortfall.Documents.Text;

namespace Shortfall.Documents.Tests.Text;

public sealed class MarkdownTextTests
{
    [Theory]
    [InlineData("<b>x</b> `<i>` costs $5", @"\<b>x\</b> `<i>` costs <span>\$</span>5")]
    [InlineData(@"\<b> and \\<i> \$", @"\<b> and \\\<i> <span>\$</span>")]
    [InlineData("- *a* <b>\n\n> c <d>", "- *a* \\<b>\n\n> c \\<d>")]
    [InlineData("| a | b |\n|---|---|\n| <i> | 1 |", "| a | b |\n|---|---|\n| \\<i> | 1 |")]
    [InlineData("a | <b> [<c>", @"a | \<b> [\<c>")]
    public void Tags_and_formulas_stay_text_in_markdown(string source, string markdown) =>
        Assert.Equal(markdown, new MarkdownText(source).ToMarkdown());

    [Fact]
    public void No_description_takes_in_what_follows_it()
    {
        string[] pieces =
        [
            "```",
            "````",
            "~~~",
            "<!--",
            "<pre>",
            "<script>",
            "<?",
            "<![CDATA[",
            "- ",
            "> ",
            "  ",
            "\t",
            "\n",
            "\n",
            "\n\n",
            "a",
            "`",
            "[a]: ",
            "|",
            "\\",
            "1. ",
        ];
        var descriptions = Gen.OneOf(pieces).Array[1, 9].Select(chosen => string.Concat(chosen));
        descriptions.ForAll(5000, description =>
        {
            var page = Markdown.ToHtml($"{new MarkdownText(description).ToMarkdown()}\n\n## Next\n");
            Assert.EndsWith("<h2>Next</h2>\n", page, StringComparison.Ordinal);
            Assert.DoesNotContain("<!--", page, StringComparison.Ordinal);
            Assert.DoesNotContain("<script", page, StringComparison.Ordinal);
        });
    }

    [Fact]
    public void Nesting_too_deep_to_parse_is_shown_as_code()
    {
        var text = new MarkdownText(new string('>', 500) + " deep");
        Assert.StartsWith("```\n>>>", text.ToMarkdown(), StringComparison.Ordinal);
        Assert.StartsWith("<pre>", text.ToHtml(), StringComparison.Ordinal);
        Assert.Contains("deep", text.ToLatex(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_page_gets_no_script_and_loads_no_image() =>
        Assert.Equal(
            "<p>&lt;script&gt; <a href=\"\">a</a> <a href=\"https://example.org/b.png\">b</a> &lt;javascript:c&gt;</p>",
            new MarkdownText("<script> [a](javascript:alert) ![b](https://example.org/b.png) <javascript:c>").ToHtml()
        );

    [Fact]
    public void Latex_keeps_the_structure() =>
        Assert.Equal(
            "\\emph{a} \\textbf{b} 5\\% \\textbar{} {[}c\n\n"
                + "\\begin{enumerate}\n\\item \\texttt{d\\_e}\n\\end{enumerate}",
            new MarkdownText("*a* **b** 5% | [c\n\n1. `d_e`").ToLatex()
        );
}
