using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Shortfall.Statistics.Distributions;
using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Fitting;
using Shortfall.Statistics.Numerics;
using Shortfall.Statistics.Samples;
using static Shortfall.Statistics.Numerics.LaneMath;

namespace Shortfall.Statistics.GoodnessOfFit;

/// <summary>
/// The fitted model's distribution function F at a sample's ascending values. The padding repeats the last value.
/// </summary>
/// <remarks>
/// F and 1 − F are each accurate where small, because statistics divide by them and take their logarithms.
/// </remarks>
internal sealed class FittedProbabilities(Sample sample, Model model) : PerSample<Failure>(sample)
{
    // A value this improbable is rejected at any significance, and its statistic stays finite.
    private const double LeastProbability = 1e-300;

    private readonly Fitter fitter = model.Bind(sample);
    private readonly SortedSample sorted = SortedSample.Of(sample);
    private readonly StudentTTail tail = new(double.PositiveInfinity);
    private readonly LaneBuffer below = new(sample.Count);
    private readonly LaneBuffer above = new(sample.Count);

    public int Count => Sample.Count;

    /// <summary>Why the model could not be fitted to the current values, or <see cref="Failure.None"/>.</summary>
    public Failure Failure => Value;

    /// <summary>F.</summary>
    public ReadOnlySpan<Lanes> Below => Failure == Failure.None ? below.Vectors : [];

    /// <summary>1 − F.</summary>
    public ReadOnlySpan<Lanes> Above => Failure == Failure.None ? above.Vectors : [];

    /// <summary>The ranks, from 1, of a vector's values.</summary>
    public Lanes Ranks(int vector) => Vector512.MinNative(LaneNumbers + All(vector * Width + 1), All(Count));

    protected override Failure Compute()
    {
        var fit = fitter.Fit;
        if (fit.Failure != Failure.None)
            return fit.Failure;
        var values = sorted.Value.Vectors;
        var outer = below.Vectors;
        Standardize(values, fit, outer);
        if (fit.Noncentrality == 0)
        {
            tail.SetDf(fit.Df);
            tail.Beyond(outer, scratch: above.Vectors);
        }
        else
        {
            Beyond(new StandardNoncentralT(fit.Df, fit.Noncentrality), MemoryMarshal.Cast<Lanes, double>(outer));
        }

        FillBothTails(values, fit, outer, above.Vectors);
        return Failure.None;
    }

    [MethodImpl(HotLoop)]
    private static void Standardize(ReadOnlySpan<Lanes> values, in Fit fit, Span<Lanes> scores)
    {
        var centre = All(fit.Location);
        var perScale = All(1 / fit.Scale);
        for (var i = 0; i < values.Length; i++)
            scores[i] = (values[i] - centre) * perScale;
    }

    /// <param name="lower">Holds the probability of the tail that leads away from δ, and receives F.</param>
    [MethodImpl(HotLoop)]
    private static void FillBothTails(ReadOnlySpan<Lanes> values, in Fit fit, Span<Lanes> lower, Span<Lanes> upper)
    {
        var centre = All(fit.Location);
        var perScale = All(1 / fit.Scale);
        var noncentrality = All(fit.Noncentrality);
        for (var i = 0; i < values.Length; i++)
        {
            var outer = Vector512.MaxNative(lower[i], All(LeastProbability));
            var isLow = Vector512.LessThan((values[i] - centre) * perScale, noncentrality);
            lower[i] = Choose(isLow, outer, Lanes.One - outer);
            upper[i] = Choose(isLow, Lanes.One - outer, outer);
        }
    }

    // The tail that leads away from δ. It has no vector form, and costs a few hundred times as much as the t's.
    private static void Beyond(StandardNoncentralT t, Span<double> scores)
    {
        foreach (ref var z in scores)
            z = z < t.Noncentrality ? t.Cdf(z) : t.Mirror.Cdf(-z);
    }
}
