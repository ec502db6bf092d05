using System.Runtime.CompilerServices;
using Shortfall.Statistics.Numerics;
using static Shortfall.Statistics.Numerics.LaneMath;
using static Shortfall.Statistics.Volatility.GarchPoint;

namespace Shortfall.Statistics.Volatility;

/// <summary>Minus the log-likelihood of a standardised series, the cost, with its exact gradient and Hessian.</summary>
/// <remarks>
/// A day's influence is the derivative of the cost by what that day adds to the next day's variance. It is found in
/// one pass backward in time. It gives the gradient, and spares the recursions of the variance's second derivatives.
/// </remarks>
internal sealed class GarchLikelihood(SegmentedSeries series, VarianceRecursion recursion, FilterSettings settings)
{
    private readonly DailyCosts costs = new(series);
    private readonly LaneBuffer influences = series.NewBuffer();
    private GarchPoint gradient;
    private GarchMatrix hessian;

    public ref readonly GarchPoint Gradient => ref gradient;

    /// <summary>Only the lower triangle is filled: the row is at least the column.</summary>
    public ref readonly GarchMatrix Hessian => ref hessian;

    public double Cost(in GarchPoint point)
    {
        gradient = default;
        hessian = default;
        recursion.Run(point);
        return settings.IsStudentT
            ? costs.StudentT(point, recursion.Variances, ref gradient, ref hessian)
            : costs.Normal(point, recursion.Variances, ref gradient, ref hessian);
    }

    /// <summary>
    /// Completes the derivatives at the point whose <see cref="Cost"/> was computed last. Call it once.
    /// </summary>
    public void Differentiate(in GarchPoint point)
    {
        var (sensitivities, lastInfluences) = JoinSegments(point);
        var startUpInfluence = FollowInfluences(point, lastInfluences);
        AddStartUp(point, startUpInfluence);
        AddCurvatures(point, sensitivities);
    }

    private static Lanes Reverse(Lanes x) => Vector512.Create(x[7], x[6], x[5], x[4], x[3], x[2], x[1], x[0]);

    /// <summary>The sensitivities on each segment's first day, and the influence of its last.</summary>
    private (Sensitivities First, Lanes LastInfluences) JoinSegments(in GarchPoint point)
    {
        var (ends, influence) = RunFromZero(point);
        var decay = SegmentedSeries.Power(point[Beta], series.Length);
        var meanSquare = VarianceRecursion.MeanSquare(point);
        var first = new Sensitivities(
            ToMean: SegmentedSeries.Starts(2 * point[Mean] * recursion.Persistence(point), decay, ends.ToMean),
            ToOmega: SegmentedSeries.Starts(1, decay, ends.ToOmega),
            ToGain: SegmentedSeries.Starts((1 - recursion.LossShare) * meanSquare, decay, ends.ToGain),
            ToLoss: SegmentedSeries.Starts(recursion.LossShare * meanSquare, decay, ends.ToLoss),
            ToBeta: SegmentedSeries.Starts(meanSquare, decay, ends.ToBeta)
        );
        return (first, Reverse(SegmentedSeries.Starts(0, decay, Reverse(influence))));
    }

    /// <summary>Runs each segment from 0: the sensitivities forward in time, and the influence backward.</summary>
    [MethodImpl(HotLoop)]
    private (Sensitivities Ends, Lanes Influence) RunFromZero(in GarchPoint point)
    {
        var values = series.Values;
        var variances = recursion.Variances;
        var slopes = costs.Slopes.Vectors;
        var parameters = new Broadcast(point, recursion.LossBelow);
        var ends = default(Sensitivities);
        var influence = Lanes.Zero;
        for (var step = 0; step < values.Length; step++)
        {
            ends = ends.Next(parameters, values[step], variances[step]);
            influence = Fma(influence, parameters.Beta, slopes[values.Length - 1 - step]);
        }

        return (ends, influence);
    }

