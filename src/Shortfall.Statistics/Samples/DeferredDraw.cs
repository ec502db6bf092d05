using Shortfall.Statistics.Distributions;
using Shortfall.Statistics.Numerics;
using Shortfall.Statistics.Random;

namespace Shortfall.Statistics.Samples;

/// <summary>
/// A sample of independent values that has not been drawn yet. It can be drawn whole, or only as far as it can reach
/// the tail. It belongs to one thread.
/// </summary>
internal sealed class DeferredDraw(Distribution distribution, int count, Tail tail, StreamKey streams)
{
    // A sieve that passes more than this share of the values saves too little.
    private const double LargestShare = 0.25;

    private TailSieve? sieve;
    private int sieveDepth;

    /// <summary>Decides the values.</summary>
    public int Replication { get; set; }

    public void DrawWhole(LaneBuffer values)
    {
        var random = streams.Stream(Replication);
        distribution.Fill(ref random, values.Vectors);
    }

    /// <summary>Lets the selector find the worst values among those that pass a sieve.</summary>
    /// <returns>False if there is no sieve or too few values pass it, so that the whole sample is needed.</returns>
    public bool TrySelectWorst(TailSelector selector)
    {
        if (sieveDepth != selector.Depth)
        {
            sieveDepth = selector.Depth;
            var share = (sieveDepth + TailSelector.Surplus(sieveDepth)) / count;
            sieve = share <= LargestShare ? distribution.SieveFor(count, share, tail) : null;
        }

        return sieve is not null && selector.TrySelect(sieve.Draw(streams, Replication), sieve.CutOff);
    }
}
