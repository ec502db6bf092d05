using Shortfall.Statistics.Distributions;
using Shortfall.Statistics.Numerics;
using Shortfall.Statistics.Random;

namespace Shortfall.Statistics.Samples;

/// <summary>
/// One thread's sample of a fixed size, refilled for each replication. What several methods need of it is computed
/// once.
/// </summary>
/// <remarks>
/// A deferred sample is drawn when it is first read. While methods ask only for <see cref="Worst"/>, most of its values
/// are never computed. That decides the time taken, never a result.
/// </remarks>
internal sealed class Sample(int count, Tail tail)
{
    private readonly LaneBuffer buffer = new(count);
    private readonly Dictionary<object, object> shared = [];
    private TailSelector? selector;
    private int reserved;
    private long selectedVersion = -1;

    // Null once the buffer holds the current values.
    private DeferredDraw? deferred;

    // A method that has read all values once will do so again, and then a sieve would only add work.
    private bool isReadWhole;

    public int Count => count;

    public Tail Tail => tail;

    /// <summary>Changes whenever the values do, so that shared work can tell when it is stale.</summary>
    public long Version { get; private set; }

    /// <summary>Which of a study's samples it holds; 0 elsewhere. It helps to seed a user's script.</summary>
    public int Replication { get; set; }

    /// <summary>In the data's own sign, and in the order they were drawn.</summary>
    public ReadOnlySpan<double> Values => ReadWhole().Values;

    /// <summary>The values as vectors. The last one's lanes past <see cref="Count"/> hold arbitrary numbers.</summary>
    public ReadOnlySpan<Lanes> Vectors => ReadWhole().Vectors;

    /// <exception cref="ArgumentException">A value is not finite.</exception>
    public static Sample Of(ReadOnlySpan<double> values, Tail tail)
    {
        foreach (var value in values)
        {
            if (!double.IsFinite(value))
                throw new ArgumentException("Every value must be a finite number.", nameof(values));
        }

        var sample = new Sample(values.Length, tail);
        values.CopyTo(sample.Overwrite().Values);
        return sample;
    }

    public void Draw(Distribution distribution, ref RandomStream random) =>
        distribution.Fill(ref random, Overwrite().Vectors);

    /// <summary>The buffer of the current values, for the caller to fill with the next sample.</summary>
    public LaneBuffer Overwrite()
    {
        Version++;
        return Drawn();
    }

    /// <summary>Replaces the values by those of this draw, without computing them yet.</summary>
    public void Defer(DeferredDraw draw)
    {
        Version++;
        deferred = draw;
    }

    /// <summary>Announces a call of <see cref="Worst"/>, so that one selection serves every method.</summary>
    public void Reserve(int depth) => reserved = Math.Max(reserved, Math.Min(depth, count));

    /// <summary>
    /// The largest losses in descending order: at least <paramref name="depth"/> of them, and all that tie with the
    /// last.
    /// </summary>
    /// <remarks>
    /// In the lower tail a loss is the negated value. The span may be longer than asked; no result may depend on by how
    /// much.
    /// </remarks>
    public ReadOnlySpan<double> Worst(int depth)
    {
        Reserve(depth);
        if (selector is null || selector.Depth < reserved)
        {
            selector = new TailSelector(count, reserved, tail);
            selectedVersion = -1;
        }
        if (selectedVersion != Version)
            Select(selector);
        selectedVersion = Version;
        return selector.Worst;
    }

    /// <summary>
    /// The one workspace with this key, such as a fit that two methods need. Call it when binding, not per replication.
    /// </summary>
    public T Shared<T>(object key, Func<T> create)
        where T : class
    {
        if (!shared.TryGetValue(key, out var workspace))
            shared[key] = workspace = create();
        return (T)workspace;
    }

    private void Select(TailSelector selector)
    {
        if (!isReadWhole && deferred is not null && deferred.TrySelectWorst(selector))
            return;
        selector.Select(Drawn().Values);
    }

    private LaneBuffer ReadWhole()
    {
        isReadWhole = true;
        return Drawn();
    }

    private LaneBuffer Drawn()
    {
        if (deferred is not null)
        {
            deferred.DrawWhole(buffer);
            deferred = null;
        }

        return buffer;
    }
}