    /// <summary>Stores the influences, and adds what follows from them and the data alone.</summary>
    /// <returns>The influence of the start-up.</returns>
    [MethodImpl(HotLoop)]
    private double FollowInfluences(in GarchPoint point, Lanes lastInfluences)
    {
        var influence = lastInfluences;
        var values = series.Values;
        var variances = recursion.Variances;
        var slopes = costs.Slopes.Vectors;
        var stored = influences.Vectors;
        var parameters = new Broadcast(point, recursion.LossBelow);
        var days = Lanes.Zero;
        var shocks = Lanes.Zero;
        var squares = Lanes.Zero;
        var lossDays = Lanes.Zero;
        var lossShocks = Lanes.Zero;
        var lossSquares = Lanes.Zero;
        var ofVariances = Lanes.Zero;
        for (var step = values.Length - 1; step >= 0; step--)
        {
            var shock = values[step] - parameters.Mean;
            var onLoss = influence & Vector512.LessThan(shock, parameters.LossBelow);
            stored[step] = influence;
            days += influence;
            shocks = Fma(influence, shock, shocks);
            squares = Fma(influence, shock * shock, squares);
            lossDays += onLoss;
            lossShocks = Fma(onLoss, shock, lossShocks);
            lossSquares = Fma(onLoss, shock * shock, lossSquares);
            ofVariances = Fma(influence, variances[step], ofVariances);
            influence = Fma(influence, parameters.Beta, slopes[step]);
        }

        gradient[Mean] -= 2 * (point[Gain] * Sum(shocks - lossShocks) + point[Loss] * Sum(lossShocks));
        gradient[Omega] = Sum(days);
        gradient[Gain] = Sum(squares - lossSquares);
        gradient[Loss] = Sum(lossSquares);
        gradient[Beta] = Sum(ofVariances);
        hessian[Mean][Mean] += 2 * (point[Gain] * Sum(days - lossDays) + point[Loss] * Sum(lossDays));
        hessian[Gain][Mean] = -2 * Sum(shocks - lossShocks);
        hessian[Loss][Mean] = -2 * Sum(lossShocks);
        return influence[0];
    }

    /// <summary>The first variance is omega + persistence·s², and s² is 1 + mean².</summary>
    private void AddStartUp(in GarchPoint point, double influence)
    {
        gradient[Mean] += 2 * influence * point[Mean] * recursion.Persistence(point);
        gradient[Omega] += influence;
        hessian[Mean][Mean] += 2 * influence * recursion.Persistence(point);
        ReadOnlySpan<(int, double)> shares = [(Gain, 1 - recursion.LossShare), (Loss, recursion.LossShare), (Beta, 1)];
        foreach (var (parameter, share) in shares)
        {
            gradient[parameter] += influence * share * VarianceRecursion.MeanSquare(point);
            hessian[parameter][Mean] += 2 * influence * share * point[Mean];
        }
    }

    /// <summary>Adds the terms of the Hessian that hold a sensitivity of the variance.</summary>
    /// <remarks>
    /// The rows that only some models have take passes of their own, so that the sums fit in registers.
    /// </remarks>
    private void AddCurvatures(in GarchPoint point, in Sensitivities first)
    {
        AddCommonRows(point, first);
        if (settings.IsAsymmetric)
            AddLossRow(point, first);
        if (settings.IsStudentT)
            AddDfRow(point, first);
    }

    [MethodImpl(HotLoop)]
    private void AddCommonRows(in GarchPoint point, in Sensitivities first)
    {
        var values = series.Values;
        var variances = recursion.Variances;
        var curvatures = costs.Curvatures.Vectors;
        var meanCrosses = costs.MeanCrosses.Vectors;
        var stored = influences.Vectors;
        var parameters = new Broadcast(point, recursion.LossBelow);
        var day = first;
        Lanes meanMean = default,
            omegaMean = default,
            gainMean = default,
            betaMean = default;
        Lanes omegaOmega = default,
            gainOmega = default,
            gainGain = default;
        Lanes betaOmega = default,
            betaGain = default,
            betaBeta = default;
        for (var step = 0; step < values.Length; step++)
        {
            var curvature = curvatures[step];
            var byMean = Fma(curvature, day.ToMean, meanCrosses[step]);
            var byBeta = Fma(curvature, day.ToBeta, stored[step]);
            var byOmega = curvature * day.ToOmega;
            meanMean = Fma(byMean + meanCrosses[step], day.ToMean, meanMean);
            omegaMean = Fma(byMean, day.ToOmega, omegaMean);
            gainMean = Fma(byMean, day.ToGain, gainMean);
            betaMean += Fma(byMean, day.ToBeta, stored[step] * day.ToMean);
            omegaOmega = Fma(byOmega, day.ToOmega, omegaOmega);
            gainOmega = Fma(byOmega, day.ToGain, gainOmega);
            gainGain = Fma(curvature * day.ToGain, day.ToGain, gainGain);
            betaOmega = Fma(byBeta, day.ToOmega, betaOmega);
            betaGain = Fma(byBeta, day.ToGain, betaGain);
            betaBeta = Fma(byBeta + stored[step], day.ToBeta, betaBeta);
            day = day.Next(parameters, values[step], variances[step]);
        }

        hessian[Mean][Mean] += Sum(meanMean);
        hessian[Omega][Mean] += Sum(omegaMean);
        hessian[Omega][Omega] += Sum(omegaOmega);
        hessian[Gain][Mean] += Sum(gainMean);
        hessian[Gain][Omega] += Sum(gainOmega);
        hessian[Gain][Gain] += Sum(gainGain);
        hessian[Beta][Mean] += Sum(betaMean);
        hessian[Beta][Omega] += Sum(betaOmega);
        hessian[Beta][Gain] += Sum(betaGain);
        hessian[Beta][Beta] += Sum(betaBeta);
    }

