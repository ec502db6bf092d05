using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using Shortfall.Statistics.Numerics;
using Shortfall.Statistics.Samples;
using static Shortfall.Statistics.Numerics.LaneMath;

namespace Shortfall.Statistics.Fitting;

/// <summary>A sample's values in ascending order; the padding repeats the largest.</summary>
/// <remarks>
/// Batcher's bitonic network, which never branches on a value and so beats the runtime's sort many times over. Each
/// lane holds one eighth of the order, so all but six of the stages compare whole vectors with no shuffle.
/// </remarks>
internal sealed class SortedSample : PerSample<LaneBuffer>
{
    private readonly LaneBuffer network;
    private readonly LaneBuffer sorted;

    private SortedSample(Sample sample)
        : base(sample)
    {
        network = new LaneBuffer(
            Width * (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(2, VectorsFor(sample.Count)))
        );
        sorted = new LaneBuffer(sample.Count);
    }

    /// <summary>The sample's one sorted copy, which all methods share.</summary>
    public static SortedSample Of(Sample sample) => sample.Shared(typeof(SortedSample), () => new SortedSample(sample));

    protected override LaneBuffer Compute()
    {
        var rows = network.Vectors;
        Sample.Values.CopyTo(network.Values);
        network.Values[Sample.Count..].Fill(double.PositiveInfinity);
        for (var run = 2; run <= rows.Length; run *= 2)
        {
            FoldRuns(rows, run);
            Clean(rows, run / 4);
        }

        for (var lanes = 2; lanes <= Width; lanes *= 2)
        {
            FoldLanes(rows, lanes);
            for (var distance = lanes / 4; distance > 0; distance /= 2)
                CleanLanes(rows, distance);
            Clean(rows, rows.Length / 2);
        }

        // Processors disagree on which of 0 and −0 is the smaller; adding zero makes them the same.
        var columns = network.Values;
        var values = sorted.Values;
        for (int lane = 0, rank = 0; lane < Width; lane++)
        {
            for (var i = lane; i < columns.Length && rank < values.Length; i += Width)
                values[rank++] = columns[i] + 0.0;
        }

        MemoryMarshal.Cast<Lanes, double>(sorted.Vectors)[values.Length..].Fill(values[^1]);
        return sorted;
    }

    // Compares each run's two sorted halves from the outside in, which leaves the smaller values in the first.
    private static void FoldRuns(Span<Lanes> rows, int run)
    {
        for (var start = 0; start < rows.Length; start += run)
        {
            for (int low = start, high = start + run - 1; low < high; low++, high--)
                (rows[low], rows[high]) = Order(rows[low], rows[high]);
        }
    }

    // Compares rows at this distance and each half of it: two distances at a time, because storing is the slow part.
    private static void Clean(Span<Lanes> rows, int distance)
    {
        for (; distance >= 2; distance /= 4)
        {
            var half = distance / 2;
            for (var i = 0; i < rows.Length; i += ((i + 1) & half) == 0 ? 1 : 3 * half + 1)
            {
                var (a, c) = Order(rows[i], rows[i + distance]);
                var (b, d) = Order(rows[i + half], rows[i + distance + half]);
                (rows[i], rows[i + half]) = Order(a, b);
                (rows[i + distance], rows[i + distance + half]) = Order(c, d);
            }
        }

        if (distance == 1)
            FoldRuns(rows, 2);
    }

    // FoldRuns for runs that span several lanes.
    private static void FoldLanes(Span<Lanes> rows, int lanes)
    {
        var takesSmaller = LanesWithout(lanes / 2);
        for (int low = 0, high = rows.Length - 1; low < high; low++, high--)
        {
            var (smaller, larger) = Order(rows[low], Exchange(rows[high], lanes - 1));
            rows[low] = Choose(takesSmaller, smaller, larger);
            rows[high] = Exchange(Choose(takesSmaller, larger, smaller), lanes - 1);
        }
    }

    private static void CleanLanes(Span<Lanes> rows, int distance)
    {
        var takesSmaller = LanesWithout(distance);
        foreach (ref var row in rows)
        {
            var (smaller, larger) = Order(row, Exchange(row, distance));
            row = Choose(takesSmaller, smaller, larger);
        }
    }

    private static Lanes LanesWithout(long bit) =>
        Vector512
            .Equals(Vector512.Create(0L, 1, 2, 3, 4, 5, 6, 7) & Vector512.Create(bit), Vector512<long>.Zero)
            .AsDouble();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Lanes Smaller, Lanes Larger) Order(Lanes a, Lanes b) =>
        (Vector512.MinNative(a, b), Vector512.MaxNative(a, b));

    // Gives each lane the value of the lane whose index differs in these bits. The runtime does not split a wide
    // shuffle well.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Exchange(Lanes x, long bits)
    {
        if (Avx512F.IsSupported)
            return Avx512F.PermuteVar8x64(x, Vector512<long>.Indices ^ Vector512.Create(bits));
        var (lower, upper) = bits < 4 ? (x.GetLower(), x.GetUpper()) : (x.GetUpper(), x.GetLower());
        var indices = Vector256<long>.Indices ^ Vector256.Create(bits & 3);
        return Vector512.Create(Vector256.ShuffleNative(lower, indices), Vector256.ShuffleNative(upper, indices));
    }
}
