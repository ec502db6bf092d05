using System.Text.RegularExpressions;
using Shortfall.Toolchain.Tests.Building;

namespace Shortfall.Toolchain.Tests.Scripts;

/// <summary>Follows docs/revising.md with the page's own functions, manifest and paper.</summary>
public sealed class RevisingTests : IDisposable
{
    private static readonly string Page = File.ReadAllText(Repository.PathOf("docs/revising.md"));

    private readonly ScriptProject project = new();

    public void Dispose() => project.Dispose();

    [Fact]
    public void Each_request_costs_what_the_page_says_and_the_paper_has_the_table()
    {
        var yaml = Blocks("yaml");
        var (study, oneTest, metric) = (yaml[0], yaml[1], yaml[2]);
        var (twoTests, precision, layout) = (yaml[3], yaml[4], yaml[5]);
        project.Write("metric.R", Blocks("r")[0]);
        project.Write("test.R", Blocks("r")[1]);

        Simulated(study + oneTest);
        var kupiec = Rates("Kupiec").Select(row => row["value"]).ToList();
        Assert.Equal(6, kupiec.Count);

        Assert.Equal(0, Simulated(study + oneTest + metric));
        Assert.Equal(6, Results().Count(row => row["metric"] == "bad-path"));

        Simulated(study + twoTests + metric);
        Assert.Equal(kupiec, Rates("Kupiec").Select(row => row["value"]));
        Assert.Contains(Rates("Binomial"), row => row.Number("mcse") > 0.015);

        Simulated(study + twoTests + metric + precision);
        Assert.All(Rates("Binomial").Concat(Rates("Kupiec")), row => Assert.InRange(row.Number("mcse"), 0, 0.015));

        Assert.Equal(0, Simulated(study + twoTests + metric + precision + layout));
        var table = Page.Split("\n\n").Single(block => block.StartsWith('|'));
        Assert.Contains(table, File.ReadAllText(project.Folder.PathOf("reports/power/tables/power.md")));

        project.Folder.Write("paper.tex", Blocks("latex")[0]);
        Finished.Output(project.Folder.Root, "pdflatex", "-interaction=nonstopmode", "paper.tex");
        var paper = Regex.Replace(Finished.Output(project.Folder.Root, "pdftotext", "paper.pdf", "-"), @"\s+", " ");
        Assert.Matches(@"rejects [3-5]\.\d% of right forecasts", paper);
        Assert.Contains("Panel B: Four years", paper);
    }

    private static string[] Blocks(string language) =>
        [.. Page.Split($"```{language}\n").Skip(1).Select(rest => rest.Split("```")[0])];

    /// <summary>Reports the manifest, and counts the simulations that had to run.</summary>
    private int Simulated(string manifest)
    {
        project.Write("power.yaml", manifest);
        return project.Simulated();
    }

    private IReadOnlyList<Dictionary<string, string>> Results() =>
        Reference.ReadCsv(project.Folder.PathOf("reports/power/results.csv"));

    private IEnumerable<Dictionary<string, string>> Rates(string test) =>
        Results().Where(row => row["metric"] == "rejection-rate" && row["test"] == test);
}
