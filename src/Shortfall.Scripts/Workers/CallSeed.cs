using System.Numerics;
using System.Runtime.InteropServices;
using Shortfall.Statistics.Random;
using Shortfall.Statistics.Samples;

namespace Shortfall.Scripts.Workers;

/// <summary>The bits that seed a language's random generators for one call.</summary>
/// <remarks>
/// A generator's seed comes from the study's seed, the function's name, its further keys, n and the replication.
/// </remarks>
internal readonly record struct CallSeed(ulong High, ulong Low)
{
    public static CallSeed OfStream(StreamKey streams, int replication)
    {
        var bits = streams.Stream(replication).NextBits();
        return new CallSeed(bits[0], bits[1]);
    }

    /// <summary>
    /// From the sample's values and its replication. So a method's result depends on nothing else, whether it is given
    /// a study's sample, a resample or a user's data.
    /// </summary>
    public static CallSeed OfSample(Sample sample) => OfValues(sample.Values, sample.Replication);

    public static CallSeed OfValues(ReadOnlySpan<double> values, int replication)
    {
        const ulong Odd = 0x9E3779B97F4A7C15;
        var hash = 0UL;
        foreach (var bits in MemoryMarshal.Cast<double, ulong>(values))
            hash = BitOperations.RotateLeft((hash ^ bits) * Odd, 29);
        return OfStream(new StreamKey(hash, (ulong)values.Length), replication);
    }

    /// <summary>As four words of 31 bits, because R has no other integers.</summary>
    public void AppendTo(List<int> words)
    {
        words.Add((int)(High >> 33));
        words.Add((int)High & int.MaxValue);
        words.Add((int)(Low >> 33));
        words.Add((int)Low & int.MaxValue);
    }
}
