using Shortfall.Statistics.Specs;

namespace Shortfall.Statistics.Distributions;

/// <summary>The families that a spec can name.</summary>
/// <remarks>
/// Where a family has no closed form, its distribution function and ES come from:
/// <list type="bullet">
/// <item>t and Hansen's t: the incomplete beta function, with a closed form for the ES.</item>
/// <item>Noncentral t: a series of incomplete beta functions. Where that would lose four digits, and beyond a
/// noncentrality of ±25, an integral over the denominator. The ES is the same with one df fewer.</item>
/// <item>Gamma: the incomplete gamma function, at shape + 1 for the ES. Draws are Marsaglia and Tsang's.</item>
/// <item>NIG, and the ES of Burr's and of the lower tails of the Fréchet and the GPD: integration.</item>
/// <item>Skew-t, stable and sums: the integrals that their classes describe.</item>
/// </list>
/// Integrals use an adaptive 21-point Gauss–Kronrod rule, with breaks at the integrand's peaks, kinks and poles. Normal
/// draws are Box and Muller's, and families with a closed quantile are drawn by inversion.
/// </remarks>
internal static class DistributionCatalog
{
    public static Category Category { get; } =
        new(
            typeof(Distribution),
            "distribution",
            [
                Normal.Definition,
                Laplace.Definition,
                StudentT.Definition,
                NoncentralT.Definition,
                SkewT.Definition,
                HansenT.Definition,
                NormalInverseGaussian.Definition,
                Stable.Definition,
                Uniform.Definition,
                Power.Definition,
                Weibull.Definition,
                Exponential.Definition,
                Pareto.Definition,
                GeneralizedPareto.Definition,
                Frechet.Definition,
                Burr.Definition,
                Gamma.Definition,
                Lognormal.Definition,
                Sum.Definition,
            ]
        );
}
