using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using static Shortfall.Statistics.Numerics.LaneMath;

namespace Shortfall.Statistics.Intervals.Resampling;

/// <summary>
/// Indices that stand in the low bits of doubles, so that one buffer holds first the indices and then the values.
/// </summary>
/// <remarks>Only AVX-512 and Arm convert doubles to integers in vectors; adding 1.5·2⁵² does it everywhere.</remarks>
internal static class Ranks
{
    public const int ShortTable = 8 * Width;

    private const double Rounder = 6755399441055744;

    /// <summary>
    /// The factor that turns numbers from 0 to 1 into indices below <paramref name="n"/>, whatever the rounding.
    /// </summary>
    public static Lanes Size(int n) => All(n * (1 - 1e-15));

    /// <summary>⌊a·b⌋ for a positive product; a whole product may give one less.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Of(Lanes a, Lanes b) => Fma(a, b, -0.5) + All(Rounder);

    public static int Largest(Lanes ranks) => (int)BitConverter.DoubleToInt64Bits(ranks.Largest());

    /// <summary>Replaces each index by the value that it has in <paramref name="table"/>.</summary>
    public static void LookUp(Span<Lanes> ranks, ReadOnlySpan<double> table)
    {
        var values = MemoryMarshal.Cast<double, long>(table);
        foreach (ref var vector in ranks)
        {
            var lanes = MemoryMarshal.CreateSpan(ref Unsafe.As<Lanes, long>(ref vector), Width);
            (lanes[0], lanes[1]) = (values[(int)lanes[0]], values[(int)lanes[1]]);
            (lanes[2], lanes[3]) = (values[(int)lanes[2]], values[(int)lanes[3]]);
            (lanes[4], lanes[5]) = (values[(int)lanes[4]], values[(int)lanes[5]]);
            (lanes[6], lanes[7]) = (values[(int)lanes[6]], values[(int)lanes[7]]);
        }
    }

    /// <summary>
    /// The same for indices below <see cref="ShortTable"/>, whose values AVX-512 can hold in registers.
    /// </summary>
    public static void LookUpShort(Span<Lanes> ranks, ReadOnlySpan<double> table)
    {
        if (!Avx512F.IsSupported)
        {
            LookUp(ranks, table);
            return;
        }

        var parts = MemoryMarshal.Cast<double, Lanes>(table[..ShortTable]);
        var a = parts[0];
        var b = parts[1];
        var c = parts[2];
        var d = parts[3];
        var e = parts[4];
        var f = parts[5];
        var g = parts[6];
        var h = parts[7];
        foreach (ref var vector in ranks)
        {
            var index = vector.AsInt64();
            var low = Choose(index, 16, Avx512F.PermuteVar8x64x2(a, index, b), Avx512F.PermuteVar8x64x2(c, index, d));
            var high = Choose(index, 16, Avx512F.PermuteVar8x64x2(e, index, f), Avx512F.PermuteVar8x64x2(g, index, h));
            vector = Choose(index, 32, low, high);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Choose(Vector512<long> index, long bit, Lanes ifClear, Lanes ifSet) =>
        Vector512.ConditionalSelect(
            Vector512.Equals(index & Vector512.Create(bit), Vector512<long>.Zero).AsDouble(),
            ifClear,
            ifSet
        );
}
