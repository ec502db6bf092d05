using System.Text.Json.Nodes;

namespace Shortfall.EndToEnd.Tests.Cache;

/// <summary>Each cell gets the replications that its Monte Carlo error needs, whatever the store holds.</summary>
public sealed class PrecisionTests : IDisposable
{
    // The error of a bias is sd / √replications, and the three cells' sd are in the ratio 1 : 2 : 8.
    private static readonly SmallStudy Fixed = new() { Distribution = "normal(scale=[1, 2, 8])", Replications = 50 };

    private static readonly SmallStudy Precise = Fixed with
    {
        Extra = "precision: { metric: bias, mcse: 0.02, max: 3000 }",
    };

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_cell_stops_at_the_first_count_that_is_enough_and_has_the_numbers_of_that_fixed_count()
    {
        // This finds each cell's count by running the study without the key.
        Dictionary<string, List<Dictionary<string, string>>> expected = [];
        foreach (var count in new[] { 50, 100, 200, 400, 800, 1600, 3000 })
        {
            using var plain = new ScratchFolder();
            plain.Report(Fixed with { Replications = count });
            foreach (var cell in Results(plain).GroupBy(row => row["distribution"]))
            {
                if (count == 3000 || cell.Where(row => row["metric"] == "bias").All(row => row.Number("mcse") <= 0.02))
                    expected.TryAdd(cell.Key, [.. cell]);
            }
        }

        Precise.WriteTo(folder);
        var said = folder.Run("report").Succeeded().Out;
        var results = Results(folder);
        Assert.Equal(expected.Values.SelectMany(rows => rows), results);
        Assert.Equal(3, results.Where(row => row["metric"] == "bias").DistinctBy(row => row["replications"]).Count());

        const string Caveat = "In 1 of 3 cells the limit of 3,000 replications (max) was reached";
        var report = File.ReadAllText(folder.PathOf("reports/small/report.md"));
        Assert.Contains(Caveat, said);
        Assert.Contains(Caveat, report.Replace("\\", ""));
        Assert.Matches(@"\| 3,000 \| .* \| reached max \|", report);
        Assert.Equal((0, 0, 0), folder.Report());
    }

    [Fact]
    public void The_store_decides_nothing_and_is_used_as_far_as_it_goes()
    {
        folder.Report(Fixed with { Replications = 5000 });
        Assert.Equal(0, folder.Report(Precise).Simulate);
        Assert.Equal(SmallStudy.FromScratch(Precise), folder.Reports());

        var looser = Fixed with { Extra = "precision: { metric: bias, mcse: 0.05, max: 3000 }" };
        var wider = Precise with { Methods = $"{Precise.Methods}, smooth: kernel" };
        foreach (var edited in new[] { looser, wider, Precise })
        {
            folder.Report(edited);
            Assert.Equal(SmallStudy.FromScratch(edited), folder.Reports());
            folder.Run("gc").Succeeded();
            Assert.Equal((0, 0, 0), folder.Report());
        }
    }

    [Fact]
    public void Shards_do_the_doubling_of_their_cells()
    {
        var many = Precise with { Distribution = "normal(scale=[1, 1.2, 1.4, 1.6, 2, 2.5, 3, 8])" };
        many.WriteTo(folder);
        foreach (var index in "12")
        {
            folder.Run("report", "--shard", $"{index}/2", "--store", $"store{index}").Succeeded();
            FolderContents.Copy(folder.PathOf($"store{index}"), folder.PathOf(".shortfall"));
        }

        Assert.Equal((0, 0, 1), folder.Report());
        Assert.Equal(SmallStudy.FromScratch(many), folder.Reports());
    }

    [Fact]
    public void The_export_has_each_cells_own_replications()
    {
        Precise.WriteTo(folder);
        folder.Run("export", "small", "--to", "e.csv").Succeeded();
        folder.Report();

        var exported = Reference.ReadCsv(folder.PathOf("e.csv")).CountBy(row => (row["distribution"], row["method"]));
        var reported = Results(folder)
            .Where(row => row["metric"] == "bias")
            .Select(row => (int)row.Number("replications"));
        Assert.Equal(reported, exported.Select(cell => cell.Value));
    }

