using System.Text.RegularExpressions;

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
    [InlineData("report")]
    [InlineData("report.published")]
    [InlineData("table")]
    [InlineData("figure")]
    public void Every_member_that_the_manual_lists_can_be_read(string variable)
    {
        var row = File.ReadLines(Repository.PathOf("docs/templates.md"))
            .Single(line => line.StartsWith($"| `{variable}` |", StringComparison.Ordinal));
        var withoutRemarks = Regex.Replace(row.Split('|')[2], @"\(.*?\)", "");
        var members = Regex.Matches(withoutRemarks, @"`(\w+)`").Select(match => match.Groups[1].Value).ToList();
        var reads = members.Select(member => $"{{{{ read = {variable}.{member} }}}}");
        folder.Write($"{variable.Split('.')[0]}.md.sbn", string.Concat(reads) + "All were read.");

        Assert.NotEmpty(members);
        Assert.Contains("All were read.", Render()["report.md"], StringComparison.Ordinal);
    }

    public void Dispose() => folder.Dispose();

    private Dictionary<string, string> Render() =>
        Examples.Render(Examples.Study("a_b"), Examples.Layout(), folder.Root);
}
