using System.Runtime.InteropServices;
using Shortfall.Statistics.Numerics;
using Shortfall.Statistics.Random;
using static Shortfall.Statistics.Numerics.LaneMath;

namespace Shortfall.Statistics.Intervals.Resampling;

/// <summary>
/// The worst values of eight resamples of size <paramref name="n"/>, one in each lane, drawn as deep as asked.
/// </summary>
/// <remarks>
/// Rényi's representation: the j-th smallest of n uniforms is 1 − exp(−Σ Eᵢ/(n − i + 1)), summed to j, with Eᵢ standard
/// exponential. Each two rows take the stream's next vector, so a row does not depend on how deep anyone reads.
/// </remarks>
internal sealed class TailDraws(int n, TailPopulation population)
{
    private LaneBuffer rows = new(0);
    private double[] weights = [];
    private double[] column = [];
    private RandomStream random;
    private Lanes hazard;
    private int drawn;

    public void Start(in RandomStream stream) => (random, hazard, drawn) = (stream, All(Spacings.Resolution / n), 0);

    public ReadOnlySpan<Lanes> Worst(int depth)
    {
        if (depth > drawn)
            DrawTo(depth + depth % 2);
        return rows.Vectors[..depth];
    }

    /// <summary>
    /// At least <paramref name="depth"/> rows, and in every lane all that tie with the value at that depth.
    /// </summary>
    public ReadOnlySpan<Lanes> WorstWithTies(int depth)
    {
        if (depth == 0 || !population.HasTies)
            return Worst(depth);
        for (var beyond = 4L; ; beyond += beyond / 2)
        {
            var worst = Worst((int)Math.Min(depth + beyond, n));
            if (worst.Length == n || !Vector512.EqualsAny(worst[^1], worst[depth - 1]))
                return worst;
        }
    }

    /// <summary>One resample's worst values. The next call overwrites them.</summary>
    public ReadOnlySpan<double> Column(int lane, int depth)
    {
        var values = MemoryMarshal.Cast<Lanes, double>(Worst(depth));
        if (column.Length < depth)
            column = new double[weights.Length];
        for (var row = 0; row < depth; row++)
            column[row] = values[row * Width + lane];
        return column.AsSpan(0, depth);
    }

    private void DrawTo(int depth)
    {
        if (depth > weights.Length)
            Grow(depth + depth / 8 + 32);
        var fresh = rows.Vectors[drawn..depth];
        var factors = weights.AsSpan(drawn, fresh.Length);
        var stream = random;
        var sum = hazard;
        for (var row = 1; row < fresh.Length; row += 2)
        {
            var (first, second) = Spacings.From(stream.NextBits());
            fresh[row - 1] = sum = Fma(first, All(factors[row - 1]), sum);
            fresh[row] = sum = Fma(second, All(factors[row]), sum);
        }

        random = stream;
        hazard = sum;
        drawn = depth;
        population.Invert(fresh);
    }

    private void Grow(int capacity)
    {
        var larger = new LaneBuffer(capacity * Width);
        rows.Vectors[..drawn].CopyTo(larger.Vectors);
        rows = larger;
        weights = [.. Enumerable.Range(0, capacity).Select(row => row < n ? 1.0 / (n - row) : 0)];
    }
}
