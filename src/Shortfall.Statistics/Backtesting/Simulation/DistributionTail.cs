using Shortfall.Statistics.Distributions;
using Shortfall.Statistics.Intervals.Resampling;

namespace Shortfall.Statistics.Backtesting.Simulation;

/// <summary>The part of a distribution beyond its VaR, as losses.</summary>
internal readonly struct DistributionTail
{
    private readonly Distribution distribution;
    private readonly Tail tail;

    public DistributionTail(Distribution distribution, Level level, Tail tail)
    {
        this.distribution = distribution;
        this.tail = tail;
        Probability = level.TailProbability;
        ValueAtRisk = tail.Sign() * distribution.ValueAtRisk(level, tail);
        MeanExcess = tail.Sign() * distribution.ExpectedShortfall(level, tail) - ValueAtRisk;
    }

    public double Probability { get; }

    public double ValueAtRisk { get; }

    /// <summary>The distance from the VaR to the ES.</summary>
    public double MeanExcess { get; }

    /// <summary>The excess, over its mean, that this share of the tail lies beyond.</summary>
    public double Excess(double share)
    {
        var loss = tail.Sign() * distribution.Quantile(share * Probability, tail);
        return MeanExcess > 0 ? (loss - ValueAtRisk) / MeanExcess : 0;
    }

    /// <summary>The pit of a value with this excess.</summary>
    public double ProbabilityBeyond(double excess) =>
        distribution.Probability(tail.Sign() * (ValueAtRisk + excess * MeanExcess), tail);

    /// <summary>Interpolates the quantiles of the other half of the distribution, as gains.</summary>
    public QuantileInterpolant InterpolateGains()
    {
        var gains = new QuantileInterpolant(tail.Opposite());
        gains.Interpolate(distribution);
        return gains;
    }
}