    [MethodImpl(HotLoop)]
    private void AddLossRow(in GarchPoint point, in Sensitivities first)
    {
        var values = series.Values;
        var variances = recursion.Variances;
        var curvatures = costs.Curvatures.Vectors;
        var meanCrosses = costs.MeanCrosses.Vectors;
        var stored = influences.Vectors;
        var parameters = new Broadcast(point, recursion.LossBelow);
        var day = first;
        var sums = default(Sensitivities);
        var withMean = Lanes.Zero;
        var withBeta = Lanes.Zero;
        for (var step = 0; step < values.Length; step++)
        {
            sums = sums.Plus(curvatures[step] * day.ToLoss, day);
            withMean = Fma(meanCrosses[step], day.ToLoss, withMean);
            withBeta = Fma(stored[step], day.ToLoss, withBeta);
            day = day.Next(parameters, values[step], variances[step]);
        }

        hessian[Loss][Mean] += Sum(sums.ToMean + withMean);
        hessian[Loss][Omega] += Sum(sums.ToOmega);
        hessian[Loss][Gain] += Sum(sums.ToGain);
        hessian[Loss][Loss] += Sum(sums.ToLoss);
        hessian[Beta][Loss] += Sum(sums.ToBeta + withBeta);
    }

    [MethodImpl(HotLoop)]
    private void AddDfRow(in GarchPoint point, in Sensitivities first)
    {
        var values = series.Values;
        var variances = recursion.Variances;
        var dfCrosses = costs.DfCrosses.Vectors;
        var parameters = new Broadcast(point, recursion.LossBelow);
        var day = first;
        var sums = default(Sensitivities);
        for (var step = 0; step < values.Length; step++)
        {
            sums = sums.Plus(dfCrosses[step], day);
            day = day.Next(parameters, values[step], variances[step]);
        }

        hessian[InverseDf][Mean] += Sum(sums.ToMean);
        hessian[InverseDf][Omega] += Sum(sums.ToOmega);
        hessian[InverseDf][Gain] += Sum(sums.ToGain);
        hessian[InverseDf][Loss] += Sum(sums.ToLoss);
        hessian[InverseDf][Beta] += Sum(sums.ToBeta);
    }

    /// <summary>The parameters of the recursion, in every lane.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct Broadcast(in GarchPoint point, Lanes lossBelow)
    {
        public readonly Lanes Mean = All(point[GarchPoint.Mean]);
        public readonly Lanes Beta = All(point[GarchPoint.Beta]);
        public readonly Lanes GainSlope = All(-2 * point[Gain]);
        public readonly Lanes LossSlope = All(-2 * point[Loss]);
        public readonly Lanes LossBelow = lossBelow;
    }

    /// <summary>The derivatives of one day's variance by the parameters.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly record struct Sensitivities(Lanes ToMean, Lanes ToOmega, Lanes ToGain, Lanes ToLoss, Lanes ToBeta)
    {
        /// <summary>Those of the following day, given this day's value and variance.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Sensitivities Next(in Broadcast parameters, Lanes value, Lanes variance)
        {
            var shock = value - parameters.Mean;
            var isLoss = Vector512.LessThan(shock, parameters.LossBelow);
            var slope = Choose(isLoss, parameters.LossSlope, parameters.GainSlope);
            var square = shock * shock;
            return new Sensitivities(
                Fma(ToMean, parameters.Beta, slope * shock),
                Fma(ToOmega, parameters.Beta, Lanes.One),
                Fma(ToGain, parameters.Beta, Vector512.AndNot(square, isLoss)),
                Fma(ToLoss, parameters.Beta, square & isLoss),
                Fma(ToBeta, parameters.Beta, variance)
            );
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Sensitivities Plus(Lanes factor, in Sensitivities other) =>
            new(
                Fma(factor, other.ToMean, ToMean),
                Fma(factor, other.ToOmega, ToOmega),
                Fma(factor, other.ToGain, ToGain),
                Fma(factor, other.ToLoss, ToLoss),
                Fma(factor, other.ToBeta, ToBeta)
            );
    }
}
