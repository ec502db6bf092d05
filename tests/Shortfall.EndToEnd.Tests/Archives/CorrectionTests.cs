using Shortfall.EndToEnd.Tests.Release;
using Shortfall.Graph.Store;
using Shortfall.Statistics.Estimators;

namespace Shortfall.EndToEnd.Tests.Archives;

/// <summary>An archive in which release 0.1.0 gave no VaR for the fitted tails that have no mean.</summary>
public sealed class CorrectionTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public CorrectionTests() => File.Copy(Released.PathOf(Released.First, "no-mean.zip"), Zip);

    private string Zip => folder.PathOf("a.zip");

    [Fact]
    public void It_passes_and_whatever_comes_out_otherwise_is_named_as_corrected()
    {
        folder.Run("restore", Zip, "--to", ".").Succeeded();
        folder.Run("report").Succeeded();
        var rows = CsvFile.Rows(folder.PathOf("reports/no-mean/results.csv"));
        Assert.All(rows.Where(row => row["method"] == "EVT"), row => Assert.Equal("0", row["failures"]));

        var found = folder.Run("verify", Zip, "--recompute", "--json").Succeeded().Json["recomputed"]!;

        // Two series, their summary, and results.csv.
        Assert.Equal(4, found["corrected"]!.AsArray().Count);
    }

    [Fact]
    public void A_replication_that_is_passed_off_as_having_no_mean_fails()
    {
        Archived.Forge(Zip, files =>
        {
            foreach (var name in files.Keys.Where(name => name.Contains("/series/")).ToList())
            {
                var (frame, metadata) = ParquetFormat.Decode(files[name]);
                var estimates = frame.Column<double>("estimate");
                var worst = Array.IndexOf(estimates, estimates.Where(double.IsFinite).MaxBy(Math.Abs));
                estimates[worst] = double.NaN;
                frame.Column<byte>("failure")[worst] = (byte)Failure.NoMean;
                files[name] = ParquetFormat.Encode(frame, metadata);
            }
        });

        var outcome = folder.Run("verify", Zip, "--recompute", "--json");
        Assert.Equal(1, outcome.ExitCode);
        Assert.Equal(
            3,
            outcome.Json["problems"]!.AsArray().Count(problem => $"{problem!["file"]}".Contains("/series/"))
        );
    }

    public void Dispose() => folder.Dispose();
}
