using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Fitting;
using Shortfall.Statistics.Numerics;
using Shortfall.Statistics.Random;
using Shortfall.Statistics.Samples;

namespace Shortfall.Statistics.Intervals.Resampling;

/// <summary>
/// What to estimate on each resample, and the model to draw it from; without one it is drawn from the data.
/// </summary>
internal sealed record Scheme(Estimator Estimator, Model? Model, IReadOnlyList<Level> Levels);

/// <summary>
/// Draws <paramref name="count"/> resamples and estimates ES, as a loss, on each. It belongs to one thread.
/// </summary>
/// <remarks>Resample i depends on the data, the key and i alone: not on the count, nor on the levels.</remarks>
internal abstract class Resampler(Scheme scheme, int count)
{
    private readonly string?[] messages = new string?[scheme.Levels.Count];

    public int Count => count;

    protected Scheme Scheme => scheme;

    /// <summary>A buffer per level, with NaN for a failure. They may be rough: see <see cref="Refinement"/>.</summary>
    public LaneBuffer[] Shortfalls { get; } = [.. scheme.Levels.Select(_ => new LaneBuffer(count))];

    /// <summary>Draws only the tail wherever that is all that will be read.</summary>
    /// <param name="nests">
    /// Whether <see cref="Nest"/> will be called. Refitting a model needs the whole resample.
    /// </param>
    /// <param name="parent">The sample that <paramref name="sample"/> is itself a resample of, if any.</param>
    public static Resampler For(Scheme scheme, Sample sample, int count, bool nests = false, Sample? parent = null) =>
        scheme switch
        {
            { Estimator: TailEstimator, Model: null } => new TailResampler(
                scheme,
                count,
                sample.Count,
                new RankedTail(sample.Count, sample.Worst)
            ),
            { Estimator: TailEstimator, Model: { } model } when !nests => ForModelTail(
                scheme,
                count,
                sample.Count,
                new ModelTail(model, model.Bind(sample, parent), sample.Tail)
            ),
            { Estimator.SharesTailResamples: true, Model: null } => new CompletingResampler(
                scheme,
                count,
                sample,
                new RankedTail(sample.Count, sample.Worst)
            ),
            { Estimator.SharesTailResamples: true, Model: { } model } when !nests => new CompletingResampler(
                scheme,
                count,
                sample,
                new ModelTail(model, model.Bind(sample, parent), sample.Tail)
            ),
            _ => new WholeResampler(scheme, count, sample, parent),
        };

    /// <summary>The rough cost of a run on one core.</summary>
    public static double Seconds(Estimator estimator, Model? model, int n, Level level, int count)
    {
        var each = (estimator as TailEstimator)?.Prepare(n, [level]) switch
        {
            AverageRule rule => (model is null ? 0.8e-9 : 2e-9) * (rule.Depth + 4),
            { } => 2 * estimator.Seconds(n),
            null => 2e-9 * n + estimator.Seconds(n),
        };
        return count * each + (model is null ? 0 : 2 * model.Seconds(n) + 2e-5);
    }

    /// <summary>Resamples the sample's current values.</summary>
    /// <param name="visit">
    /// Called with each resample's index while that resample is the one that a nested resampler sees.
    /// </param>
    public abstract void Run(StreamKey key, Action<int>? visit = null);

    /// <summary>A resampler that draws from the resample being visited, or from the model refitted to it.</summary>
    public abstract Resampler Nest(int count);

    /// <summary>The estimates of the first resamples of the last run, at the level with this index.</summary>
    public virtual Replicates Replicates(int level, int first) => new Replicates(Shortfalls[level], first);

    /// <summary>What a user's script said about the first resample of the last run that failed at this level.</summary>
    public string? FirstMessage(int level) => messages[level];

    protected void ForgetMessages() => Array.Clear(messages);

    /// <summary>A queue that estimates on <paramref name="resample"/>, and fills <see cref="Shortfalls"/>.</summary>
    protected SampleQueue QueueOf(Sample resample, Sample? parent)
    {
        var sign = resample.Tail.Sign();
        return scheme.Estimator.BindQueue(resample, parent, scheme.Levels, Record);

        void Record(int index, ReadOnlySpan<Estimate> estimates)
        {
            for (var level = 0; level < estimates.Length; level++)
            {
                Shortfalls[level].Values[index] = sign * estimates[level].ExpectedShortfall;
                if (estimates[level].Failure != Failure.None)
                    messages[level] ??= estimates[level].Message;
            }
        }
    }

    /// <summary>Stores the estimates of eight resamples, one vector for each level.</summary>
    protected void SetShortfalls(int vector, ReadOnlySpan<Lanes> byLevel)
    {
        for (var level = 0; level < byLevel.Length; level++)
        {
            // x − x is NaN after an overflow, which makes that a failure, and otherwise 0.
            Shortfalls[level].Vectors[vector] = byLevel[level] + (byLevel[level] - byLevel[level]);
        }
    }

    protected void FailAll()
    {
        foreach (var buffer in Shortfalls)
            buffer.Values.Fill(double.NaN);
    }

    private static Resampler ForModelTail(Scheme scheme, int count, int n, ModelTail population)
    {
        var rule = ((TailEstimator)scheme.Estimator).Prepare(n, scheme.Levels);
        if (rule is AverageRule { IsMean: true, Depth: > 0 } mean && SketchedTail.Pays(n, rule.Depth, count))
            return new SketchingResampler(scheme, count, n, mean, population);
        return new TailResampler(scheme, count, n, population);
    }
}
