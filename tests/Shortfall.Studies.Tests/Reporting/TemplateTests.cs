using Shortfall.Data;
using Shortfall.Documents.Templates;

namespace Shortfall.Studies.Tests.Reporting;

public sealed class TemplateTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    [Fact]
    public void An_override_replaces_its_template_within_the_others_and_its_text_is_escaped()
    {
        folder.Write("table.md.sbn", "\uFEFFMine:\r\n{{ table.caption }}");
        folder.Write("style.css.sbn", "body { color: teal }");
        var files = Render();
        Assert.Contains("Mine:\nWins of a\\_b.", files["report.md"], StringComparison.Ordinal);
        Assert.Contains("color: teal", files["report.html"], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("{{ \"Title: \" + report.title }}", @"Title: Intervals, a\_b")]
    [InlineData("{{ report.title | string.upcase }}", @"INTERVALS, A\_B")]
    public void Text_is_escaped_before_a_template_works_on_it(string template, string expected)
    {
        folder.Write("report.md.sbn", template);
        Assert.Equal(expected, Render()["report.md"]);
    }

    [Theory]
    [InlineData("report.md.sbn", "one\n{{ report.titel }}", ":2:")]
    [InlineData("report.tex.sbn", "\n\n{{ repot }}", ":3:4:")]
    [InlineData("table.html.sbn", "\n{{ table.whole.rows[99] }}", ":2:")]
    [InlineData("figure.md.sbn", "\n{{ 1 + }}", ":2:")]
    [InlineData("table.md.sbn", "{{ table }}", ":1:")]
    [InlineData("reprot.md.sbn", "", ": unknown template 'reprot.md.sbn'; did you mean 'report.md.sbn'?")]
    public void An_error_names_the_file_and_the_line(string name, string template, string place)
    {
        folder.Write(name, template);
        Assert.Contains(name + place, Assert.Throws<InputException>(Render).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("while true; end")]
    [InlineData("while true; report; end")]
    [InlineData("func again; again; end; again")]
    [InlineData("text = 'x'; while true; text = text + text; end")]
    [InlineData("text = ''; while true; text = text + 'x'; end")]
    [InlineData("list = [1]; while true; list = array.concat list list; end")]
    [InlineData("number = 3; while true; number = number * number; end")]
    [InlineData("list = []; list[0] = list; list")]
    public void A_template_without_end_is_stopped_with_its_name_and_line(string code)
    {
        folder.Write("report.md.sbn", $"Title\n{{{{ {code} }}}}");
        var renderer = new Renderer(new TemplateSet(folder.Root)) { Steps = 50_000 };
        var error = Assert.Throws<InputException>(() => renderer.Render("report.md", model: "text"));
        Assert.Contains("report.md.sbn:2:", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void The_digest_follows_the_text_of_templates_and_nothing_else()
    {
        folder.Write("notes.txt", "no template");
        Assert.Equal(new TemplateSet(null).Digest, new TemplateSet(folder.Root).Digest);
        string DigestWith(string text) =>
            new TemplateSet(Path.GetDirectoryName(folder.Write("report.md.sbn", text))).Digest;
        Assert.Equal(DigestWith("a\n"), DigestWith("a\r\n"));
        Assert.NotEqual(DigestWith("a\n"), DigestWith("b\n"));
    }

    [Fact]
    public void The_manual_lists_every_template()
    {
        var manual = File.ReadAllText(Repository.PathOf("docs/templates.md"));
        Assert.All(TemplateSet.BuiltInFiles, name => Assert.Contains($"`{name}`", manual, StringComparison.Ordinal));
    }

    public void Dispose() => folder.Dispose();

    private Dictionary<string, string> Render() =>
        Examples.Render(Examples.Study("a_b"), Examples.Layout(), folder.Root);
}
