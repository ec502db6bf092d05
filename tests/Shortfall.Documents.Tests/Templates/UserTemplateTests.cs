using Shortfall.Documents.Templates;

namespace Shortfall.Documents.Tests.Templates;

public sealed class UserTemplateTests : IDisposable
{
    private readonly ScratchFolder folder = new();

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
}
