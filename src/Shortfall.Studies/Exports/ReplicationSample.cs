using Shortfall.Statistics;
using Shortfall.Statistics.Generators;
using Shortfall.Statistics.Samples;
using Shortfall.Studies.Kinds.Simulating;
using Shortfall.Studies.Manifests;

namespace Shortfall.Studies.Exports;

/// <summary>Draws one replication's data again, outside any study.</summary>
public static class ReplicationSample
{
    /// <summary>Takes the options of <c>shortfall sample</c> as typed.</summary>
    /// <returns>The values in time order.</returns>
    public static double[] Draw(DataGenerator generator, string n, string seed, string replication, Tail tail) =>
        Draw(
            generator,
            (int)WholeNumber("--n", n, 1, Limits.SampleSize),
            (ulong)WholeNumber("--seed", seed, 0, ulong.MaxValue),
            (int)WholeNumber("--replication", replication, 0, Limits.Replications - 1),
            tail
        );

    /// <summary>Reads a number as a manifest would, so that 1e5 and 100_000 are whole numbers too.</summary>
    private static decimal WholeNumber(string option, string text, decimal min, decimal max) =>
        new Scalar(text, IsPlain: true, new Place(option)).WholeNumber(min, max);

    private static double[] Draw(DataGenerator generator, int n, ulong seed, int replication, Tail tail)
    {
        var source = new SampleSource(seed, generator, n, tail);
        var sample = new Sample(n, source.Tail);
        generator.Bind(sample, source.Streams()).Draw(replication);
        return sample.Values.ToArray();
    }
}
