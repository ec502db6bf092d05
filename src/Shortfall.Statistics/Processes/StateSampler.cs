using Shortfall.Statistics.Generators;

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
}
