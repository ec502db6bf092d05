using Shortfall.Statistics.Numerics;
using Shortfall.Statistics.Random;
using Shortfall.Statistics.Samples;
using static Shortfall.Statistics.Numerics.LaneMath;

namespace Shortfall.Statistics.Processes;

/// <summary>Fills a sample with a path of a process, and keeps each day's true mean and volatility.</summary>
internal sealed class ProcessSampler(ReturnProcess process, Sample sample, StreamKey streams) : StateSampler
{
    private const int BurnInVectorsAtOnce = 64;

    private readonly int burnInVectors = VectorsFor(process.BurnIn);
    private readonly LaneBuffer burnIn = new(BurnInVectorsAtOnce * Width);
    private readonly LaneBuffer states = new(sample.Count + 1);
    private readonly LaneBuffer means = new(sample.Count + 1);
    private readonly LaneBuffer volatilities = new(sample.Count + 1);

    public override Innovation Innovation => process.Innovation;

    public override ReadOnlySpan<double> Means => means.Values;

    public override ReadOnlySpan<double> Volatilities => volatilities.Values;

    public override void Draw(int replication)
    {
        var random = streams.Stream(replication);
        var firstState = BurnIn(ref random);
        var values = sample.Overwrite().Vectors;
        Innovation.Fill(ref random, values);
        FollowStates(firstState, values);

        var stateVectors = states.Vectors;
        var meanVectors = means.Vectors;
        var volatilityVectors = volatilities.Vectors;
        for (var i = 0; i < stateVectors.Length; i++)
            (meanVectors[i], volatilityVectors[i]) = process.Conditional(stateVectors[i]);
        for (var i = 0; i < values.Length; i++)
            values[i] = Fma(values[i], volatilityVectors[i], meanVectors[i]);
    }

    /// <summary>The state after the burn-in.</summary>
    /// <remarks>
    /// A run of days moves the state by one factor and one shift, as a single day does. So each lane works out an
    /// eighth of the days, and the eight runs are then put end to end.
    /// </remarks>
    private double BurnIn(ref RandomStream random)
    {
        var runFactor = Lanes.One;
        var runShift = Lanes.Zero;
        for (var left = burnInVectors; left > 0; left -= BurnInVectorsAtOnce)
        {
            var drawn = burnIn.Vectors[..Math.Min(left, BurnInVectorsAtOnce)];
            Innovation.Fill(ref random, drawn);
            foreach (var innovations in drawn)
            {
                var (factor, shift) = process.Step(innovations);
                runFactor *= factor;
                runShift = Fma(runShift, factor, shift);
            }
        }

        var state = process.MeanState;
        for (var lane = 0; lane < Width; lane++)
            state = Math.FusedMultiplyAdd(state, runFactor[lane], runShift[lane]);
        return state;
    }

    // The only serial part: one fused multiply-add a day.
    private void FollowStates(double state, ReadOnlySpan<Lanes> innovations)
    {
        // The buffers of the means and volatilities are free until the states are known.
        var factorVectors = means.Vectors;
        var shiftVectors = volatilities.Vectors;
        for (var i = 0; i < innovations.Length; i++)
            (factorVectors[i], shiftVectors[i]) = process.Step(innovations[i]);

        var factors = means.Values;
        var shifts = volatilities.Values;
        var path = states.Values;
        for (var day = 0; day < path.Length; day++)
        {
            path[day] = state;
            state = Math.FusedMultiplyAdd(state, factors[day], shifts[day]);
        }
    }
}
