using Shortfall.Graph.Nodes;
using Shortfall.Studies.Kinds.Summarizing;

namespace Shortfall.Studies.Kinds.Coverage;

/// <summary>One replication's interval, and the true value that it should hold.</summary>
internal readonly record struct JudgedInterval(int Replication, double Lower, double Upper, double Truth)
{
    /// <summary>In half lengths, so that the interval covers the truth up to a distance of 1.</summary>
    public double DistanceOfCentre => Math.Abs(Lower + Upper - 2 * Truth) / Math.Max(Upper - Lower, double.Epsilon);

    /// <summary>The interval moved together with its truth, so that the truth lies at this value.</summary>
    public JudgedInterval MovedTo(double value)
    {
        var offset = Truth - value;
        return new JudgedInterval(Replication, Lower - offset, Upper - offset, value);
    }
}

/// <summary>Reads the intervals of one method.</summary>
/// <param name="input">The method's index among the summary's inputs.</param>
internal sealed class IntervalReader(int input, Truth truth)
{
    /// <summary>The block's intervals that did not fail.</summary>
    public IEnumerable<JudgedInterval> Read(RowBlock block)
    {
        var lower = block[input].Column<double>(IntervalMeasurement.LowerColumn);
        var upper = block[input].Column<double>(IntervalMeasurement.UpperColumn);
        var truths = truth.In(block);
        for (var row = 0; row < lower.Length; row++)
        {
            if (!double.IsNaN(lower[row]))
                yield return new JudgedInterval(block.Range.Start + row, lower[row], upper[row], truths.At(row));
        }
    }

    public long Sum(RowBlock block, string column) => (long)block[input].Column<double>(column).Sum();
}
