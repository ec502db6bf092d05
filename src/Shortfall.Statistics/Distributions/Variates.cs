using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Shortfall.Statistics.Random;
using static Shortfall.Statistics.Numerics.LaneMath;

namespace Shortfall.Statistics.Distributions;

/// <summary>Draws that several samplers start from.</summary>
/// <remarks>
/// Samplers work in short passes over the buffer. One long loop would be a single chain of dependent instructions, and would exceed
/// what the compiler inlines where eight lanes take several registers.
/// </remarks>
internal static class Variates
{
    public static void Uniform(ref RandomStream random, Span<Lanes> values)
    {
        var stream = random;
        foreach (ref var value in values)
            value = stream.NextUniform();
        random = stream;
    }

    public static void Exponential(ref RandomStream random, Span<Lanes> values)
    {
        var stream = random;
        foreach (ref var value in values)
            value = stream.NextExponential();
        random = stream;
    }

    /// <summary>Generalised Pareto with a shape other than 0, but not yet divided by it: exp(shape·E) − 1.</summary>
    public static void Lomax(ref RandomStream random, Span<Lanes> values, double shape)
    {
        Exponential(ref random, values);
        foreach (ref var value in values)
            value = ExpM1(value * All(shape));
    }

    /// <summary>Gamma with scale 1, by Marsaglia and Tsang's (2000) method.</summary>
    public static void Gamma(ref RandomStream random, Span<Lanes> values, double shape)
    {
        var d = (shape < 1 ? shape + 1 : shape) - 1.0 / 3;
        var c = 1 / Math.Sqrt(9 * d);
        Normal.Fill(ref random, values, 0, 1);
        Accept(ref random, values, d, c);

        // A few percent are refused. They are replaced in order from a reserve of further proposals.
        var reserve = Lanes.Zero;
        var spare = new Span<Lanes>(ref reserve);
        var used = Width;
        foreach (ref var value in MemoryMarshal.Cast<Lanes, double>(values))
        {
            while (value < 0)
            {
                if (used == Width)
                {
                    Normal.Fill(ref random, spare, 0, 1);
                    Accept(ref random, spare, d, c);
                    used = 0;
                }

                value = reserve[used++];
            }
        }

        if (shape < 1)
            MultiplyByPower(ref random, values, 1 / shape);
    }

    /// <summary>sin(πx) for x from −1 to 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes WideSinPi(Lanes x) => SinPi(Vector512.MaxNative(Vector512.MinNative(x, All(1) - x), All(-1) - x));

    /// <summary>Replaces each positive value x by xᵖ.</summary>
    public static void Raise(Span<Lanes> values, double power)
    {
        foreach (ref var value in values)
            value = Log(value);
        foreach (ref var value in values)
            value = Exp(value * All(power));
    }

    // Multiplies each value by a uniform variable to this power.
    private static void MultiplyByPower(ref RandomStream random, Span<Lanes> values, double power)
    {
        var stream = random;
        foreach (ref var value in values)
            value *= Exp(stream.NextExponential() * All(-power));
        random = stream;
    }

    // Turns normal proposals into gamma draws, or −1 where they are refused.
    private static void Accept(ref RandomStream random, Span<Lanes> values, double d, double c)
    {
        var stream = random;
        foreach (ref var value in values)
        {
            var root = Fma(value, All(c), 1);
            var cube = root * root * root;
            var bound = Fma(All(d), All(1) - cube + Log(cube), value * value * All(0.5));
            var isAccepted = Vector512.GreaterThan(root, All(1e-50)) & Vector512.LessThan(Log(stream.NextUniform()), bound);
            value = Vector512.ConditionalSelect(isAccepted, cube * All(d), All(-1));
        }

        random = stream;
    }
}
