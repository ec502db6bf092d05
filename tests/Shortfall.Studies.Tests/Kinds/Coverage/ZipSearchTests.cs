using Shortfall.Graph;
using Shortfall.Graph.Nodes;
using Shortfall.Statistics;
using Shortfall.Studies.Kinds.Coverage;
using Shortfall.Studies.Kinds.Summarizing;

namespace Shortfall.Studies.Tests.Kinds.Coverage;

public sealed class ZipSearchTests
{
    // With no digits there are only a few different intervals, and the replication has to tell them apart.
    [Theory]
    [InlineData(15)]
    [InlineData(0)]
    public void It_finds_the_intervals_that_sorting_all_of_them_would(int digits)
    {
        const int Rows = 3 * RowBlock.Size;
        var centres = Catalog.Distribution("normal").Draw(Rows, seed: 1).Select(x => Math.Round(x, digits)).ToArray();
        var series = new Frame([
            (IntervalMeasurement.LowerColumn, Array.ConvertAll(centres, centre => centre - 1)),
            (IntervalMeasurement.UpperColumn, Array.ConvertAll(centres, centre => centre + 1)),
        ]);
        var search = new ZipSearch(new IntervalReader(input: 0, new Truth(Value: 0)), Rows);

        ZipSearch.RunAll([search], StudyRunner.ReplicationsOf(series));

        var ranked = Enumerable.Range(0, Rows).OrderBy(row => Math.Abs(centres[row])).ToArray();
        var expected = Enumerable.Range(0, 100).Select(line => ranked[(int)((line + 0.5) / 100 * Rows)]);
        Assert.Equal(expected, search.Lines!.Select(interval => interval.Replication));
    }
}
