using System.Text;
using Shortfall.Documents.Templates;
using Shortfall.Pipeline.Reports;
using Shortfall.Studies.Reporting;
using Shortfall.Studies.Results;

namespace Shortfall.Pipeline.Tests.Reports;

public sealed class ReportIndexTests : IDisposable
{
    private const string Hostile = @"S&P 97.5% t_3 | <b>α</b> $x^2$ \input{a} =1+1";

    private readonly ScratchFolder folder = new();

    public ReportIndexTests()
    {
        folder.Write(
            "b (old)/summary.json",
            new ReportSummary(Hostile, "coverage", "Too short.", 1000, new VerdictCounts(9, 2, 12)).ToJson()
        );
        folder.Write(
            "a/summary.json",
            new ReportSummary("Inversion", "density", "Exact to 12 digits.", 0, null).ToJson()
        );
    }

    [Theory]
    [InlineData("README.md")]
    [InlineData("index.html")]
    public Task The_index_is_as_it_was(string name) =>
        Verifier.Verify(Files()[name]).UseDirectory("Snapshots").UseFileName($"index-{name}");

    [Theory]
    [InlineData("")]
    [InlineData("[1]")]
    [InlineData("{\"format\": 1}")]
    [InlineData("{\"format\": 2, \"title\": \"t\", \"kind\": \"k\", \"headline\": \"h\"}")]
    public void A_folder_without_a_summary_of_this_format_is_not_listed(string json)
    {
        var before = new ReportIndex(folder.Root).Digest;
        folder.Write("other/summary.json", json);
        Assert.Equal(before, new ReportIndex(folder.Root).Digest);
    }

    [Fact]
    public void A_new_headline_changes_the_digest()
    {
        var before = new ReportIndex(folder.Root).Digest;
        folder.Write("a/summary.json", new ReportSummary("Inversion", "density", "Wrong.", 0, null).ToJson());
        Assert.NotEqual(before, new ReportIndex(folder.Root).Digest);
        Assert.Equal("Wrong.", ReportSummary.Read(folder.PathOf("a"))?.Headline);
    }

    [Fact]
    public void Only_an_index_may_be_replaced()
    {
        Assert.All(Files(), file => Assert.True(ReportIndex.MayReplace(folder.Write(file.Key, file.Value))));
        Assert.False(ReportIndex.MayReplace(folder.Write("README.md", "# My thesis")));
    }

    public void Dispose() => folder.Dispose();

    private Dictionary<string, string> Files() =>
        new ReportIndex(folder.Root)
            .Files(new TemplateSet(folder: null))
            .ToDictionary(file => file.Path, file => Encoding.UTF8.GetString(file.Content));
}
