using System.Collections.Concurrent;
using MathNet.Numerics.LinearAlgebra.Double;
using Shortfall.Statistics.Distributions;

namespace Shortfall.Statistics.Estimators;

/// <summary>
/// f(γ) = b₀ + b₁ exp(−b₂γ) + b₃/γ + b₄/γ²: across the t family, the true ES's distance from the threshold over the
/// tail-normal's, as a function of the skewness γ of the excesses.
/// </summary>
/// <remarks>
/// Over the fitted range of df, γ runs from 1.85 to 15.2. There the regression is within 0.06% of both published
/// curves.
/// </remarks>
internal sealed record SkewnessAdjustment(double B0, double B1, double B2, double B3, double B4)
{
    private const double LeastDf = 3.2;
    private const double GreatestDf = 200;
    private const int Points = 64;

    private static readonly ConcurrentDictionary<(decimal Threshold, Level Level), SkewnessAdjustment> Refitted = [];

    /// <summary>Where the regression gives way to the power law that touches it there; 0 if it never does.</summary>
    private double Joint { get; init; }

    /// <summary>The coefficients of Pan, Pang and Zhao where they give them, and a new regression elsewhere.</summary>
    public static SkewnessAdjustment For(decimal threshold, Level level) =>
        (threshold, level.Value) switch
        {
            (0.95m, 0.99m) => new SkewnessAdjustment(0.8611, 0.5191, 0.9747, 0.6099, -0.9413),
            (0.95m, 0.995m) => new SkewnessAdjustment(0.9919, 0.6681, 0.9607, 0.6022, -1.4623),
            _ => Refitted.GetOrAdd((threshold, level), key => Refit(key.Threshold, key.Level)),
        };

    /// <summary>Least squares on the relative error, at equal steps of 1/df.</summary>
    /// <remarks>
    /// b₂ is held at 1: the other terms absorb any change in it, so a free b₂ would be decided by rounding.
    /// </remarks>
    public static SkewnessAdjustment Refit(decimal threshold, Level level)
    {
        var curve = Enumerable
            .Range(0, Points)
            .Select(i => Population(1 / Between(1 / GreatestDf, 1 / LeastDf, i), threshold, level))
            .ToList();
        var terms = DenseMatrix.OfRows(
            curve.Select(point =>
                new[] { 1, Math.Exp(-point.Skewness), 1 / point.Skewness, Math.Pow(point.Skewness, -2) }.Select(term =>
                    term / point.Ratio
                )
            )
        );
        var b = terms.GramSchmidt().Solve(DenseVector.Create(Points, 1));
        var regression = new SkewnessAdjustment(b[0], b[1], 1, b[2], b[3]);
        return regression.IsSensibleBelow(curve[0].Skewness)
            ? regression
            : regression with
            {
                Joint = curve[0].Skewness,
            };
    }

    public double Factor(double skewness) =>
        skewness < Joint ? Regression(Joint) * Math.Pow(skewness / Joint, Elasticity(Joint)) : Regression(skewness);

    // Not double.Lerp, whose bits depend on the processor.
    private static double Between(double first, double last, int point) =>
        first + (last - first) * point / (Points - 1);

    private static (double Skewness, double Ratio) Population(double df, decimal threshold, Level level)
    {
        var t = new StudentT(df, 0, 1);
        var beyond = (double)(1 - threshold);
        var a = t.Quantile(beyond, Tail.Upper);

        // Integration by parts gives each moment of the tail from the one two orders below.
        var first = t.TailMean(beyond, Tail.Upper);
        var second = (a * (df - 1) * first + df) / (df - 2);
        var third = (a * a * (df - 1) + 2 * df) * first / (df - 3);
        var squares = second - 2 * a * first + a * a;
        var cubes = third - 3 * a * second + 3 * a * a * first - a * a * a;
        var tailNormal = Math.Sqrt(squares) * TailNormal.Reach(threshold, level).Shortfall;
        return (cubes / Math.Pow(squares, 1.5), (t.TailMean(level.TailProbability, Tail.Upper) - a) / tailNormal);
    }

    // Samples reach γ = 1, far below any t. For deep levels the regression turns negative there, or dips and rises
    // again.
    private bool IsSensibleBelow(double leastSkewness)
    {
        var factors = Enumerable.Range(0, Points).Select(i => Regression(Between(1, leastSkewness, i))).ToList();
        return factors.Min() >= 0.25 && factors.Min() == Math.Min(factors[0], factors[^1]);
    }

    private double Regression(double skewness) => B0 + B1 * Math.Exp(-B2 * skewness) + (B3 + B4 / skewness) / skewness;

    private double Elasticity(double skewness) =>
        -(B1 * B2 * skewness * Math.Exp(-B2 * skewness) + (B3 + 2 * B4 / skewness) / skewness) / Regression(skewness);
}
