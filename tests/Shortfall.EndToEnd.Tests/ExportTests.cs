using System.Globalization;
using DuckDB.NET.Data;

namespace Shortfall.EndToEnd.Tests;

/// <summary>The commands export and sample.</summary>
public sealed class ExportTests : IDisposable
{
    private const string Accuracy = """
        kind: accuracy
        seed: 7
        replications: 200
        tail: upper
        grid: { distribution: "gpd(shape=0.9)", n: 100, level: [0.98, 0.99] }
        methods: { "=plain": historical, evt: evt }
        """;

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_exported_estimates_give_the_reported_bias()
    {
        var rows = Export(Accuracy);
        folder.Run("report").Succeeded();

        Assert.Equal(
            ["distribution", "n", "level", "replication", "method", "estimate", "truth", "failure"],
            rows[0].Keys
        );
        Assert.Equal(2 * 2 * 200, rows.Count);
        var used = rows.Where(row => row["method"] == "evt" && row["level"] == "0.99" && row["failure"] == "");
        var reported = Rows("reports/s/results.csv")
            .Single(row => row["method"] == "evt" && row["level"] == "0.99" && row["metric"] == "bias");
        Close.Relative(
            Number(reported["value"]),
            used.Average(row => Number(row["estimate"]) - Number(row["truth"])),
            1e-7
        );
    }

    [Fact]
    public void A_list_of_grids_exports_and_archives_each_label_only_in_its_own_cells()
    {
        var rows = Export(
            """
            kind: accuracy
            replications: 20
            grid:
              - { distribution: normal, n: [100, 200], level: 0.9, methods: plain }
              - { distribution: normal, n: [200, 300], level: 0.9, methods: twin }
            methods: { plain: historical, twin: historical }
            """
        );
        folder.Run("report").Succeeded();
        folder.Run("archive", "--to", "s.zip").Succeeded();

        string[] expected = ["100 plain", "200 plain", "200 twin", "300 twin"];
        Assert.Equal(expected, rows.Select(row => $"{row["n"]} {row["method"]}").Distinct());
        Assert.Equal(expected, Rows("reports/s/results.csv").Select(row => $"{row["n"]} {row["method"]}").Distinct());
        folder.Run("verify", "s.zip", "--recompute").Succeeded();
    }

    [Fact]
    public void A_replication_can_be_drawn_again_from_its_row()
    {
        var row = Export(Accuracy)
            .First(row => row["method"] == "=plain" && row["replication"] == "123" && row["level"] == "0.98");

        var printed = folder
            .Run("sample", row["distribution"], "--n", "1e2", "--seed", "7", "--replication", "123")
            .Succeeded()
            .Out;

        var values = printed.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(Number).ToList();
        Assert.Equal(100, values.Count);
        Close.Relative(Number(row["estimate"]), values.OrderDescending().Take(2).Average(), 1e-14);
    }

    [Fact]
    public void The_report_names_the_first_replication_that_the_export_shows_as_failed()
    {
        var failed = Export(Accuracy).First(row => row["failure"] == "the fitted tail has no mean");
        folder.Run("report").Succeeded();

        Assert.Equal("", failed["estimate"]);
        var line = File.ReadLines(folder.PathOf("reports/s/report.md"))
            .Single(text => text.Contains("| the fitted tail has no mean"));
        Assert.EndsWith($" {failed["replication"]} |", line, StringComparison.Ordinal);
    }

    [Fact]
    public void Another_reader_finds_the_same_table_in_the_Parquet_form()
    {
        var rows = Export(Accuracy);
        folder.Run("export", "s", "--to", "out/all.parquet").Succeeded();

        using var connection = new DuckDBConnection("Data Source=:memory:;autoinstall_known_extensions=false");
        connection.Open();
        using var query = connection.CreateCommand();
        query.CommandText = "SELECT count(*), count(failure), max(estimate), max(level) FROM read_parquet($path)";
        query.Parameters.Add(new DuckDBParameter("path", folder.PathOf("out/all.parquet")));
        using var reader = query.ExecuteReader();
        reader.Read();
        Assert.Equal(rows.Count, reader.GetInt64(0));
        Assert.Equal(rows.Count(row => row["failure"] != ""), reader.GetInt64(1));
        Assert.Equal(rows.Where(row => row["failure"] == "").Max(row => Number(row["estimate"])), reader.GetDouble(2));
        Assert.Equal(0.99, reader.GetDouble(3));
    }

    [Theory]
    [InlineData(
        "{ kind: coverage, replications: 5, grid: { distribution: normal, n: 50, level: 0.9 }, methods: { a: delta } }",
        "distribution,n,level,confidence,resamples,replication,method,lower,upper,truth,failure",
        5
    )]
    [InlineData(
        "{ kind: goodness-of-fit, replications: 5, model: normal, alternatives: laplace, "
            + "grid: { distribution: normal, n: 50, significance: 0.5 }, methods: { a: kolmogorov } }",
        "distribution,n,significance,alternative,replication,method,samples,statistic,truth,failure",
        15
    )]
    public void Other_kinds_have_their_own_columns(string manifest, string header, int count)
    {
        var rows = Export(manifest);
        Assert.Equal(header, string.Join(',', rows[0].Keys));
        Assert.Equal(count, rows.Count);
    }

    [Theory]
    [InlineData("no replications to export", "export", "s", "--to", "a.csv")]
    [InlineData("ends in .csv or .parquet", "export", "s", "--to", "a.xlsx")]
    [InlineData("--n: expected a whole number from 1", "sample", "normal", "--n", "0")]
    [InlineData("did you mean 'normal'", "sample", "norml", "--n", "5")]
    public void Bad_input_is_named(string cause, params string[] command)
    {
        folder.Write(
            "experiments/s.yaml",
            "{ kind: density, grid: { distribution: normal, x: 0 }, methods: { a: exact } }"
        );
        var outcome = folder.Run(command);
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(cause, outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_file_that_is_there_is_replaced_only_by_force()
    {
        folder.Write("experiments/s.yaml", Accuracy);
        var mine = folder.Write("all.csv", "mine");

        Assert.Contains("--force", folder.Run("export", "s", "--to", "all.csv").Error, StringComparison.Ordinal);
        Assert.Equal("mine", File.ReadAllText(mine));
        folder.Run("export", "s", "--to", "all.csv", "--force").Succeeded();
        Assert.Equal(800, Rows("all.csv").Count);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private List<Dictionary<string, string>> Export(string manifest)
    {
        folder.Write("experiments/s.yaml", manifest);
        folder.Run("export", "s", "--to", "all.csv").Succeeded();
        return Rows("all.csv");
    }

    private List<Dictionary<string, string>> Rows(string file) => CsvFile.Rows(folder.PathOf(file));
}
