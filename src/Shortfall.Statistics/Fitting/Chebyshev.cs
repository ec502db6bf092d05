using System.Runtime.InteropServices;
using static Shortfall.Statistics.Numerics.LaneMath;

namespace Shortfall.Statistics.Fitting;

/// <summary>
/// Interpolation of a smooth function on [−1, 1] by the first <see cref="Terms"/> Chebyshev polynomials.
/// </summary>
internal static class Chebyshev
{
    public const int Terms = 32;
    public const int TermVectors = Terms / Width;

    private static readonly double[] Points =
    [
        .. Enumerable.Range(0, Terms).Select(node => double.CosPi((node + 0.5) / Terms)),
    ];

    private static readonly double[] Transform =
    [
        .. from node in Enumerable.Range(0, Terms)
        from term in Enumerable.Range(0, Terms)
        select double.CosPi(term * (node + 0.5) / Terms) * (term == 0 ? 1 : 2) / Terms,
    ];

    /// <summary>Where to evaluate the function.</summary>
    public static ReadOnlySpan<double> Nodes => Points;

    /// <summary>Replaces the function's values at the nodes by the polynomials' coefficients.</summary>
    public static void Interpolate(Span<double> values) => Combine(values, Transform, values);

    /// <summary>Sums the rows of a square matrix with these weights, which the result may overwrite.</summary>
    public static void Combine(ReadOnlySpan<double> weights, ReadOnlySpan<double> matrix, Span<double> result)
    {
        var rows = MemoryMarshal.Cast<double, Lanes>(matrix);
        var a = Lanes.Zero;
        var b = Lanes.Zero;
        var c = Lanes.Zero;
        var d = Lanes.Zero;
        for (var i = 0; i < Terms; i++)
        {
            var weight = All(weights[i]);
            var row = rows.Slice(i * TermVectors, TermVectors);
            a = Fma(weight, row[0], a);
            b = Fma(weight, row[1], b);
            c = Fma(weight, row[2], c);
            d = Fma(weight, row[3], d);
        }

        var vectors = MemoryMarshal.Cast<double, Lanes>(result);
        (vectors[0], vectors[1], vectors[2], vectors[3]) = (a, b, c, d);
    }
}
