using System.Runtime.CompilerServices;

namespace Shortfall.Statistics.Fitting;

/// <summary>
/// The t's mean log-likelihood, C(ν) − log τ − (ν + 1)/2 · mean log(1 + y²) with y = (x − μ)/τ, and its derivatives.
/// They are simplest in the coordinates μ/τ, log τ and ν, where τ = σ√ν is the width.
/// </summary>
internal static class StudentTLikelihood
{
    /// <summary>Replaces what the surface holds, in one pass over the values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Survey(Surface surface, ReadOnlySpan<Lanes> vectors, Lanes lastVectorMask, int count, in Fit fit)
    {
        var df = fit.Df;
        var width = fit.Scale * Math.Sqrt(fit.Df);
        var sums = new KernelSums(vectors, lastVectorMask, fit.Location, perWidth: 1 / width);
        var (constant, slope, curvature) = Normalizer(df);
        var share = 1.0 / count;
        var log = sums.Log * share;
        var a = sums.A * share;
        var v = sums.V * share;
        var av = sums.AV * share;
        var vv = sums.VV * share;
        surface.Clear();
        surface.Height = constant - Math.Log(width) - (df + 1) / 2 * log;
        surface.Gradient[0] = (df + 1) * a;
        surface.Gradient[1] = (df + 1) * v - 1;
        surface.Gradient[2] = slope - log / 2;
        surface.AddCurvature(0, 0, -(df + 1) * (1 - 3 * v + 2 * vv));
        surface.AddCurvature(0, 1, -2 * (df + 1) * (a - av));
        surface.AddCurvature(1, 1, -2 * (df + 1) * (v - vv));
        surface.AddCurvature(0, 2, a);
        surface.AddCurvature(1, 2, v);
        surface.AddCurvature(2, 2, curvature);
    }

    /// <summary>Changes the coordinates to μ/σ, log σ and log ν, which stay apart as ν grows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ToScaleCoordinates(Surface surface, double df)
    {
        surface.Rescale(0, 1 / Math.Sqrt(df));
        surface.Rescale(2, df, df);
        surface.Shear(1, 2, 0.5);
    }

    // C(ν) = log Γ((ν + 1)/2) − log Γ(ν/2) − log √π, and two derivatives. Math.NET has no trigamma, and its differences
    // would cancel.
    private static (double Value, double Slope, double Curvature) Normalizer(double df)
    {
        var ratio = 1.0;
        var slope = 0.0;
        var curvature = 0.0;
        for (; df < 20; df += 2)
        {
            var step = 1 / (df * (df + 1));
            ratio = ratio * (df * df * step);
            slope = slope + step;
            curvature = curvature - (2 * df + 1) * step * step;
        }

        var r = 1 / df;
        var z = r * r;
        var series = r * (-1.0 / 4 + z * (1.0 / 24 + z * (-1.0 / 20 + z * (17.0 / 112 + z * (-31.0 / 36)))));
        return (
            Math.Log(ratio * Math.Sqrt(df / Math.Tau)) + series,
            slope + r / 2 + z * (1.0 / 4 + z * (-1.0 / 8 + z * (1.0 / 4 + z * (-17.0 / 16 + z * (31.0 / 4))))),
            curvature - z / 2 + r * z * (-1.0 / 2 + z * (1.0 / 2 + z * (-3.0 / 2 + z * (17.0 / 2 + z * (-155.0 / 2)))))
        );
    }
}
