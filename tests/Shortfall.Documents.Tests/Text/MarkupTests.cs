using System.Net;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using CsCheck;
using Markdig;
using Shortfall.Documents.Text;

namespace Shortfall.Documents.Tests.Text;

public sealed class MarkupTests
{
    private static readonly Gen<string> Punctuation = Gen.String[Gen.Char["a1 .-+=)(*_`\\[]<>|&$~#!:;'\"^{}%"], 1, 8];

    [Fact]
    public void Any_text_comes_back_from_a_markdown_paragraph() =>
        Punctuation
            .Where(text => text.Trim() != "")
            .ForAll(3000, text =>
            {
                var html = Markdown.ToHtml(
                    Markup.Markdown(text),
                    new MarkdownPipelineBuilder().UsePipeTables().UseMathematics().Build()
                );
                Assert.Equal(text.Trim(), WebUtility.HtmlDecode(Regex.Replace(html, "</?(p|span)>", "")).Trim());
            });

    [Fact]
    public void Control_characters_cannot_break_an_svg_file() =>
        Assert.Equal("a b c<", XElement.Parse($"<text>{Markup.Svg("a\u0001b\nc<")}</text>").Value);

    [Theory]
    [InlineData("a--b", "a-{}-b")]
    [InlineData("[x]*", "{[}x{]}{*}")]
    [InlineData("θ\u0302 e\u0301", @"$\hat{\theta}$ \'{e}")]
    [InlineData("Guttulsrød", "Guttulsrød")]
    [InlineData("中😀", @"\allowbreak{[}U+4E2D{]}\allowbreak{[}U+1F600{]}")]
    public void Latex_gets_what_pdflatex_can_set(string text, string latex) => Assert.Equal(latex, Markup.Latex(text));
}
