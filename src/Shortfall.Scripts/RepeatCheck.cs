using System.Collections.Concurrent;
using System.Numerics;
using Shortfall.Scripts.Sources;
using Shortfall.Scripts.Workers;
using Shortfall.Statistics.Specs;

namespace Shortfall.Scripts;

/// <summary>
/// Makes a batch's calls, and a few of them again, to see that a result follows from the call's arguments and seed
/// alone. Randomness without a seed, and state that every call changes, show when the same worker repeats a call. State
/// that an earlier call has set for good shows only in another worker. Thread-safe.
/// </summary>
internal sealed class RepeatCheck(ScriptSource source, ScriptRunner runner)
{
    private const double RelativeRounding = 1e-9;

    // A number near zero may be the difference of two large ones, and have their rounding error.
    private const double RoundingOfLargest = 1e-14;

    /// <summary>By <see cref="Batch.Task"/>.</summary>
    private readonly ConcurrentDictionary<string, SecondOpinion> opinions = [];

    /// <returns>The reply to the batch itself. Nothing is kept of the repeated calls.</returns>
    /// <exception cref="InputException">A result differs, or the script has another fault that stops its
    /// study.</exception>
    public Reply Call(Batch batch)
    {
        var (reply, worker, hadOtherSamples) = runner.WithWorker(batch.Function.Name, worker => CallIn(worker, batch));
        if (!hadOtherSamples)
            return reply;

        // Other threads wait here, so that none of their results is stored before the answer is known.
        var opinion = opinions.GetOrAdd(batch.Task, _ => new SecondOpinion());
        lock (opinion.Gate)
        {
            if (!opinion.HasAgreed)
                runner.WithWorker(batch.Function.Name, other => Repeat(other, batch, reply), except: worker);
            opinion.HasAgreed = true;
        }

        return reply;
    }

    /// <summary>From the last sample back to the first, so that each follows another call than it did before.</summary>
    private static int[] SamplesToRepeat(Batch batch)
    {
        var count = Math.Clamp(batch.Samples / 16, 2, 4);
        var last = batch.Samples - 1;
        return [.. Enumerable.Range(0, count).Select(step => last - last * step / (count - 1)).Distinct()];
    }

    /// <summary>
    /// Null if two calls gave the same. Any two errors count as the same, since their texts may vary.
    /// </summary>
    private static string? Difference(BatchResults first, int call, BatchResults again, int callAgain)
    {
        if (first.HasError(call) && again.HasError(callAgain))
            return null;
        if (first.HasError(call) || again.HasError(callAgain))
            return "a result once, and an error once";

        var these = first.Numbers(call).ToArray();
        var largest = these.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();
        foreach (var (one, other) in these.Zip(again.Numbers(callAgain).ToArray()))
        {
            var rounding = RelativeRounding * Math.Abs(one) + RoundingOfLargest * largest;
            var isSame = double.IsFinite(one) ? Math.Abs(one - other) <= rounding : !double.IsFinite(other);
            if (!isSame)
                return $"{NumberText.Format(one)}, then {NumberText.Format(other)}";
        }

        return null;
    }

    private (Reply Reply, Worker Worker, bool HadOtherSamples) CallIn(Worker worker, Batch batch)
    {
        var hadOtherSamples = worker.Batches.Count > 0 || batch.Samples > 1;
        var reply = runner.Ask(worker, batch);
        var batches = worker.Batches.GetValueOrDefault(batch.Task) + 1;
        worker.Batches[batch.Task] = batches;

        // So the share of repeated calls falls as a study goes on.
        if (BitOperations.IsPow2(batches))
            Repeat(worker, batch, reply);
        return (reply, worker, hadOtherSamples);
    }

    private Reply Repeat(Worker worker, Batch batch, Reply reply)
    {
        var samples = SamplesToRepeat(batch);
        var repeated = runner.Ask(worker, batch.Only(samples));
        var first = new BatchResults(reply, batch.ResultWidth, source);
        var again = new BatchResults(repeated, batch.ResultWidth, source);
        var calls = samples.SelectMany(batch.CallsOf);
        foreach (var (callAgain, call) in calls.Index())
        {
            if (Difference(first, call, again, callAgain) is { } difference)
                throw NotRepeatable(batch.Function.Name, difference);
        }

        return repeated;
    }

    private InputException NotRepeatable(string function, string difference) =>
        source
            .PlaceOfFunction(function)
            .Error(
                $"'{function}' gave another result when a call was repeated with the same arguments and seed "
                    + $"({difference}). It draws random numbers that Shortfall cannot seed, or carries something from "
                    + "one call to the next. Seed such a generator inside the function from "
                    + $"{source.Language.SeededRandomness}, and keep nothing that depends on an earlier call; or, to "
                    + $"accept results that cannot be repeated, add the line '{Declarations.NotRepeatable}'"
            );

    private sealed class SecondOpinion
    {
        public Lock Gate { get; } = new();

        public bool HasAgreed { get; set; }
    }
}
