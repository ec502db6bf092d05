using Shortfall.Statistics.Estimators;

namespace Shortfall.Statistics.Generators;

/// <summary>Why a user's generator gave no sample for one replication.</summary>
internal sealed record FailedDraw(Failure Failure, string Message);

/// <summary>A generator that has been bound to one sample. It belongs to one thread.</summary>
internal abstract class Sampler
{
    /// <summary>Null unless the last draw failed, in which case the sample's values mean nothing.</summary>
    public FailedDraw? FailedDraw { get; protected set; }

    /// <summary>
    /// Says that the replications before <paramref name="end"/> will be drawn in order, and that the caller checks
    /// <see cref="FailedDraw"/> after each. Any other draw that fails throws an exception.
    /// </summary>
    public virtual void Expect(int end) { }

    /// <summary>Replaces the sample's values with this replication's. It allocates nothing.</summary>
    public abstract void Draw(int replication);

    /// <summary>
    /// A function that gives the true value for the day after the sample that was drawn last. Only a generator whose
    /// truth is <see cref="TruthSource.PerReplication"/> has one.
    /// </summary>
    public virtual Func<double> BindNextDayTruth(RiskMeasure measure) =>
        throw new InvalidOperationException("This generator's truth is the same in every replication.");
}
