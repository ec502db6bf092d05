using Shortfall.Graph.Nodes;
using Shortfall.Studies.Kinds.Tallies;

namespace Shortfall.Studies.Kinds.Coverage;

/// <summary>The lengths and misses of one method's intervals, and the resamples that they took.</summary>
internal sealed class IntervalTally : TallyGroup
{
    public IntervalTally()
    {
        Length = Include(new MomentTally());
        MedianLength = Include(new QuantileWindow(0.5));
        TruthBelow = Include(new Counter());
        TruthAbove = Include(new Counter());
        Resamples = Include(new Counter());
        FailedResamples = Include(new Counter());
    }

    public MomentTally Length { get; }

    public QuantileWindow MedianLength { get; }

    public Counter TruthBelow { get; }

    public Counter TruthAbove { get; }

    public Counter Resamples { get; }

    public Counter FailedResamples { get; }

    public void Fill(RowBlock block, IntervalReader reader, Scratch scratch)
    {
        var lengths = scratch.Take(block.Rows);
        var count = 0;
        foreach (var interval in reader.Read(block))
        {
            lengths[count++] = interval.Upper - interval.Lower;
            if (interval.Truth < interval.Lower)
                TruthBelow.Value++;
            if (interval.Truth > interval.Upper)
                TruthAbove.Value++;
        }

        Length.Fill(lengths[..count]);
        MedianLength.Fill(lengths[..count]);
        Resamples.Value = reader.Sum(block, IntervalMeasurement.ResamplesColumn);
        FailedResamples.Value = reader.Sum(block, IntervalMeasurement.FailedResamplesColumn);
    }
}
