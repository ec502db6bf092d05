using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MathNet.Numerics;
using Shortfall.Statistics.Random;
using static Shortfall.Statistics.Distributions.DrawMath;
using static Shortfall.Statistics.Numerics.LaneMath;

namespace Shortfall.Statistics.Distributions;

/// <summary>Draws that several samplers start from.</summary>
/// <remarks>
/// Samplers work in short passes over the buffer, each a method of its own. One long loop is a single chain of
/// dependent instructions, and where eight lanes take several registers it exceeds what the compiler will inline, which
/// costs a factor of ten.
/// </remarks>
internal static class Variates
{
    /// <summary>
    /// The vectors in a sampler's scratch space. It decides the order of the draws, so changing it changes the samples.
    /// </summary>
    public const int ScratchVectors = 32;

    [MethodImpl(HotLoop)]
    public static void Uniform(ref RandomStream random, Span<Lanes> values)
    {
        var stream = random;
        foreach (ref var value in values)
            value = stream.NextUniform();
        random = stream;
    }

    /// <summary>log₂ U, which is an exponential variable times −1/log 2.</summary>
    [MethodImpl(HotLoop)]
    public static void LogUniform(ref RandomStream random, Span<Lanes> values)
    {
        if (!RandomStream.LeavesRegistersFree)
        {
            Uniform(ref random, values);
            TakeLog2(values);
            return;
        }

        var stream = random;
        foreach (ref var value in values)
            value = Log2(stream.NextUniform());
        random = stream;
    }

    /// <summary>U^−shape − 1, for a shape within ±19: a generalised Pareto variable times its shape.</summary>
    public static void Lomax(ref RandomStream random, Span<Lanes> values, double shape)
    {
        LogUniform(ref random, values);
        LogsToLomax(values, shape);
    }

    /// <summary>Replaces each uniform by the value that <see cref="Lomax"/> makes of it.</summary>
    public static void ToLomax(Span<Lanes> uniforms, double shape)
    {
        TakeLog2(uniforms);
        LogsToLomax(uniforms, shape);
    }

    /// <summary>
    /// Standard normals by Box and Muller's method: sines in the first half of the buffer, cosines in the second.
    /// </summary>
    public static void Normal(ref RandomStream random, Span<Lanes> values)
    {
        var pairs = values.Length / 2;
        var spare = Lanes.Zero;
        BoxMuller(ref random, values[..pairs], values.Slice(pairs, pairs));
        if (values.Length % 2 == 1)
            BoxMuller(ref random, values[^1..], new Span<Vector512<double>>(ref spare));
    }

    /// <summary>Gamma with scale 1, by Marsaglia and Tsang's (2000) method.</summary>
    public static void Gamma(ref RandomStream random, Span<Lanes> values, double shape)
    {
        Span<Lanes> scratch = stackalloc Lanes[ScratchVectors];
        Span<Lanes> reserve = stackalloc Lanes[2];
        var spares = MemoryMarshal.Cast<Lanes, double>(reserve);
        var used = spares.Length;
        var d = (shape < 1 ? shape + 1 : shape) - 1.0 / 3;
        for (var start = 0; start < values.Length; start += ScratchVectors)
        {
            var part = values[start..Math.Min(start + ScratchVectors, values.Length)];
            Propose(ref random, part, scratch, d);

            // A few percent are refused, and replaced from a reserve of further proposals.
            var draws = MemoryMarshal.Cast<Lanes, double>(part);
            for (int i; (i = MemoryMarshal.Cast<double, long>(draws).IndexOf(0)) >= 0; draws = draws[i..])
            {
                if (used == spares.Length)
                {
                    Propose(ref random, reserve, scratch, d);
                    used = 0;
                }

                draws[i] = spares[used++];
            }

            if (shape >= 1)
                continue;
            Uniform(ref random, scratch[..part.Length]);
            Raise(scratch[..part.Length], 1 / shape);
            for (var i = 0; i < part.Length; i++)
                part[i] *= scratch[i];
        }
    }

    /// <summary>Replaces each positive value x by xᵖ.</summary>
    public static void Raise(Span<Lanes> values, double power)
    {
        TakeLog2(values);
        Exponentiate(values, power * Constants.Ln2);
    }

    /// <summary>Replaces each value x by exp(factor·x).</summary>
    [MethodImpl(HotLoop)]
    public static void Exponentiate(Span<Lanes> values, double factor)
    {
        foreach (ref var value in values)
            value = Exp(value * All(factor));
    }

    /// <summary>Replaces each value x by factor·x + shift.</summary>
    [MethodImpl(HotLoop)]
    public static void Rescale(Span<Lanes> values, double factor, double shift)
    {
        var factors = All(factor);
        var shifts = All(shift);
        foreach (ref var value in values)
            value = Fma(value, factors, shifts);
    }

    /// <summary>Replaces each positive value x by log₂ x.</summary>
    [MethodImpl(HotLoop)]
    public static void TakeLog2(Span<Lanes> values)
    {
        foreach (ref var value in values)
            value = Log2(value);
    }

    [MethodImpl(HotLoop)]
    private static void LogsToLomax(Span<Lanes> values, double shape)
    {
        var factor = All(-shape);
        foreach (ref var value in values)
            value = Exp2M1(value, factor);
    }

    private static void BoxMuller(ref RandomStream random, Span<Lanes> sines, Span<Lanes> cosines)
    {
        LogUniform(ref random, sines);
        Uniform(ref random, cosines);
        ToNormals(sines, cosines);
    }

    [MethodImpl(HotLoop)]
    private static void ToNormals(Span<Lanes> logs, Span<Lanes> uniforms)
    {
        for (var i = 0; i < logs.Length; i++)
        {
            var radius = Vector512.Sqrt(logs[i] * All(-2 * Constants.Ln2));
            var angle = Fma(uniforms[i], All(2), -1);
            logs[i] = radius * WideSine(angle);
            uniforms[i] = radius * Cosine(angle);
        }
    }

    // Gamma draws with shape d + ⅓, or 0 where the proposal is refused.
    private static void Propose(ref RandomStream random, Span<Lanes> values, Span<Lanes> scratch, double d)
    {
        Normal(ref random, values);
        LogUniform(ref random, scratch[..values.Length]);
        Accept(values, scratch, d);
    }

    [MethodImpl(HotLoop)]
    private static void Accept(Span<Lanes> values, ReadOnlySpan<Lanes> logUniforms, double d)
    {
        var c = All(1 / Math.Sqrt(9 * d));
        for (var i = 0; i < values.Length; i++)
        {
            var root = Fma(values[i], c, 1);
            var cube = root * root * root;
            var bound = Fma(
                All(d),
                Fma(Log2(root), All(3 * Constants.Ln2), All(1) - cube),
                values[i] * values[i] * All(0.5)
            );
            var isAccepted =
                Vector512.GreaterThan(root, Lanes.Zero)
                & Vector512.LessThan(logUniforms[i] * All(Constants.Ln2), bound);
            values[i] = isAccepted & (cube * All(d));
        }
    }
}