    [Fact]
    public void Its_archive_is_confirmed_whole_and_restores()
    {
        folder.Report(Precise);
        folder.Run("archive", "--to", "a.zip").Succeeded();
        Assert.Empty(
            folder.Run("verify", "a.zip", "--recompute", "--json").Succeeded().Json["recomputed"]![
                "unconfirmed"
            ]!.AsArray()
        );

        var restored = folder.Run("restore", "a.zip", "--to", "r", "--render", "--json").Succeeded();
        Assert.True((bool)restored.Json["current"]!);
        Assert.Equal(folder.Reports(), FolderContents.Of(folder.PathOf("r/reports")));
    }

    [Fact]
    public void Status_and_graph_show_what_is_known_of_the_doubling()
    {
        folder.Report(Fixed);
        Precise.WriteTo(folder);
        Assert.Contains("the precision of 3 summaries, which may ask for more", folder.Run("status").Succeeded().Out);
        folder.Report();
        Assert.Contains("check the precision", folder.Run("graph").Succeeded().Out);
    }

    [Fact]
    public void A_cell_whose_error_does_not_settle_says_so()
    {
        (
            Fixed with
            {
                Distribution = "student-t(df=[3, 30])",
                Extra = "precision: { metric: mse, mcse: 100 }",
            }
        ).WriteTo(folder);
        var caveats = folder.Run("report", "--json").Succeeded().Json["reports"]![0]!["caveats"]!.AsArray();
        Assert.StartsWith(
            "In 1 of 2 cells the error of mse does not settle",
            (string)Assert.Single<JsonNode?>(caveats)!
        );
    }

    [Theory]
    [InlineData("coverage", "n: 60, level: 0.9, resamples: 40", "percentile", "", "coverage")]
    [InlineData("backtest", "n: 60, level: 0.9, window: 40", "historical", "tests: [kupiec]", "rejection-rate")]
    [InlineData("goodness-of-fit", "n: 30, significance: 0.3", "anderson-darling", "model: normal", "size")]
    public void Every_kind_that_simulates_can_ask(string kind, string axes, string method, string keys, string metric)
    {
        folder.Write(
            "experiments/small.yaml",
            $$"""
            kind: {{kind}}
            replications: { default: 20, {{axes.Split(',')[0].Replace(": ", "=")}}: 25 }
            grid: { distribution: normal, {{axes}} }
            methods: { a: {{method}} }
            precision: { metric: {{metric}}, mcse: 0.02 }
            {{keys}}
            """
        );
        folder.Report();
        var judged = Results(folder).Where(row => row["metric"] == metric).ToList();
        Assert.All(judged, row => Assert.InRange(row.Number("mcse"), 0, 0.02));
        Assert.Contains(
            judged[0].Number("replications") + judged[0].Number("failures"),
            new double[] { 50, 100, 200, 400, 800, 1600 }
        );
    }

    [Theory]
    [InlineData("{ metric: rsme, mcse: 0.1 }", "did you mean 'rmse'?")]
    [InlineData("{ metric: rmse, mcse: 0 }", "must be above 0")]
    [InlineData("{ metric: rmse }", "'mcse' is missing")]
    [InlineData("{ metric: rmse, mcse: 0.1, max: 40 }", "max is below the 50 replications")]
    public void A_mistake_is_named(string precision, string error)
    {
        (Fixed with { Extra = $"precision: {precision}" }).WriteTo(folder);
        Assert.Matches(
            $"small.yaml:11:.*{System.Text.RegularExpressions.Regex.Escape(error)}",
            folder.Run("report").Error
        );
    }

    [Fact]
    public void A_preset_can_switch_it_off()
    {
        (Precise with { Extra = Precise.Extra + "\npresets: { quick: { precision: none } }" }).WriteTo(folder);
        Assert.Equal((6, 3, 1), folder.Run("report", "--preset", "quick", "--json").Succeeded().Ran());
    }

    private static IReadOnlyList<Dictionary<string, string>> Results(ScratchFolder project) =>
        Reference.ReadCsv(project.PathOf("reports/small/results.csv"));
}
