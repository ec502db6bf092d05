using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static Shortfall.Statistics.Numerics.LaneMath;

namespace Shortfall.Statistics.Intervals.Resampling;

/// <summary>Indices that stand in the low bits of doubles, so that one buffer holds first the indices and then the values.</summary>
/// <remarks>Only AVX-512 and Arm convert doubles to integers in vectors; adding 1.5·2⁵² does it everywhere.</remarks>
internal static class Ranks
{
    private const double Rounder = 6755399441055744;

    /// <summary>⌊n·u⌋ for u from 0 to 1, but at most n − 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Of(Lanes u, Lanes n) => Vector512.MinNative(Fma(u, n, -0.5), n - Lanes.One) + All(Rounder);

    public static int Largest(Lanes ranks) => (int)(ranks.Largest() - Rounder);

    /// <summary>Replaces each index by the value that it has in <paramref name="table"/>.</summary>
    public static void LookUp(Span<Lanes> ranks, ReadOnlySpan<double> table)
    {
        var values = MemoryMarshal.Cast<double, long>(table);
        foreach (ref var block in ranks)
        {
            var lanes = MemoryMarshal.CreateSpan(ref Unsafe.As<Lanes, long>(ref block), Width);
            (lanes[0], lanes[1]) = (values[(int)lanes[0]], values[(int)lanes[1]]);
            (lanes[2], lanes[3]) = (values[(int)lanes[2]], values[(int)lanes[3]]);
            (lanes[4], lanes[5]) = (values[(int)lanes[4]], values[(int)lanes[5]]);
            (lanes[6], lanes[7]) = (values[(int)lanes[6]], values[(int)lanes[7]]);
        }
    }
}
