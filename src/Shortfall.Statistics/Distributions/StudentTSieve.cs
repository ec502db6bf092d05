using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Shortfall.Statistics.Numerics;
using Shortfall.Statistics.Random;
using Shortfall.Statistics.Samples;
using static Shortfall.Statistics.Numerics.LaneMath;

namespace Shortfall.Statistics.Distributions;

/// <summary>The sieve for <see cref="StudentT"/>, whose draw is a radius from a uniform U, times a sine.</summary>
/// <remarks>
/// Let w be the angle towards the tail, from −½ to ½. The draw is beyond c only if w is positive and U is at most
/// g(w) = (1 + c²/(ν sin²πw))^(−ν/2). The sieve passes what lies under a straight line above g. For a usual df that is
/// about a fifth more than it must, and the test takes one multiplication.
/// </remarks>
internal sealed class StudentTSieve : TailSieve
{
    private const int Steps = 64;

    private readonly StudentT distribution;
    private readonly LaneBuffer angles;

    // The line, as a function of the angle's uniform, which is ½ ± w.
    private readonly double slope;
    private readonly double intercept;

    private LaneBuffer radii;

    // The radii of the replication that is likely to come next, and its stream after them.
    private LaneBuffer nextRadii;
    private RandomStream nextStream;
    private (StreamKey Streams, long Replication)? next;

    /// <param name="probability">The share of the values that should reach the cut-off; well below ½.</param>
    public StudentTSieve(StudentT distribution, int count, double probability, Tail tail)
    {
        this.distribution = distribution;
        radii = new LaneBuffer(count);
        nextRadii = new LaneBuffer(count);
        angles = new LaneBuffer(count);
        var df = distribution.Df;
        var c = -new StandardStudentT(df).Quantile(probability);
        CutOff = SafelyBeyond(tail.Sign() * distribution.Location + distribution.Scale * c, distribution.Location);

        // As g rises, a line is above it if at the start of each step it is above g at the step's end.
        var atZero = LargestUniform(step: 1);
        var rise = 0.0;
        for (var step = 1; step < Steps; step++)
            rise = Math.Max(rise, (LargestUniform(step + 1) - atZero) / Angle(step));
        slope = tail.Sign() * rise;

        // The small addition covers the rounding of the line itself.
        intercept = atZero - slope / 2 + 1e-14;

        static double Angle(int step) => 0.5 * step / Steps;

        double LargestUniform(int step) =>
            Math.Exp(-df / 2 * StandardStudentT.LogKernel(c / (Math.Sqrt(df) * double.SinPi(Angle(step)))));
    }

    public override ReadOnlySpan<double> Draw(StreamKey streams, int replication)
    {
        var count = RandomStream.LeavesRegistersFree
            ? SiftAndDrawAhead(streams, replication)
            : Sift(streams, replication);

        // The lanes after the last value hold leftovers, which are computed and ignored.
        var values = radii.Vectors[..VectorsFor(count)];
        Variates.ToLomax(values, 2 / distribution.Df);
        distribution.Project(values, angles.Vectors);
        return radii.Values[..count];
    }

    private int Sift(StreamKey streams, int replication)
    {
        var random = streams.Stream(replication);
        Variates.Uniform(ref random, radii.Vectors);
        radii.FillPadding(double.PositiveInfinity);
        Variates.Uniform(ref random, angles.Vectors);
        return KeepPassingPairs();
    }

    // Moves the pairs that pass to the front of both buffers. That overwrites only what has been read.
    [MethodImpl(HotLoop)]
    private int KeepPassingPairs()
    {
        ref var keptRadii = ref MemoryMarshal.GetReference(radii.Values);
        ref var keptAngles = ref MemoryMarshal.GetReference(angles.Values);
        var vectors = radii.Vectors;
        var angleVectors = angles.Vectors[..vectors.Length];
        var slopes = All(slope);
        var intercepts = All(intercept);
        nuint count = 0;
        for (var i = 0; i < vectors.Length; i++)
        {
            var angle = angleVectors[i];
            var limits = Fma(angle, slopes, intercepts);
            count = LaneFilter.AppendPairsAtMost(vectors[i], angle, limits, ref keptRadii, ref keptAngles, count);
        }

        return (int)count;
    }

    // Each step of a stream waits for the one before, so the processor can run a second stream beside it for free.
    private int SiftAndDrawAhead(StreamKey streams, int replication)
    {
        if (next != (streams, replication))
        {
            nextStream = streams.Stream(replication);
            Variates.Uniform(ref nextStream, nextRadii.Vectors);
        }

        (radii, nextRadii) = (nextRadii, radii);
        radii.FillPadding(double.PositiveInfinity);
        next = (streams, replication + 1L);
        return DrawAnglesAndNextRadii(streams.Stream(replication + 1L));
    }

    // Keeps the pairs that pass, as KeepPassingPairs does.
    [MethodImpl(HotLoop)]
    private int DrawAnglesAndNextRadii(in RandomStream following)
    {
        ref var keptRadii = ref MemoryMarshal.GetReference(radii.Values);
        ref var keptAngles = ref MemoryMarshal.GetReference(angles.Values);
        var vectors = radii.Vectors;
        var nextVectors = nextRadii.Vectors[..vectors.Length];
        var stream = nextStream;
        var ahead = following;
        var slopes = All(slope);
        var intercepts = All(intercept);
        nuint count = 0;
        for (var i = 0; i < vectors.Length; i++)
        {
            var angle = stream.NextUniform();
            nextVectors[i] = ahead.NextUniform();
            var limits = Fma(angle, slopes, intercepts);
            count = LaneFilter.AppendPairsAtMost(vectors[i], angle, limits, ref keptRadii, ref keptAngles, count);
        }

        nextStream = ahead;
        return (int)count;
    }
}
