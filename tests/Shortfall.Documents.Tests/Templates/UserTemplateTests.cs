using Scriban;
using Scriban.Runtime;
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

    [Theory]
    [InlineData("date.now")]
    [InlineData("date['utc_now']")]
    [InlineData("math.random 1 9")]
    [InlineData("object.eval 'math.uuid'")]
    [InlineData("import date; now")]
    [InlineData("(date.parse '2016/01/05').now")]
    [InlineData("date.parse '10:30'")]
    [InlineData("date.parse 'Jan 5 10:30 +0100'")]
    [InlineData("date.parse '05.01' '%d.%m'")]
    [InlineData("date.parse_to_string '10:30:00.1234'")]
    [InlineData("date.add_days '10:30' 1")]
    [InlineData("date.to_string '10:30' '%F'")]
    public void A_template_has_no_clock_and_no_random_numbers(string code) =>
        Assert.Contains("report.md.sbn:1:", Assert.Throws<InputException>(() => Render(code)).Message);

    [Theory]
    [InlineData("date.now")]
    [InlineData("math.random 1 9")]
    public void The_error_says_why_such_a_function_is_missing(string code) =>
        Assert.Contains("has no clock and no random", Assert.Throws<InputException>(() => Render(code)).Message);

    [Theory]
    [InlineData("date.parse '2016/01/05' | date.add_days 1", "06 Jan 2016")]
    [InlineData("date.format = '%F'; date.parse '5 Jan 16'", "2016-01-05")]
    [InlineData("date.parse '17--06--18' pattern: '%d--%m--%y' | date.to_string '%F'", "2018-06-17")]
    [InlineData("date.parse '1970-01-02' | date.to_string '%s %Z'", "86400 +00:00")]
    [InlineData("date.parse_to_string '2021-11-30T20:50:00-02:00' output_pattern: '%R'", "22:50")]
    [InlineData("date.parse_to_string '2016/01/05'", "05 Jan 2016")]
    [InlineData("[3, 1.5] | array.sort | array.first | math.format 'N2'", "1.50")]
    public void Functions_of_their_arguments_alone_work(string code, string printed) =>
        Assert.Equal(printed, Render(code));

    [Fact]
    public void Only_what_reaches_outside_is_taken_from_Scribans_functions()
    {
        var taken = NamesIn(TemplateContext.GetDefaultBuiltinObject()).Except(NamesIn(TemplateFunctions.Create()));

        string[] outside = ["date.now", "date.utc_now", "include", "include_join", "math.random", "math.uuid"];
        Assert.Equal(outside, taken.Order(StringComparer.Ordinal));

        static IEnumerable<string> NamesIn(ScriptObject all) =>
            all.SelectMany(entry =>
                entry.Value is ScriptObject group ? group.Keys.Select(member => $"{entry.Key}.{member}") : [entry.Key]
            );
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

    private string Render(string code)
    {
        folder.Write("report.md.sbn", $"{{{{ {code} }}}}");
        return new Renderer(new TemplateSet(folder.Root)).Render("report.md", model: "text");
    }
}
