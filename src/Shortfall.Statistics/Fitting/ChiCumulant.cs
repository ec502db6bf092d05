using System.Runtime.CompilerServices;
using Shortfall.Statistics.Numerics;
using static Shortfall.Statistics.Fitting.Chebyshev;
using static Shortfall.Statistics.Numerics.LaneMath;

namespace Shortfall.Statistics.Fitting;

/// <summary>
/// K(ν, a) = log E[exp(aR)] for a chi variable R with ν + 1 degrees of freedom, and its derivatives, over a range of a.
/// </summary>
/// <remarks>
/// Each derivative is a moment of R and log R under the tilted density. They are integrated at 32 values of a and
/// interpolated, so a sample of any size costs 32 integrals, and nothing cancels where the noncentral t's power series
/// does.
/// </remarks>
internal sealed class ChiCumulant
{
    /// <summary>How many vectors <see cref="Values"/> holds.</summary>
    public const int Functions = 6;

    private const int RulePoints = 56;

    // The trapezoid rule in log R, centred on the peak and in units of its width. Steps lengthen to the left, where the
    // tail is slow.
    private readonly (double Offset, double Weight)[] rule =
    [
        .. Enumerable
            .Range(-25, RulePoints)
            .Select(i => (Time: 0.27 * i, Stretch: 0.07 * Math.Exp(-0.27 * i)))
            .Select(point => (0.93 * point.Time - point.Stretch, 0.93 + point.Stretch)),
    ];

    private readonly double[] coefficients = new double[Functions * Terms];

    // At each point of the rule: how far R is from the peak, and the density there.
    private readonly LaneBuffer distances = new(RulePoints * Width);
    private readonly LaneBuffer densities = new(RulePoints * Width);
    private double centre;
    private double perHalfRange;
    private int terms;

    public void Prepare(double df, double from, double to)
    {
        var halfRange = Math.Max(Math.Abs(to - from) / 2, 1e-3);
        centre = (from + to) / 2;
        perHalfRange = 1 / halfRange;
        var untilted = Integrate(df, Lanes.Zero);
        for (var node = 0; node < Terms; node += Width)
        {
            var tilted = Integrate(df, Fma(Vector512.Create(Nodes[node..]), All(halfRange), centre));
            (tilted.K - untilted.K).CopyTo(coefficients, node);
            tilted.A.CopyTo(coefficients, Terms + node);
            tilted.AA.CopyTo(coefficients, 2 * Terms + node);
            (tilted.Df - untilted.Df).CopyTo(coefficients, 3 * Terms + node);
            (tilted.DfDf - untilted.DfDf).CopyTo(coefficients, 4 * Terms + node);
            tilted.ADf.CopyTo(coefficients, 5 * Terms + node);
        }

        for (var function = 0; function < Functions; function++)
            Interpolate(coefficients.AsSpan(function * Terms, Terms));

        // K's second derivative by a is the least smooth of them.
        var roughest = coefficients.AsSpan(2 * Terms, Terms);
        terms = Terms;
        while (terms > 4 && Math.Abs(roughest[terms - 1]) + Math.Abs(roughest[terms - 2]) < 1e-13)
            terms--;
    }

    /// <summary>For values of a in the prepared range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Values At(Lanes a)
    {
        var x = (a - All(centre)) * All(perHalfRange);
        var twice = x + x;
        var before = x;
        var polynomial = Lanes.One;
        var k = Lanes.Zero;
        var byA = Lanes.Zero;
        var byAA = Lanes.Zero;
        var byDf = Lanes.Zero;
        var byDfDf = Lanes.Zero;
        var byADf = Lanes.Zero;
        for (var i = 0; i < terms; i++)
        {
            var column = coefficients.AsSpan(i, 5 * Terms + 1);
            k = Fma(polynomial, All(column[0]), k);
            byA = Fma(polynomial, All(column[Terms]), byA);
            byAA = Fma(polynomial, All(column[2 * Terms]), byAA);
            byDf = Fma(polynomial, All(column[3 * Terms]), byDf);
            byDfDf = Fma(polynomial, All(column[4 * Terms]), byDfDf);
            byADf = Fma(polynomial, All(column[5 * Terms]), byADf);
            (before, polynomial) = (polynomial, Fma(twice, polynomial, -before));
        }

        return new Values(k, byA, byAA, byDf, byDfDf, byADf);
    }

    // log ∫ r^ν exp(ar − r²/2) dr, up to a constant, and its derivatives.
    private Values Integrate(double df, Lanes a)
    {
        var power = All(df + 1);
        var peak = (a + Vector512.Sqrt(Fma(a, a, 4 * (df + 1)))) / 2;
        var width = Lanes.One / Vector512.Sqrt(Fma(peak, peak, power));
        FindDistances(peak, width);
        FindLogDensities(peak, width, power);
        LanePasses.Exp(densities.Vectors);
        var (mass, sumR, sumRR, sumU, sumUU, sumRU) = SumMoments(width);

        // R is measured against the untilted peak, which keeps the logarithms small at large ν.
        var logPeak = Log(peak / Math.Sqrt(df + 1));
        var meanR = sumR / mass;
        var meanU = sumU / mass;
        return new Values(
            Log(mass * width) + power * logPeak + a * peak / 2,
            peak + meanR,
            sumRR / mass - meanR * meanR,
            logPeak + meanU,
            sumUU / mass - meanU * meanU,
            sumRU / mass - meanR * meanU
        );
    }

    [MethodImpl(HotLoop)]
    private void FindDistances(Lanes peak, Lanes width)
    {
        var r = distances.Vectors;
        for (var i = 0; i < r.Length; i++)
            r[i] = peak * ExpM1(width * rule[i].Offset);
    }

    [MethodImpl(HotLoop)]
    private void FindLogDensities(Lanes peak, Lanes width, Lanes power)
    {
        var r = distances.Vectors;
        var logDensities = densities.Vectors;
        var pull = power / peak;
        for (var i = 0; i < r.Length; i++)
            logDensities[i] = power * (width * rule[i].Offset) - r[i] * Fma(r[i], All(0.5), pull);
    }

    // r and u say how far R and log R are from the peak.
    [MethodImpl(HotLoop)]
    private (Lanes Mass, Lanes R, Lanes RR, Lanes U, Lanes UU, Lanes RU) SumMoments(Lanes width)
    {
        var r = distances.Vectors;
        var unweighted = densities.Vectors;
        var mass = Lanes.Zero;
        var sumR = Lanes.Zero;
        var sumRR = Lanes.Zero;
        var sumU = Lanes.Zero;
        var sumUU = Lanes.Zero;
        var sumRU = Lanes.Zero;
        for (var i = 0; i < r.Length; i++)
        {
            var u = width * rule[i].Offset;
            var density = unweighted[i] * rule[i].Weight;
            var timesR = density * r[i];
            var timesU = density * u;
            mass += density;
            sumR += timesR;
            sumU += timesU;
            sumRR = Fma(timesR, r[i], sumRR);
            sumUU = Fma(timesU, u, sumUU);
            sumRU = Fma(timesR, u, sumRU);
        }

        return (mass, sumR, sumRR, sumU, sumUU, sumRU);
    }

    /// <summary>K, and its derivatives by the variables that each name lists.</summary>
    public readonly record struct Values(Lanes K, Lanes A, Lanes AA, Lanes Df, Lanes DfDf, Lanes ADf);
}
