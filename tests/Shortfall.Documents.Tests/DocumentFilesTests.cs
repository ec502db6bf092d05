using System.Text;
using Shortfall.Documents.Figures;
using Shortfall.Documents.Tables;
using Shortfall.Documents.Text;

namespace Shortfall.Documents.Tests;

public sealed class DocumentFilesTests
{
    private static readonly Document Example = new()
    {
        Name = "my test",
        Title = "<b> & 5%",
        Headline = "Headline.",
        LeadingTables = [TableNamed("first")],
        Figures = [Draw("series")],
        Tables = [TableNamed("second")],
        Failures = TableNamed("failures"),
        Published = new PublishedSection(1, 0, 1, "Summary.", "Sources.", [TableNamed("agreement")]),
        Methods = TableNamed("methods"),
        Csv = "x\n1\n",
    };

    private static readonly string[] TableNames = ["first", "second", "failures", "agreement", "methods"];

    private static readonly Dictionary<string, string> Files = DocumentFiles
        .Of(Example)
        .ToDictionary(file => file.Path, file => Encoding.UTF8.GetString(file.Content));

    [Fact]
    public void A_document_is_written_in_every_format_and_its_text_stays_text()
    {
        Assert.Contains("<h1>&lt;b&gt; &amp; 5%</h1>", Files["report.html"]);
        Assert.Contains("(figures/series.svg)", Files["report.md"]);
        Assert.Contains(@"\input{figures/series}", Files["report.tex"]);
        Assert.Contains(@"a\_", Files["tables/methods.tex"]);
        Assert.Contains("2024-01", Files["figures/series.svg"]);
    }

    [Fact]
    public void Tables_are_numbered_in_reading_order() =>
        Assert.All(TableNames, (name, index) => Assert.Contains($"**Table {index + 1}.** {name}", Files["report.md"]));

    [Fact]
    public void A_label_is_safe_whatever_the_name_of_the_document() =>
        Assert.Contains(@"\label{tab:my-test:first}", Files["tables/first.tex"]);

    private static Table TableNamed(string name)
    {
        Phrase[] row = ["a_b"];
        return Table.OfText(name, caption: name, [new Stub("Method")], [row]);
    }

    private static Figure Draw(string name)
    {
        var overTime = new TimeFigure([new DateTime(2024, 1, 1), new DateTime(2024, 2, 1)]);
        return overTime.Draw(name, "Caption.", "Value", [new Trace("x", TimeFigure.Background, [1, 2])]);
    }
}
