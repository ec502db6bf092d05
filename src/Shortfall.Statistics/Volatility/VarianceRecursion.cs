using System.Runtime.CompilerServices;
using Shortfall.Statistics.Numerics;
using static Shortfall.Statistics.Numerics.LaneMath;
using static Shortfall.Statistics.Volatility.GarchPoint;

namespace Shortfall.Statistics.Volatility;

/// <summary>Each day's variance h under given parameters, for a standardised series.</summary>
/// <remarks>
/// The start-up is that of Fiorentini, Calzolari and Panattoni (1996): the day before the first has the variance and
/// the squared shock s², the mean square about the trial mean. It counts as half a gain and half a loss.
/// </remarks>
internal sealed class VarianceRecursion(SegmentedSeries series, bool isAsymmetric)
{
    private readonly LaneBuffer variances = series.NewBuffer();

    /// <summary>In the series' layout.</summary>
    public ReadOnlySpan<Lanes> Variances => variances.Vectors;

    /// <summary>A shock below this has the weight of a loss. In a symmetric model none has.</summary>
    public Lanes LossBelow => All(isAsymmetric ? 0 : double.NegativeInfinity);

    /// <summary>The share of the start-up's squared shock that has the weight of a loss.</summary>
    public double LossShare => isAsymmetric ? 0.5 : 0;

    /// <summary>s². The series has a mean square of 1, and a mean of 0 unless the trial mean is fixed at 0.</summary>
    public static double MeanSquare(in GarchPoint point) => 1 + point[Mean] * point[Mean];

    public double Persistence(in GarchPoint point) =>
        (1 - LossShare) * point[Gain] + LossShare * point[Loss] + point[Beta];

    /// <summary>The variance of a day, counted from 0. The day after the sample has one too.</summary>
    public double On(int day) => variances.Values[series.IndexOf(day)];

    /// <summary>Whether some day's variance is below <paramref name="limit"/>.</summary>
    public bool FallsBelow(double limit)
    {
        var vectors = Variances;
        var days = series.IsDay;
        var found = Lanes.Zero;
        for (var step = 0; step < vectors.Length; step++)
            found |= Vector512.LessThan(vectors[step], All(limit)) & days[step];
        return found.AsInt64() != Vector512<long>.Zero;
    }

    public void Run(in GarchPoint point)
    {
        var first = point[Omega] + Persistence(point) * MeanSquare(point);
        var decay = SegmentedSeries.Power(point[Beta], series.Length);
        WriteInputs(point, out var ends);
        ReplaceInputs(SegmentedSeries.Starts(first, decay, ends), All(point[Beta]));
    }

    /// <summary>Writes what each day adds to the next day's variance, and runs each segment from 0.</summary>
    [MethodImpl(HotLoop)]
    private void WriteInputs(in GarchPoint point, out Lanes ends)
    {
        var values = series.Values;
        var vectors = variances.Vectors[..values.Length];
        var mean = All(point[Mean]);
        var omega = All(point[Omega]);
        var gain = All(point[Gain]);
        var loss = All(point[Loss]);
        var beta = All(point[Beta]);
        var lossBelow = LossBelow;
        var variance = Lanes.Zero;
        for (var step = 0; step < values.Length; step++)
        {
            var shock = values[step] - mean;
            var weight = Choose(Vector512.LessThan(shock, lossBelow), loss, gain);
            var input = Fma(weight * shock, shock, omega);
            vectors[step] = input;
            variance = Fma(variance, beta, input);
        }

        ends = variance;
    }

    [MethodImpl(HotLoop)]
    private void ReplaceInputs(Lanes starts, Lanes beta)
    {
        var variance = starts;
        foreach (ref var vector in variances.Vectors)
        {
            var input = vector;
            vector = variance;
            variance = Fma(variance, beta, input);
        }
    }
}
