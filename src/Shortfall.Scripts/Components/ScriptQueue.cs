using Shortfall.Scripts.Workers;
using Shortfall.Statistics.Samples;

namespace Shortfall.Scripts.Components;

/// <summary>
/// Collects samples for a user's estimator or interval, and sends them to a worker a batch at a time.
/// </summary>
internal sealed class ScriptQueue<TResult> : SampleQueue
{
    private readonly Script script;
    private readonly Sample sample;
    private readonly Batch batch;
    private readonly Func<BatchResults, int, TResult> read;
    private readonly ResultSink<TResult> sink;
    private readonly List<(int Index, (WarningLog Log, int Row)? Listener)> queued = [];

    // Equal cases are called once, as for two numbers of resamples, which a script's interval is not told.
    private readonly List<double[]> distinctCases = [];
    private readonly List<int> caseOfResult = [];
    private readonly TResult[] results;

    /// <param name="cases">For each result of a sample, the numbers that follow the sample in the call.</param>
    /// <param name="read">Gives the result of the call with this index.</param>
    public ScriptQueue(
        ScriptFunction function,
        Sample sample,
        IEnumerable<double[]> cases,
        Func<BatchResults, int, TResult> read,
        ResultSink<TResult> sink
    )
    {
        foreach (var numbers in cases)
        {
            if (!distinctCases.Exists(known => known.SequenceEqual(numbers)))
                distinctCases.Add(numbers);
            caseOfResult.Add(distinctCases.FindIndex(known => known.SequenceEqual(numbers)));
        }

        this.sample = sample;
        this.read = read;
        this.sink = sink;
        script = function.Script;
        batch = new Batch(function.Call, sample.Tail, sample.Count, distinctCases);
        results = new TResult[caseOfResult.Count];
    }

    public override void Add(int index)
    {
        batch.Add(CallSeed.OfSample(sample), sample.Values);
        queued.Add((index, WarningLog.Listener));
        if (batch.IsFull)
            Flush();
    }

    public override void Flush()
    {
        if (queued.Count == 0)
            return;
        var answers = script.Call(batch);
        for (var position = 0; position < queued.Count; position++)
        {
            var (index, listener) = queued[position];
            var firstCall = position * distinctCases.Count;
            for (var i = 0; answers.HasWarnings && i < distinctCases.Count; i++)
                script.Warn(listener, distinctCases[i], answers.WarningsOf(firstCall + i));
            for (var i = 0; i < results.Length; i++)
                results[i] = read(answers, firstCall + caseOfResult[i]);
            sink(index, results);
        }

        queued.Clear();
    }

    /// <summary>The results of the sample's current values, at once.</summary>
    public void EvaluateNow(Span<TResult> destination)
    {
        Add(index: 0);
        Flush();
        results.CopyTo(destination);
    }
}
