using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using static Shortfall.Statistics.Numerics.LaneMath;

namespace Shortfall.Statistics.Numerics;

/// <summary>Sorts a few values by counting how many are larger than each. It allocates nothing.</summary>
/// <remarks>
/// It counts on short keys, of which a vector holds sixteen. A key is the leading bits of a value's distance from the
/// smallest. An insertion sort orders the values that those bits cannot tell apart.
/// </remarks>
internal static class RankSort
{
    /// <summary>Up to this many values, comparing all pairs in vectors beats a sort that branches.</summary>
    public const int MostValues = 512;

    private const int KeysPerVector = 2 * Width;

    // As many as fit in the registers of narrow hardware, with their counts.
    private const int VectorsAtOnce = 3;

    /// <param name="vectors">The values, none of them NaN, and any padding.</param>
    /// <param name="floor">At most the smallest value. A close one saves time.</param>
    /// <param name="sorted">Receives as many values as it holds, which is at most <see cref="MostValues"/>.</param>
    [SkipLocalsInit]
    public static void Descending(ReadOnlySpan<Lanes> vectors, double floor, Span<double> sorted)
    {
        // Keys past the count are never set. Their ranks are counted along with the others, and never read.
        const int Room = MostValues / KeysPerVector + VectorsAtOnce;
        Span<Vector512<int>> keys = stackalloc Vector512<int>[Room];
        Span<Vector512<int>> ranks = stackalloc Vector512<int>[Room];
        var count = sorted.Length;
        MakeKeys(vectors[..VectorsFor(count)], floor, keys);
        for (var vector = 0; vector * KeysPerVector < count; vector += VectorsAtOnce)
            CountLarger(MemoryMarshal.Cast<Vector512<int>, int>(keys)[..count], keys[vector..], ranks[vector..]);
        var values = MemoryMarshal.Cast<Lanes, double>(vectors)[..count];
        var places = MemoryMarshal.Cast<Vector512<int>, int>(ranks)[..count];
        if (TryPlace(values, places, sorted))
            return;
        PlaceWithTies(values, places, sorted);
        SortByInsertion(sorted);
    }

    [MethodImpl(HotLoop)]
    private static void MakeKeys(ReadOnlySpan<Lanes> vectors, double floor, Span<Vector512<int>> keys)
    {
        var floors = All(floor);
        for (var vector = 0; vector < vectors.Length; vector += 2)
        {
            var first = HighHalves(vectors[vector] - floors);
            var second = HighHalves(vectors[Math.Min(vector + 1, vectors.Length - 1)] - floors);
            keys[vector / 2] = Vector512.Create(first, second);
        }
    }

    // On narrower hardware the runtime would narrow a 512-bit vector one lane at a time.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> HighHalves(Lanes values)
    {
        var halves = values.AsInt64() >>> 32;
        return Vector256.Narrow(halves.GetLower(), halves.GetUpper());
    }

    [MethodImpl(HotLoop)]
    private static void CountLarger(
        ReadOnlySpan<int> all,
        ReadOnlySpan<Vector512<int>> keys,
        Span<Vector512<int>> ranks
    )
    {
        var first = keys[0];
        var second = keys[1];
        var third = keys[2];
        var firstRanks = Vector512<int>.Zero;
        var secondRanks = Vector512<int>.Zero;
        var thirdRanks = Vector512<int>.Zero;
        foreach (var key in all)
        {
            var other = Vector512.Create(key);
            firstRanks = CountIfLarger(firstRanks, other, first);
            secondRanks = CountIfLarger(secondRanks, other, second);
            thirdRanks = CountIfLarger(thirdRanks, other, third);
        }

        ranks[0] = firstRanks;
        ranks[1] = secondRanks;
        ranks[2] = thirdRanks;
    }

    // AVX-512 has an addition under a mask. Elsewhere a true comparison is −1.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<int> CountIfLarger(Vector512<int> counts, Vector512<int> other, Vector512<int> keys) =>
        Avx512F.IsSupported
            ? Vector512.ConditionalSelect(Vector512.GreaterThan(other, keys), counts + Vector512<int>.One, counts)
            : counts - Vector512.GreaterThan(other, keys);

    // Equal keys get the least of their ranks, so the ranks add up to 0 + 1 + 2 + ... only if no two keys are equal.
    [MethodImpl(HotLoop)]
    private static bool TryPlace(ReadOnlySpan<double> values, ReadOnlySpan<int> ranks, Span<double> sorted)
    {
        ranks = ranks[..values.Length];
        var total = 0;
        for (var i = 0; i < values.Length; i++)
        {
            var rank = ranks[i];
            sorted[rank] = values[i];
            total += rank;
        }

        return total == values.Length * (values.Length - 1) / 2;
    }

    private static void PlaceWithTies(ReadOnlySpan<double> values, ReadOnlySpan<int> ranks, Span<double> sorted)
    {
        Span<int> taken = stackalloc int[values.Length];
        for (var i = 0; i < values.Length; i++)
            sorted[ranks[i] + taken[ranks[i]]++] = values[i];
    }

    private static void SortByInsertion(Span<double> sorted)
    {
        for (var i = 1; i < sorted.Length; i++)
        {
            var value = sorted[i];
            if (sorted[i - 1] >= value)
                continue;
            var place = i;
            for (; place > 0 && sorted[place - 1] < value; place--)
                sorted[place] = sorted[place - 1];
            sorted[place] = value;
        }
    }
}
