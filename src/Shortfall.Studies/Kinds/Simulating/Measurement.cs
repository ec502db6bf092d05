using Shortfall.Graph;
using Shortfall.Scripts;
using Shortfall.Statistics.Generators;
using Shortfall.Statistics.Random;
using Shortfall.Statistics.Samples;

namespace Shortfall.Studies.Kinds.Simulating;

/// <summary>
/// What one stored series holds for each sample, such as an estimator's ES at one level. A subclass takes finished
/// components, and never calls a catalogue or a manifest reader: its code fingerprint would then cover all of those.
/// </summary>
internal abstract class Measurement
{
    /// <summary>
    /// Measurements of one class with the same group share a recorder, as do all levels of one estimator.
    /// </summary>
    public abstract object Group { get; }

    /// <summary>Prepares one thread to take the measurements of a group, of which this is the first.</summary>
    public abstract Recorder Bind(Draws draws, IReadOnlyList<Measurement> group);

    /// <summary>Whether a call that its group's recorder made was for this measurement.</summary>
    public virtual bool IsConcernedBy(ScriptWarning warning) => true;

    /// <summary>What a column holds for a replication whose sample could not be drawn. Null stands for 0.</summary>
    public virtual object? ValueWithoutSample(string column, Array values) => values is double[] ? double.NaN : null;
}

/// <summary>The samples that one thread is about to draw.</summary>
/// <param name="Sample">Holds each of them in turn.</param>
/// <param name="Streams">Those of the samples. A method that needs random numbers derives its own from them.</param>
internal sealed record Draws(Sample Sample, Sampler Sampler, StreamKey Streams, ReplicationRange Range);

/// <summary>
/// Takes a group's measurements on one sample after another, and keeps them. It belongs to one thread.
/// </summary>
internal abstract class Recorder
{
    /// <summary>Measures the sample's current values, or keeps them for a batch. It must not allocate.</summary>
    /// <param name="row">The replication's place in <see cref="Draws.Range"/>, from 0.</param>
    public abstract void Record(int row);

    /// <summary>A frame for each measurement of the group, in order.</summary>
    public abstract IReadOnlyList<Frame> Finish();
}
