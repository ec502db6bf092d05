using Shortfall.Statistics.Distributions;
using Shortfall.Statistics.Numerics;
using Shortfall.Statistics.Random;
using static Shortfall.Statistics.Numerics.LaneMath;

namespace Shortfall.Statistics.Intervals.BlockResampling;

/// <summary>A run of consecutive days. One that passes the last day goes on from the first.</summary>
internal readonly record struct Block(int Start, int Length);

/// <summary>Draws the blocks of one resample after another: uniform starts, and lengths that add up to n.</summary>
internal sealed class BlockDraws(int n, BlockScheme scheme)
{
    // The blocks that are drawn at a time. It decides the order of the draws.
    private const int Batch = Variates.ScratchVectors * Width;

    private readonly LaneBuffer starts = new(Batch);
    private readonly LaneBuffer lengths = new(Batch);
    private readonly Block[] blocks = new Block[n];
    private RandomStream random;
    private double meanLength;
    private int used;

    /// <param name="length">At least 1, and whole for circular blocks.</param>
    public void Restart(RandomStream stream, double length)
    {
        random = stream;
        meanLength = length;
        used = Batch;
    }

    /// <summary>The next resample's blocks, which hold until the next call.</summary>
    public ReadOnlySpan<Block> Next()
    {
        var drawnStarts = starts.Values;
        var drawnLengths = lengths.Values;
        var count = 0;
        var next = used;
        for (var left = n; left > 0; next++)
        {
            if (next == Batch)
            {
                Refill();
                next = 0;
            }

            var length = Math.Min(double.ConvertToIntegerNative<int>(drawnLengths[next]), left);
            blocks[count++] = new Block(double.ConvertToIntegerNative<int>(drawnStarts[next]), length);
            left -= length;
        }

        used = next;
        return blocks.AsSpan(0, count);
    }

    private void Refill()
    {
        // The factor is just below n, so that rounding cannot give a start of n.
        Variates.Uniform(ref random, starts.Vectors);
        Variates.Rescale(starts.Vectors, n * (1 - 1e-15), 0);
        if (scheme == BlockScheme.Circular || meanLength == 1)
        {
            lengths.Values.Fill(meanLength);
            return;
        }

        // The whole part of 1 + log U/log(1 − 1/mean) is geometric.
        Variates.LogUniform(ref random, lengths.Vectors);
        var factor = All(1 / DrawMath.Log2(All(1 - 1 / meanLength))[0]);
        foreach (ref var length in lengths.Vectors)
            length = Vector512.MinNative(Fma(length, factor, 1), All(n));
    }
}
