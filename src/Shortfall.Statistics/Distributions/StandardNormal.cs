using MathNet.Numerics;

namespace Shortfall.Statistics.Distributions;

/// <summary>φ, Φ and Φ⁻¹, accurate far into the lower tail.</summary>
internal static class StandardNormal
{
    public static double Density(double z) => Constants.InvSqrt2Pi * Math.Exp(-z * z / 2);

    public static double Cdf(double z) => SpecialFunctions.Erfc(-z * Constants.Sqrt1Over2) / 2;

    public static double Quantile(double probability) => -Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * probability);

    /// <summary>The mean of the upper tail that has this probability.</summary>
    public static double TailMean(double probability) => Density(Quantile(probability)) / probability;
}
