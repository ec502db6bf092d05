using System.Text.RegularExpressions;
using Shortfall.Studies;

namespace Shortfall.EndToEnd.Tests.Manual;

/// <summary>
/// Gives every YAML block of the manual to the manifest reader. A block with the key <c>kind</c> is a whole manifest.
/// Any other block is a fragment, and must be valid as a preset of one of the studies below.
/// </summary>
public sealed class YamlExampleTests : IDisposable
{
    private const string AccuracyStudy = """
        kind: accuracy
        replications: 100
        grid: { distribution: student-t(df=4), n: [250, 500], level: [0.99, 0.995] }
        methods: { Historical: historical, Kernel: kernel }
        published: published.csv
        """;

    private const string CoverageStudy = """
        kind: coverage
        replications: 100
        grid: { distribution: student-t(df=4), n: [250, 500], level: 0.99 }
        methods: { parametric: percentile(model=student-t), nonparametric: percentile }
        """;

    private const string BacktestStudy = """
        kind: backtest
        replications: 100
        grid: { distribution: student-t(df=4), n: [250, 1000], level: 0.975 }
        methods: { Oracle: oracle, Historical: historical, EWMA: ewma }
        tests: { Kupiec: kupiec, Binomial: traffic-light }
        metrics: { bad-path: 'script(file="metric.R", function="bad_path")' }
        """;

    private static readonly string[] Studies = [AccuracyStudy, CoverageStudy, BacktestStudy];

    private readonly ScratchFolder folder = new();

    public YamlExampleTests()
    {
        var prices = Enumerable.Range(0, 60).Select(day => Math.Round(100 + (5 * Math.Sin(day * day)), 2));
        folder.Write("prices.csv", $"Adj Close\n{string.Join('\n', prices)}\n");
        folder.Write(
            "published.csv",
            "distribution,n,level,method,metric,value\nstudent-t(df=4),250,0.99,Kernel,mse,1\n"
        );
    }

    public static TheoryData<string> PagesWithYaml =>
        [.. ManualPage.All.Where(page => page.Examples("yaml").Any()).Select(page => page.Name)];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(PagesWithYaml))]
    public void Every_example_is_valid(string name)
    {
        // An example may name prices.csv, and scripts that hold the R or Python functions of its own page.
        var page = new ManualPage(name);
        foreach (var script in new[] { "mine.R", "metric.R", "test.R" })
            folder.Write(script, Functions(page, language: "r", keyword: "function("));
        folder.Write("mine.py", Functions(page, language: "python", keyword: "def "));

        foreach (var example in page.Examples("yaml").Where(example => !MixesKinds(example)))
        {
            var error = ErrorIn(example.Text);
            Assert.True(error is null, $"{example.Place}: {error}");
        }
    }

    [Theory]
    [InlineData("kind: accuracy", "is missing")]
    [InlineData("sead: 1", "sead")]
    [InlineData("grid: { distribution: student-t(nu=4) }", "nu")]
    [InlineData("tables: [{ name: errors, metrics: rsme }]", "rsme")]
    public void A_slip_is_noticed(string yaml, string cause) =>
        Assert.Contains(cause, ErrorIn(yaml), StringComparison.Ordinal);

    // The example of figures in docs/reports.md has one for coverage and one for accuracy, which no study can take.
    private static bool MixesKinds(CodeExample example) =>
        example.Text.Contains("type: line, metric: coverage", StringComparison.Ordinal)
        && example.Text.Contains("type: histogram", StringComparison.Ordinal);

    private static string Functions(ManualPage page, string language, string keyword)
    {
        var blocks = page.Examples(language).Select(example => example.Text);
        return string.Join("\n\n", blocks.Where(block => block.Contains(keyword, StringComparison.Ordinal)));
    }

    /// <summary>Null if the example is valid.</summary>
    private string? ErrorIn(string yaml)
    {
        if (Regex.IsMatch(yaml, "^kind:", RegexOptions.Multiline))
            return ErrorInManifest(yaml, preset: null);

        var indented = Regex.Replace(yaml, "^", "    ", RegexOptions.Multiline);
        var errors = Studies
            .Select(study => ErrorInManifest($"{study}\npresets:\n  fragment:\n{indented}\n", preset: "fragment"))
            .ToList();
        return errors.Contains(null) ? null : string.Join("\nor ", errors);
    }

    private string? ErrorInManifest(string manifest, string? preset)
    {
        try
        {
            StudyReader.Read(folder.Write("example.yaml", manifest), preset, displayPath: "example.yaml");
            return null;
        }
        catch (InputException exception)
        {
            return exception.Message;
        }
    }
}
