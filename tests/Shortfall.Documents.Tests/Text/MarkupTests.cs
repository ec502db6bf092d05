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

    [Theory]
    [InlineData("student-t(df=3.5)", "t(3.5)")]
    [InlineData("student-t(df=4,location=-1,scale=2)", "t(ν = 4, μ = −1, σ = 2)")]
    [InlineData("sum(x=student-t(df=1),y=normal)", "t(1) + Normal")]
    [InlineData("fitted(model=student-t,file=\"data/dax.csv\")", "Fitted Student t (dax.csv)")]
    [InlineData("empirical(file=\"a.csv\",column=\"S&P\")", "Empirical (S&P)")]
    [InlineData("burr(c=2,kind=odd)", "Burr(c = 2, kind = odd)")]
    [InlineData("hansen-t(df=5,skew=-0.3)", "Hansen t(ν = 5, λ = −0.3)")]
    [InlineData("nig(alpha=2,beta=0.5)", "NIG(α = 2, β = 0.5)")]
    [InlineData("ar1(phi=0.5)", "AR(φ = 0.5)")]
    [InlineData("garch(omega=1,alpha=0.5,beta=0,innovation=student-t(df=5))", "GARCH(ω = 1, α = 0.5, β = 0, t(5))")]
    [InlineData("no spec(", "no spec(")]
    public void Distributions_get_their_symbols(string spec, string text) =>
        Assert.Equal(text, Symbols.Of(spec).ToString().Replace('\u00A0', ' '));
}
