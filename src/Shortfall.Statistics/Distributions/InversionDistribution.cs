using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Shortfall.Statistics.Numerics;
using Shortfall.Statistics.Random;
using Shortfall.Statistics.Samples;
using static Shortfall.Statistics.Numerics.LaneMath;

namespace Shortfall.Statistics.Distributions;

/// <summary>A family whose draw is a function of one uniform, and either rises or falls with it throughout.</summary>
internal abstract class InversionDistribution(double location, double scale) : LocationScale(location, scale)
{
    internal sealed override void Fill(ref RandomStream random, Span<Lanes> values)
    {
        Variates.Uniform(ref random, values);
        Invert(values);
    }

    internal sealed override TailSieve SieveFor(int count, double probability, Tail tail) =>
        new Sieve(this, count, probability, tail);

    /// <summary>Replaces each uniform by its draw, with the location and scale.</summary>
    protected abstract void Invert(Span<Lanes> uniforms);

    /// <summary>Passes the uniforms at the end of the unit interval that gives the tail.</summary>
    private sealed class Sieve : TailSieve
    {
        private readonly InversionDistribution distribution;
        private readonly LaneBuffer values;

        // A uniform passes if its product with the direction, 1 or −1, is at least the limit.
        private readonly double direction;
        private readonly double limit;

        public Sieve(InversionDistribution distribution, int count, double probability, Tail tail)
        {
            this.distribution = distribution;
            values = new LaneBuffer(count);
            var nearZero = LossAt(probability);
            var nearOne = LossAt(1 - probability);
            direction = nearOne > nearZero ? 1 : -1;
            limit = nearOne > nearZero ? 1 - probability : -probability;

            // If rounding hides which end gives the tail, no loss is known to pass.
            var isClear =
                Math.Max(nearZero, nearOne) > SafelyBeyond(Math.Min(nearZero, nearOne), distribution.Location);
            CutOff = isClear ? SafelyBeyond(Math.Max(nearZero, nearOne), distribution.Location) : double.NaN;

            double LossAt(double uniform)
            {
                var value = All(uniform);
                distribution.Invert(new Span<Lanes>(ref value));
                return tail.Sign() * value[0];
            }
        }

        public override ReadOnlySpan<double> Draw(StreamKey streams, int replication)
        {
            var random = streams.Stream(replication);
            Variates.Uniform(ref random, values.Vectors);
            values.FillPadding(double.NaN);
            var count = Sift();
            var kept = values.Vectors[..VectorsFor(count)];
            foreach (ref var vector in kept)
                vector = Vector512.Abs(vector);
            distribution.Invert(kept);
            return values.Values[..count];
        }

        // Moves those that pass to the front, times the direction. That overwrites only what has been read.
        [MethodImpl(HotLoop)]
        private int Sift()
        {
            ref var kept = ref MemoryMarshal.GetReference(values.Values);
            var vectors = values.Vectors;
            var directions = All(direction);
            var limits = All(limit);
            nuint count = 0;
            foreach (var vector in vectors)
                count = LaneFilter.AppendAtLeast(vector * directions, limits, ref kept, count);
            return (int)count;
        }
    }
}
