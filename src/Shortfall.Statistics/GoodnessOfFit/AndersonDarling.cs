using Shortfall.Statistics.Specs;
using static Shortfall.Statistics.Numerics.LaneMath;

namespace Shortfall.Statistics.GoodnessOfFit;

/// <summary>A² = −n − (1/n) Σ (2i − 1) log Fᵢ + (2n + 1 − 2i) log(1 − Fᵢ), with no small-sample correction.</summary>
internal sealed class AndersonDarling : TestStatistic
{
    public static Definition Definition { get; } =
        new("anderson-darling", "Quadratic Anderson–Darling statistic A²", Parameters: [], _ => new AndersonDarling());

    public override double Of(FittedProbabilities probabilities)
    {
        ReadOnlySpan<Lanes> below = probabilities.Below,
            above = probabilities.Above;
        double n = probabilities.Count;
        var sum = Lanes.Zero;
        for (var i = 0; i < below.Length; i++)
        {
            var weight = Fma(probabilities.Ranks(i), All(2), -1);
            var term = Fma(weight, Log(below[i]), (All(2 * n) - weight) * Log(above[i]));
            sum += i == below.Length - 1 ? term & probabilities.LastVectorMask : term;
        }

        return -n - Sum(sum) / n;
    }
}
