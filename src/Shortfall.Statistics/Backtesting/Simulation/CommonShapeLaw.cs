using System.Runtime.InteropServices;
using Shortfall.Statistics.Distributions;
using Shortfall.Statistics.Intervals.Resampling;
using Shortfall.Statistics.Numerics;
using Shortfall.Statistics.Random;
using static Shortfall.Statistics.Numerics.LaneMath;

namespace Shortfall.Statistics.Backtesting.Simulation;

/// <summary>
/// Forecasts that differ from day to day only in location and scale, as those of a volatility model with fixed
/// innovations do.
/// </summary>
internal sealed class CommonShapeLaw : ExcessLaw
{
    private readonly DistributionTail exact;
    private readonly QuantileInterpolant? interpolant;
    private QuantileInterpolant? ofGains;

    /// <param name="shape">Its location and scale do not matter. It must have an ES in this tail.</param>
    /// <param name="tail">The tail of <paramref name="shape"/> that holds the losses.</param>
    public CommonShapeLaw(Distribution shape, Level level, Tail tail, string? description = null)
    {
        exact = new DistributionTail(shape, level, tail);
        Description = description ?? $"{shape}, shifted and scaled to each day's VaR and ES";
        if (shape.IsContinuous)
        {
            interpolant = new QuantileInterpolant(tail);
            interpolant.Interpolate(shape);
        }
    }

    public override string Description { get; }

    /// <summary>The shape's own VaR over its ES.</summary>
    public double RiskRatio => exact.ValueAtRisk / (exact.ValueAtRisk + exact.MeanExcess);

    public override void Draw(ReadOnlySpan<int> positions, ref RandomStream random, Span<Lanes> excesses)
    {
        Variates.Uniform(ref random, excesses);
        if (interpolant is null)
        {
            foreach (ref var value in MemoryMarshal.Cast<Lanes, double>(excesses))
                value = exact.Excess(share: value);
            return;
        }

        foreach (ref var value in excesses)
            value *= All(exact.Probability);
        interpolant.Invert(excesses);
        LossesToExcesses(excesses);
    }

    public override DistributionTail TailOn(int position) => exact;

    public override void ToExcesses(ReadOnlySpan<int> positions, LaneBuffer pits)
    {
        if (interpolant is null)
        {
            base.ToExcesses(positions, pits);
            return;
        }

        // An interpolant covers the half of the distribution on its own side of the median.
        ofGains ??= exact.InterpolateGains();
        var half = All(0.5);
        var vectors = pits.Vectors;
        var losses = new Lanes[vectors.Length];
        var gains = new Lanes[vectors.Length];
        for (var i = 0; i < vectors.Length; i++)
        {
            losses[i] = Vector512.Min(vectors[i], half);
            gains[i] = Vector512.Min(All(1) - vectors[i], half);
        }
        interpolant.Invert(losses);
        ofGains.Invert(gains);
        for (var i = 0; i < vectors.Length; i++)
            vectors[i] = Vector512.ConditionalSelect(Vector512.LessThan(vectors[i], half), losses[i], -gains[i]);
        LossesToExcesses(vectors);
    }

    private void LossesToExcesses(Span<Lanes> values) =>
        Variates.Rescale(values, factor: 1 / exact.MeanExcess, shift: -exact.ValueAtRisk / exact.MeanExcess);
}
