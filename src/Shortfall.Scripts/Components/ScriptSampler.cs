using Shortfall.Scripts.Workers;
using Shortfall.Statistics.Generators;
using Shortfall.Statistics.Random;
using Shortfall.Statistics.Samples;

namespace Shortfall.Scripts.Components;

/// <summary>Fills a sample from a user's generator. It fetches the replications that are to come in batches.</summary>
internal sealed class ScriptSampler(ScriptFunction function, Sample sample, StreamKey streams) : Sampler
{
    private readonly Batch batch = new(function.Call, sample.Tail, sample.Count, Batch.OneEmptyCase);
    private BatchResults? fetched;
    private int firstFetched;
    private int endOfFetched;
    private int endOfExpected;

    public override void Expect(int end) => endOfExpected = end;

    public override void Draw(int replication)
    {
        if (replication < firstFetched || replication >= endOfFetched)
            Fetch(replication);
        var call = replication - firstFetched;
        if (fetched!.HasWarnings)
            function.Script.Warn(WarningLog.Listener, numbers: [], fetched.WarningsOf(call));
        FailedDraw = fetched.FailureOfDraw(call);
        if (FailedDraw is null)
            fetched.Numbers(call).CopyTo(sample.Overwrite().Values);
        else if (replication >= endOfExpected)
            throw function.Place.Error($"replication {replication} has no sample, because {FailedDraw.Message}");
    }

    private void Fetch(int first)
    {
        var next = first;
        do
        {
            batch.Add(CallSeed.OfStream(streams, next), sample: []);
            next++;
        } while (next < endOfExpected && !batch.IsFull);

        fetched = function.Script.Call(batch);
        firstFetched = first;
        endOfFetched = next;
    }
}
