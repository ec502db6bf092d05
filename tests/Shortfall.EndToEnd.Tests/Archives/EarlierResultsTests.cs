using System.Text;
using Shortfall.Graph;

namespace Shortfall.EndToEnd.Tests.Archives;

/// <summary>
/// Archives that hold less than this version computes, as those of an earlier version do, and archives that hold more
/// or other numbers. Each is an edited copy of an archive that other code made.
/// </summary>
public sealed class EarlierResultsTests : IDisposable
{
    private const string Results = "reports/accuracy/results.csv";

    private readonly ScratchFolder folder = new();

    public EarlierResultsTests() => File.Copy(LaterVersionTests.Fixture, Zip);

    private string Zip => folder.PathOf("earlier.zip");

    [Fact]
    public void Fewer_rows_and_columns_in_another_order_recompute()
    {
        EditSummaries(frame => Archived.Pick(frame, RowsWithout(frame, "mae").Reverse()));
        EditResults(lines =>
            lines.Where(line => !line.Contains(",mae,")).Select(line => line[..line.LastIndexOf(',')])
        );

        var recomputed = folder.Run("verify", Zip, "--recompute", "--json").Succeeded().Json["recomputed"]!;

        Assert.Contains(Results, recomputed["restyled"]!.AsArray().Select(name => (string?)name));
        Assert.Contains("rows that this version gives", recomputed["unconfirmed"]!.ToString());
    }

    [Theory]
    [InlineData("upper")]
    [InlineData("method")]
    [InlineData("axis:n")]
    public void A_summary_without_a_column_that_reports_need_fails(string lacking)
    {
        EditSummaries(frame => new Frame([.. frame.Columns.Where(column => column.Name != lacking)]));

        Assert.Equal(1, folder.Run("verify", Zip, "--recompute").ExitCode);
    }

    [Fact]
    public void A_summary_that_cannot_be_rendered_is_refused()
    {
        EditSummaries(frame => new Frame([.. frame.Columns.Where(column => column.Name != "mcse")]));

        Assert.Contains("do not give a report", folder.Run("restore", Zip, "--to", "to", "--render").Error);
    }

    [Fact]
    public void A_changed_number_fails_in_a_summary_and_in_a_table()
    {
        EditSummaries(frame =>
        {
            var row = Array.IndexOf(frame.Column<string>("name"), "mse");
            if (row >= 0)
                frame.Column<double>("value")[row] *= 1.000001;
            return frame;
        });
        EditResults(lines => lines.Select(line => line.Replace(",0.31802229,", ",0.31802232,")));

        var outcome = folder.Run("verify", Zip, "--recompute");

        Assert.Equal(1, outcome.ExitCode);
        Assert.Matches(@"summaries/.* mse, value in row \d+ is ", outcome.Error);
        Assert.Matches($"{Results} .* mse, value is '0.31802232', and comes out as '0.31802229'", outcome.Error);
    }

    [Fact]
    public void A_number_that_this_version_does_not_give_fails_in_a_summary_and_in_a_table()
    {
        EditSummaries(frame =>
        {
            frame.Column<string>("name").AsSpan().Replace("mae", "dropped-metric");
            return frame;
        });
        EditResults(lines => lines.Select(line => line.Replace(",mae,", ",dropped-metric,")));

        var outcome = folder.Run("verify", Zip, "--recompute");

        Assert.Equal(1, outcome.ExitCode);
        Assert.Matches("summaries/.* dropped-metric is gone", outcome.Error);
        Assert.Matches($"{Results} .* dropped-metric is gone", outcome.Error);
    }

    // Each metric in turn plays one that a later version has added. One is taken from every study at a time.
    [Fact]
    public void Summaries_that_lack_a_metric_of_this_version_render()
    {
        folder.Run("restore", Zip, "--to", "whole", "--render").Succeeded();
        var metrics = MetricsByStudy("whole");
        for (var turn = 0; turn < metrics.Values.Max(names => names.Count); turn++)
        {
            var lacking = metrics.Values.Select(names => names[turn % names.Count]).ToArray();
            File.Copy(LaterVersionTests.Fixture, Zip, overwrite: true);
            EditSummaries(frame => Archived.Pick(frame, RowsWithout(frame, lacking)));

            folder.Run("restore", Zip, "--to", $"turn-{turn}", "--render").Succeeded();

            Assert.All(MetricsByStudy($"turn-{turn}"), study =>
                Assert.Equal(metrics[study.Key].Except(lacking), study.Value)
            );
        }
    }

    public void Dispose() => folder.Dispose();

    private static IEnumerable<int> RowsWithout(Frame summary, params string[] metrics) =>
        Enumerable.Range(0, summary.Rows).Where(row => !metrics.Contains(summary.Column<string>("name")[row]));

    private Dictionary<string, List<string>> MetricsByStudy(string project) =>
        Directory
            .GetDirectories(folder.PathOf($"{project}/reports"))
            .ToDictionary(
                report => Path.GetFileName(report),
                report =>
                    CsvFile.Rows(Path.Combine(report, "results.csv")).Select(row => row["metric"]).Distinct().ToList()
            );

    private void EditSummaries(Func<Frame, Frame> edit) => Archived.Forge(Zip, files =>
        {
            foreach (var name in Archived.Summaries(files))
                Archived.EditFrame(files, name, edit);
        });

    private void EditResults(Func<string[], IEnumerable<string>> edit) => Archived.Forge(Zip, files =>
        {
            var lines = Encoding.UTF8.GetString(files[Results]).TrimEnd().Split('\n');
            files[Results] = Encoding.UTF8.GetBytes(string.Join('\n', edit(lines)) + '\n');
        });
}
