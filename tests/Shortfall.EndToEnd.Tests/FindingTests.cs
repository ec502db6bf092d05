using Shortfall.Statistics;

namespace Shortfall.EndToEnd.Tests;

/// <summary>What leads a report, and what its tables say about the truth.</summary>
public sealed class FindingTests : IDisposable
{
    private const string Study = """
        kind: accuracy
        replications: 50
        grid: { distribution: normal, n: [100, 200], level: 0.975 }
        methods: { a: historical, b: normal }

        """;

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_finding_leads_the_report_and_the_index_with_computed_values()
    {
        var report = Report(
            """
            finding: |
              The ES is {{es}}
              in {{cells}} *cells*.
            values:
              es: { metric: truth, method: a, n: 100, digits: 3 }
            """
        );

        const string Finding = @"The ES is −2.338 in 2 \*cells\*.";
        Assert.Contains($"**{Finding}**\n\n- “", report, StringComparison.Ordinal);
        Assert.Contains(Finding, File.ReadAllText(folder.PathOf("reports/README.md")), StringComparison.Ordinal);
    }

    [Fact]
    public void A_value_of_the_manifest_takes_the_place_of_the_kind_s_own()
    {
        var report = Report("finding: It is {{cells}}.\nvalues: { cells: { metric: truth, reduce: min, digits: 1 } }");
        Assert.Contains("**It is −2.3.**", report, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("lower", "A positive bias understates the risk.", "−2.33")]
    [InlineData("upper", "A negative bias understates the risk.", "2.33")]
    public void The_table_of_bias_shows_the_truth_once_a_row_and_says_what_the_sign_means(
        string tail,
        string note,
        string truth
    )
    {
        Report($"tail: {tail}");
        var table = File.ReadAllText(folder.PathOf("reports/s/tables/bias.tex")).Replace("&.", ".").Replace("$-$", "−");

        Assert.Contains(note, table, StringComparison.Ordinal);
        Assert.Equal(2, table.Split($"& {truth}").Length - 1);
    }

    [Fact]
    public void A_finding_gives_way_to_the_computed_one_under_a_preset_that_lacks_its_cells()
    {
        const string Keys = """
            finding: The ES is {{es}}.
            values: { es: { metric: truth, method: a, n: 200 } }
            presets: { small: { grid: { n: 100 } } }
            """;
        Assert.Contains("**The ES is −2.338.**", Report(Keys), StringComparison.Ordinal);

        folder.Run("report", "--preset", "small", "--out", "small").Succeeded();
        var report = File.ReadAllText(folder.PathOf("small/s/report.md"));
        Assert.Contains("**The root mean squared error is", report, StringComparison.Ordinal);
        Assert.DoesNotContain("The ES is", report, StringComparison.Ordinal);
    }

    // The normal's ES is −2.063 at level 0.95 and −2.338 at level 0.975.
    [Theory]
    [InlineData("rows: [level, method], columns: n", "| Level | Method | True value | Bias", "| 0.95 | a | −2.063 |")]
    [InlineData("rows: [n, method], columns: level", "| True value, level 0.95 |", "|  | b | −2.063 | −2.338 |")]
    public void The_truth_has_a_column_for_each_of_its_values_in_a_row(string shape, string header, string row)
    {
        var table = $"tables: [{{ name: t, metrics: [truth, bias], {shape} }}]";
        folder.Write("experiments/s.yaml", Study.Replace("level: 0.975", "level: [0.95, 0.975]") + table);
        folder.Run("report").Succeeded();
        var report = File.ReadAllText(folder.PathOf("reports/s/report.md")).Replace('\u00A0', ' ');

        Assert.Contains(header, report, StringComparison.Ordinal);
        Assert.Contains(row, report, StringComparison.Ordinal);
    }

    [Fact]
    public void A_study_of_a_clustered_file_says_so_and_another_order_of_its_rows_only_renders()
    {
        const string Caveat = "Volatility clusters in r.csv";
        var path = Catalog.Process("garch(omega=0.02,alpha=0.15,beta=0.83)").Draw(1000, seed: 1);
        var shuffled = Enumerable.Range(0, 1000).Select(i => path[i * 387 % 1000]);
        folder.Write(
            "experiments/s.yaml",
            Study.Replace("distribution: normal", "distribution: 'empirical(file=\"r.csv\",as=returns)'")
        );

        folder.Write("experiments/r.csv", $"r\n{string.Join('\n', path)}");
        folder.Run("report").Succeeded();
        Assert.Contains(Caveat, File.ReadAllText(folder.PathOf("reports/s/report.md")));

        folder.Write("experiments/r.csv", $"r\n{string.Join('\n', shuffled)}");
        var stages = folder.Run("report", "--json").Succeeded().Json["stages"]!;
        Assert.DoesNotContain(Caveat, File.ReadAllText(folder.PathOf("reports/s/report.md")));
        Assert.Equal(0, (int)stages["simulate"]!["ran"]!);
    }

    private string Report(string more)
    {
        folder.Write("experiments/s.yaml", Study + more);
        folder.Run("report").Succeeded();
        return File.ReadAllText(folder.PathOf("reports/s/report.md"));
    }
}
