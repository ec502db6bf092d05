using Shortfall.Statistics.Numerics;
using Shortfall.Statistics.Random;

namespace Shortfall.Statistics.Backtesting.Simulation;

/// <summary>
/// The shape of each day's forecast distribution below its VaR, from which simulated p-values are drawn. It belongs to
/// one thread.
/// </summary>
/// <remarks>
/// A draw is an excess over the VaR in units of the distance from the VaR to the ES, so its mean is 1. With a day's own
/// VaR and ES that gives a value which matches both exactly. Only users' tests read values above the VaR.
/// </remarks>
internal abstract class ExcessLaw
{
    /// <summary>What is drawn from, in words that can follow "simulated from".</summary>
    public abstract string Description { get; }

    /// <summary>Draws an excess for each day. A discrete law can give 0, which is no exception.</summary>
    /// <param name="positions">The days, as in <see cref="BacktestRecord.Positions"/>; one for every lane.</param>
    public abstract void Draw(ReadOnlySpan<int> positions, ref RandomStream random, Span<Lanes> excesses);

    /// <summary>That of the day at this position.</summary>
    public abstract DistributionTail TailOn(int position);

    /// <summary>Replaces each day's pit by its excess, which is negative if the day is no exception.</summary>
    public virtual void ToExcesses(ReadOnlySpan<int> positions, LaneBuffer pits)
    {
        var values = pits.Values;
        for (var i = 0; i < values.Length; i++)
        {
            var tail = TailOn(positions[i]);
            values[i] = tail.Excess(share: values[i] / tail.Probability);
        }
    }
}
