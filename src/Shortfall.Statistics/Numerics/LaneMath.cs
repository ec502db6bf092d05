using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Shortfall.Statistics.Numerics;

/// <summary>Elementary functions on eight doubles, within 2 ulp.</summary>
/// <remarks>
/// The runtime's own give different bits on different processors and vector widths. These use only correctly rounded
/// IEEE operations. There are always eight lanes: on narrower hardware the runtime splits each operation, and the bits
/// stay the same.
/// </remarks>
internal static class LaneMath
{
    public const int Width = 8;

    /// <summary>
    /// For a method that holds one hot loop. It is optimised from its first call, and is never inlined, so it shares
    /// neither registers nor the compiler's budget for inlining with its caller. It should call nothing after the loop
    /// either: the compiler keeps in memory any vector that outlives a call, which can take three times as long.
    /// </summary>
    public const MethodImplOptions HotLoop = MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization;

    // The high part ends in zero bits, so its product with an exponent is exact.
    private const double Ln2High = 0.6931471803691238;
    private const double Ln2Low = 1.9082149292705877e-10;

    // Adding 1.5·2⁵² rounds to an integer, which then stands in the low bits.
    private const double Rounder = 6755399441055744;

    /// <summary>0 to 7. On narrower hardware the runtime's own <c>Indices</c> runs a loop each time.</summary>
    public static Lanes LaneNumbers
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Vector512.Create(0.0, 1, 2, 3, 4, 5, 6, 7);
    }

    /// <summary>The vectors that <paramref name="count"/> values need.</summary>
    public static int VectorsFor(int count) => (count + Width - 1) / Width;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes All(double value) => Vector512.Create(value);

    /// <summary>a·b + c, rounded once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Fma(Lanes a, Lanes b, Lanes c) => Vector512.FusedMultiplyAdd(a, b, c);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Fma(Lanes a, Lanes b, double c) => Vector512.FusedMultiplyAdd(a, b, Vector512.Create(c));

    /// <summary>Takes each lane from one of two vectors, by a mask whose lanes are all ones or all zeros.</summary>
    /// <remarks>With 256 bits, <c>ConditionalSelect</c> takes four instructions, and this takes one.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Choose(Lanes mask, Lanes ifSet, Lanes ifClear)
    {
        if (Avx512F.IsSupported || !Avx.IsSupported)
            return Vector512.ConditionalSelect(mask, ifSet, ifClear);
        return Vector512.Create(
            Avx.BlendVariable(ifClear.GetLower(), ifSet.GetLower(), mask.GetLower()),
            Avx.BlendVariable(ifClear.GetUpper(), ifSet.GetUpper(), mask.GetUpper())
        );
    }

    /// <summary>Adds the lanes in a fixed order, which <c>Vector512.Sum</c> does not promise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(Lanes x)
    {
        var four = x.GetLower() + x.GetUpper();
        var two = four.GetLower() + four.GetUpper();
        return two[0] + two[1];
    }

    /// <summary>The natural logarithm of positive, finite, normal numbers. Other arguments are not checked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Log(Lanes x)
    {
        // x = 2ᵉ(1 + f) with 1 + f between √½ and √2; then log(1 + f) = 2 atanh(s).
        const ulong RootHalf = 0x3FE6A09E667F3BCD;
        var shifted = x.AsUInt64() + Vector512.Create(0x3FF0000000000000 - RootHalf);
        var e = ((shifted >>> 52) | All(Rounder).AsUInt64()).AsDouble() - All(Rounder + 1023);
        var f = ((shifted & Vector512.Create(0x000FFFFFFFFFFFFFul)) + Vector512.Create(RootHalf)).AsDouble() - All(1);
        var s = f / (f + All(2));
        var z = s * s;
        var w = z * z;
        var odd = Fma(Fma(Fma(Fma(All(2.0 / 19), w, 2.0 / 15), w, 2.0 / 11), w, 2.0 / 7), w, 2.0 / 3);
        var even = Fma(Fma(Fma(Fma(All(2.0 / 21), w, 2.0 / 17), w, 2.0 / 13), w, 2.0 / 9), w, 2.0 / 5);
        var rest = Fma(Fma(even, z, odd), z, -f);
        return Fma(e, All(Ln2High), f + Fma(s, rest, e * All(Ln2Low)));
    }

    /// <summary>log(1 + x) for finite x above −1, accurate near 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Log1P(Lanes x)
    {
        var rounded = All(1) + x;
        return Log(rounded) + (x - (rounded - All(1))) / rounded;
    }

    /// <summary>eˣ: 0 below −708, and infinite above 709.4.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Exp(Lanes x)
    {
        var (power, rest) = ReduceExp(x);
        return power * (All(1) + rest);
    }

    /// <summary>eˣ − 1 for x up to 709, accurate near 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes ExpM1(Lanes x)
    {
        var (power, rest) = ReduceExp(x);
        return Fma(power, rest, power - All(1));
    }

    /// <summary>sin(πx) for x from −½ to ½.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes SinPi(Lanes x)
    {
        var angle = x * All(Math.PI);
        var z = angle * angle;
        var w = z * z;
        var odd = Fma(
            Fma(Fma(Fma(All(-1 / 121645100408832000.0), w, -1 / 1307674368000.0), w, -1 / 39916800.0), w, -1 / 5040.0),
            w,
            -1 / 6.0
        );
        var even = Fma(
            Fma(
                Fma(Fma(All(1 / 51090942171709440000.0), w, 1 / 355687428096000.0), w, 1 / 6227020800.0),
                w,
                1 / 362880.0
            ),
            w,
            1 / 120.0
        );
        return Fma(Fma(even, z, odd), z * angle, angle);
    }

    /// <summary>cos(πx) for x from −1 to 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes CosPi(Lanes x) => SinPi(All(0.5) - Vector512.Abs(x));

    // eˣ = power·(1 + rest). At the clamps the power's exponent field is all zeros or all ones: 0 and infinity.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Lanes Power, Lanes Excess) ReduceExp(Lanes x)
    {
        x = Vector512.MinNative(All(709.9), Vector512.MaxNative(All(-709), x));
        var rounded = Fma(x, All(1.4426950408889634), Rounder + 1023);
        var k = rounded - All(Rounder + 1023);
        var r = Fma(k, All(-Ln2Low), Fma(k, All(-Ln2High), x));
        var z = r * r;
        var even = Fma(
            Fma(Fma(Fma(Fma(All(1 / 479001600.0), z, 1 / 3628800.0), z, 1 / 40320.0), z, 1 / 720.0), z, 1 / 24.0),
            z,
            1 / 2.0
        );
        var odd = Fma(
            Fma(Fma(Fma(Fma(All(1 / 6227020800.0), z, 1 / 39916800.0), z, 1 / 362880.0), z, 1 / 5040.0), z, 1 / 120.0),
            z,
            1 / 6.0
        );
        return ((rounded.AsUInt64() << 52).AsDouble(), Fma(Fma(odd, r, even), z, r));
    }
}
