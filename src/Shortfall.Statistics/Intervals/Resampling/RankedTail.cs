using System.Runtime.CompilerServices;
using static Shortfall.Statistics.Numerics.LaneMath;

namespace Shortfall.Statistics.Intervals.Resampling;

/// <summary>The empirical distribution of <paramref name="n"/> losses, of which only the worst are ever ranked.</summary>
/// <param name="worst">Gives at least that many of the losses, in descending order.</param>
internal sealed class RankedTail(int n, Func<int, ReadOnlySpan<double>> worst) : TailPopulation
{
    private double[] ranked = [];
    private int known;

    public override bool HasTies => true;

    public override bool Refresh(int depth)
    {
        RankPast(depth);
        return true;
    }

    public override void Invert(Span<Lanes> hazards)
    {
        var size = All(n);
        foreach (ref var hazard in hazards)
            hazard = Ranks.Of(Probability(hazard), size);

        // Rounding could put an earlier row one rank past the last.
        var needed = Math.Min(Ranks.Largest(hazards[^1]) + 2, n);
        if (needed > known)
            RankPast(needed);
        Ranks.LookUp(hazards, ranked.AsSpan(0, known));
    }

    // 1 − exp(−h). In most tails h is small, and a third of the terms reach full precision.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Probability(Lanes h) => Vector512.LessThanAll(h, All(1.0 / 32))
        ? h * Fma(Fma(Fma(Fma(Fma(Fma(All(1 / 5040.0), h, -1 / 720.0), h, 1 / 120.0), h, -1 / 24.0), h, 1 / 6.0), h, -1 / 2.0), h, 1)
        : -ExpM1(-h);

    // The k-th worst of a resample has a rank of about k ± √k in the data.
    private void RankPast(int depth)
    {
        known = (int)Math.Min(depth + 5 * Math.Sqrt(depth) + 12, n);
        if (ranked.Length < known)
            ranked = new double[known];
        worst(known)[..known].CopyTo(ranked);
    }
}
