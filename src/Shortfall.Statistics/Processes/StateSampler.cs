using Shortfall.Statistics.Generators;
using Shortfall.Statistics.Numerics;
using Shortfall.Statistics.Random;

namespace Shortfall.Statistics.Processes;

/// <summary>A sampler that knows each day's true distribution, given the days before it, in its last path.</summary>
internal abstract class StateSampler : Sampler
{
    /// <summary>Each day's value is its mean plus its volatility times a draw of this.</summary>
    public abstract Innovation Innovation { get; }

    /// <summary>The mean of each day given the days before it. One more entry follows, for the next day.</summary>
    public abstract ReadOnlySpan<double> Means { get; }

    /// <summary>The standard deviation of each day given the days before it, and then that of the next day.</summary>
    public abstract ReadOnlySpan<double> Volatilities { get; }

    public sealed override Func<double> BindNextDayTruth(RiskMeasure measure)
    {
        var ofInnovation = Innovation.Risk(measure);
        return () => Means[^1] + Volatilities[^1] * ofInnovation;
    }

    /// <summary>A function of the replication that draws the day after the path that was drawn last.</summary>
    /// <param name="ownStreams">Other than those of the paths.</param>
    public Func<int, double> BindNextDay(StreamKey ownStreams)
    {
        var innovations = new LaneBuffer(LaneMath.Width);
        return replication =>
        {
            var random = ownStreams.Stream(replication);
            Innovation.Fill(ref random, innovations.Vectors);
            return Means[^1] + Volatilities[^1] * innovations.Values[0];
        };
    }
}
