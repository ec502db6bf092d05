using MathNet.Numerics;
using Shortfall.Statistics.Numerics;

namespace Shortfall.Statistics.Distributions;

/// <summary>
/// The positive half of a standard stable distribution with α other than 1 and 2, by Zolotarev's integrals.
/// </summary>
/// <remarks>
/// Each integral runs over an arc of angles θ, and its integrand is a function of g(θ) = x^(α/(α − 1)) V(θ) in Nolan's
/// (1997) notation. Far in the tail, and for α near 1 or 2, the integrand changes only very close to an end of the arc.
/// So an angle is held as its distances from both ends, and the variable of integration is the logarithm of their
/// ratio.
/// </remarks>
internal sealed class StableHalf
{
    private const double MostLogRatio = 690;

    // An x below this is treated as 0.
    private const double Negligible = 1e-100;

    private readonly double alpha;

    // The length of the arc of integration, π/2 + θ₀.
    private readonly double arc;

    // π − arc, and π − α·arc. In a totally skewed distribution one of them can be exactly 0, so they are computed
    // directly where a subtraction would leave a rounding error.
    private readonly double arcGap;
    private readonly double alphaGap;

    // −log cos(αθ₀).
    private readonly double logSecant;

    public StableHalf(double alpha, double beta)
    {
        this.alpha = alpha;
        var slope = Math.Abs(Tangent(alpha));
        var turn = Math.Atan2((1 + beta) * slope, 1 - beta * slope * slope);
        (arc, alphaGap) = alpha > 1 ? ((Math.PI - turn) / alpha, turn) : (turn / alpha, Math.PI - turn);
        arcGap = alpha > 1 ? Math.PI - arc : Math.Atan2((1 - beta) * slope, 1 + beta * slope * slope) / alpha;
        logSecant = ScalarMath.Log1P(beta * beta * slope * slope) / 2;
    }

    /// <summary>P(X > 0).</summary>
    public double Mass => arc / Math.PI;

    private double CosTheta0 => Math.Sin(Math.Min(arc, arcGap));

    /// <summary>tan(πα/2), accurate near its pole at 1 and its zero at 2.</summary>
    public static double Tangent(double alpha) =>
        Math.Abs(alpha - 1) < 0.5
            ? 1 / Math.Tan(Math.PI / 2 * (1 - alpha))
            : Math.Tan(Math.PI / 2 * (alpha > 1 ? alpha - 2 : alpha));

    /// <summary>P(X > x).</summary>
    public double Beyond(double x) => x < Negligible ? Mass : Share(x, alpha > 1 ? Tail.Upper : Tail.Lower);

    /// <summary>P(0 &lt; X ≤ x).</summary>
    public double Within(double x) => x < Negligible ? 0 : Share(x, alpha > 1 ? Tail.Lower : Tail.Upper);

    public double Density(double x) =>
        x < Negligible
            ? SpecialFunctions.Gamma(1 + 1 / alpha) * CosTheta0 * Math.Exp(-logSecant / alpha) / Math.PI
            : alpha / (Math.Abs(alpha - 1) * x) * Integrate(x, (logG, _) => Math.Exp(logG - Math.Exp(logG)));

    /// <summary>E[X; X > x] for α above 1, after Stoyanov, Samorodnitsky, Rachev and Ortobelli (2006).</summary>
    public double PartialMean(double x) =>
        x < Negligible
            ? SpecialFunctions.Gamma(1 - 1 / alpha) * CosTheta0 * Math.Exp(logSecant / alpha) / Math.PI
            : alpha
                / (alpha - 1)
                * x
                * Integrate(x, (logG, angle) =>
                    Math.Exp(-Math.Exp(logG))
                    * (
                        alpha * angle.Cosine * angle.Cosine / angle.Sine
                        - Math.Sin((2 - alpha) * angle.ToEnd - alphaGap)
                    )
                    / angle.Sine
                );

    private double Share(double x, Tail tail) =>
        Integrate(x, (logG, _) => StandardExponential.Probability(Math.Exp(logG), tail));

    // (1/π) ∫ term dθ, with break points around the angle where g has grown by 1 from its least value.
    private double Integrate(double x, Func<double, Angle, double> term)
    {
        if (arc == 0)
            return 0;
        var logX = Math.Log(x);
        var width = Math.Min(1, Math.Abs(alpha - 1));
        double least = alpha > 1 ? MostLogRatio : -MostLogRatio,
            most = -least;
        var target = Math.Log(1 + Math.Exp(LogG(At(least), logX)));
        while (Math.Abs(most - least) > Math.Max(width / 4, 1e-12))
        {
            var middle = (least + most) / 2;
            (least, most) = LogG(At(middle), logX) < target ? (middle, most) : (least, middle);
        }

        double from = Math.Max(Math.Min(least, 0) - 40, -MostLogRatio),
            to = Math.Min(Math.Max(least, 0) + 40, MostLogRatio);
        return Integral.Of(Integrand, Integral.Around(least, width, from, to).Append(0)) / Math.PI;

        double Integrand(double logRatio)
        {
            var angle = At(logRatio);
            return term(LogG(angle, logX), angle) * (angle.FromStart * angle.ToEnd / arc);
        }
    }

    // Of two angles that add up to π, the smaller gives the sine without cancellation.
    private Angle At(double logRatio)
    {
        var ratio = Math.Exp(logRatio);
        double fromStart = arc * (ratio / (1 + ratio)),
            toEnd = arc / (1 + ratio);
        var sine = Math.Sin(Math.Min(alpha * fromStart, alphaGap + alpha * toEnd));
        return new Angle(fromStart, toEnd, sine, Math.Sin(Math.Min(toEnd, arcGap + fromStart)));
    }

    private double LogG(Angle angle, double logX)
    {
        var gap = alpha > 1 ? alphaGap + (alpha - 1) * angle.ToEnd : arcGap + (1 - alpha) * angle.FromStart;
        var third = Math.Sin(Math.Min(gap, alpha * angle.FromStart + angle.ToEnd));
        return (alpha * (logX + Math.Log(angle.Cosine / angle.Sine)) - logSecant) / (alpha - 1)
            + Math.Log(third / angle.Cosine);
    }

    /// <param name="Sine">sin α(θ₀ + θ).</param>
    /// <param name="Cosine">cos θ.</param>
    private readonly record struct Angle(double FromStart, double ToEnd, double Sine, double Cosine);
}
