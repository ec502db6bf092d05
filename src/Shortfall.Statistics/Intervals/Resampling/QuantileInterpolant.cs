using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Shortfall.Statistics.Distributions;
using Shortfall.Statistics.Numerics;
using static Shortfall.Statistics.Numerics.LaneMath;

namespace Shortfall.Statistics.Intervals.Resampling;

/// <summary>
/// A distribution's quantiles in one tail, as losses, from a Chebyshev series through a few exact ones.
/// </summary>
/// <remarks>
/// With median c and s three times its distance from the quartile, asinh((x − c)/s) is a smooth function of √(−log u),
/// for normal and power tails alike. The error in x is below 10⁻⁶·√(s² + (x − c)²). Outside the series' range, or if it
/// does not settle, the exact quantile is used.
/// </remarks>
internal sealed class QuantileInterpolant(Tail tail)
{
    private const double SmallestProbability = 1e-8;
    private const double LargestProbability = 0.5;
    private const double Tolerance = 3e-7;
    private const int MinDegree = 16;
    private const int MaxDegree = 128;
    private const int Batch = 64;

    // √(−log u) at the two ends of the range.
    private const double Near = 0.8325546111576977;
    private const double Far = 4.291932052578694;

    private static readonly double[] Cosines = [.. Enumerable.Range(0, 2 * MaxDegree).Select(Cosine)];
    private static readonly double[] NodeProbabilities = [.. Enumerable.Range(0, MaxDegree + 1).Select(ProbabilityAt)];

    private readonly double[] atNodes = new double[MaxDegree + 1];
    private readonly double[] coefficients = new double[MaxDegree + 1];
    private readonly LaneBuffer work = new(Batch * Width);
    private Distribution? distribution;
    private Func<double, double, bool>? giveSameSeries;
    private double centre;
    private double spread;

    /// <summary>The series' degree; 0 if it did not settle.</summary>
    public int Degree { get; private set; }

    public void Interpolate(Distribution next)
    {
        distribution = next;
        centre = Exact(0.5);
        spread = 3 * (Exact(0.25) - centre);
        Tabulate(firstNode: 0, stride: MaxDegree / MinDegree);

        // The last node is a rounding error away from the median, where a search can take 200 steps to settle on noise.
        giveSameSeries ??= GiveSameSeries;
        atNodes[MaxDegree] = Straighten(next.RoughQuantile(NodeProbabilities[MaxDegree], tail, giveSameSeries));
        for (Degree = MinDegree; Degree <= MaxDegree; Degree *= 2)
        {
            // Each doubling keeps the nodes that it has, and adds those between them.
            if (Degree > MinDegree)
                Tabulate(firstNode: MaxDegree / Degree, stride: 2 * MaxDegree / Degree);
            Transform();
            if (
                Math.Abs(coefficients[Degree]) + Math.Abs(coefficients[Degree - 1]) + Math.Abs(coefficients[Degree - 2])
                < Tolerance
            )
            {
                return;
            }
        }

        Degree = 0;
    }

    /// <summary>Replaces each tail probability by its loss.</summary>
    public void Invert(Span<Lanes> probabilities)
    {
        for (var start = 0; start < probabilities.Length; start += Batch)
            InvertBatch(probabilities.Slice(start, Math.Min(Batch, probabilities.Length - start)));
    }

    private static double Cosine(int step) => CosPi(All((double)Math.Min(step, 2 * MaxDegree - step) / MaxDegree))[0];

    private double Exact(double probability) =>
        tail.Sign() * distribution!.Quantile(Math.Min(probability, Math.BitDecrement(1)), tail);

    private static double ProbabilityAt(int node)
    {
        var w = (Far + Near + (Far - Near) * Cosines[node]) / 2;
        return Math.Exp(-w * w);
    }

    // Finds the values at these nodes, short of the last one.
    private void Tabulate(int firstNode, int stride)
    {
        Span<double> quantiles = stackalloc double[MaxDegree / stride];
        for (var i = 0; i < quantiles.Length; i++)
            quantiles[i] = NodeProbabilities[firstNode + i * stride];
        distribution!.Quantiles(quantiles, tail);
        for (var i = 0; i < quantiles.Length; i++)
            atNodes[firstNode + i * stride] = Straighten(quantiles[i]);
    }

    private double Straighten(double quantile) => Math.Asinh((tail.Sign() * quantile - centre) / spread);

    // The transform reads the last node only in its sum with the first, and in its difference from it.
    private bool GiveSameSeries(double oneQuantile, double otherQuantile)
    {
        var one = Straighten(oneQuantile);
        var other = Straighten(otherQuantile);
        return atNodes[0] + one == atNodes[0] + other && atNodes[0] - one == atNodes[0] - other;
    }

    // The discrete cosine transform of the values at the nodes.
    private void Transform()
    {
        var stride = MaxDegree / Degree;
        for (var order = 0; order <= Degree; order++)
        {
            var sum = (atNodes[0] + (order % 2 == 0 ? atNodes[MaxDegree] : -atNodes[MaxDegree])) / 2;
            for (var node = stride; node < MaxDegree; node += stride)
                sum += atNodes[node] * Cosines[(uint)(order * node) % (2 * MaxDegree)];
            coefficients[order] = (order == 0 || order == Degree ? 1 : 2) * sum / Degree;
        }
    }

    // Short loops, because the processor overlaps their turns and cannot overlap those of one long one.
    private void InvertBatch(Span<Lanes> probabilities)
    {
        var points = work.Vectors[..probabilities.Length];
        var isInRange = TakeLogs(probabilities, points);
        ToSeriesArgument(points);
        Clenshaw.Sum(coefficients.AsSpan(0, Degree + 1), points);
        LanePasses.Exp(points);
        if (Degree > 0 && isInRange)
        {
            ToLosses(points, probabilities);
            return;
        }

        ToLosses(points, points);
        Mend(MemoryMarshal.Cast<Lanes, double>(probabilities), MemoryMarshal.Cast<Lanes, double>(points));
        points.CopyTo(probabilities);
    }

    /// <returns>Whether every probability is in the series' range.</returns>
    [MethodImpl(HotLoop)]
    private static bool TakeLogs(ReadOnlySpan<Lanes> probabilities, Span<Lanes> logs)
    {
        logs = logs[..probabilities.Length];
        for (var i = 0; i < probabilities.Length; i++)
            logs[i] = Log(probabilities[i]);

        var smallest = All(SmallestProbability);
        var largest = All(LargestProbability);
        foreach (var probability in probabilities)
        {
            smallest = Vector512.MinNative(smallest, probability);
            largest = Vector512.MaxNative(largest, probability);
        }

        return smallest == All(SmallestProbability) && largest == All(LargestProbability);
    }

    [MethodImpl(HotLoop)]
    private static void ToSeriesArgument(Span<Lanes> logs)
    {
        foreach (ref var log in logs)
            log = Fma(Vector512.Sqrt(-log), All(2 / (Far - Near)), -(Far + Near) / (Far - Near));
    }

    // From exp(y) to c + s·sinh(y).
    [MethodImpl(HotLoop)]
    private void ToLosses(ReadOnlySpan<Lanes> growths, Span<Lanes> losses)
    {
        losses = losses[..growths.Length];
        var middle = All(centre);
        var half = All(spread / 2);
        for (var i = 0; i < growths.Length; i++)
            losses[i] = Fma(growths[i] - Lanes.One / growths[i], half, middle);
    }

    private void Mend(ReadOnlySpan<double> probabilities, Span<double> losses)
    {
        for (var i = 0; i < probabilities.Length; i++)
        {
            if (Degree == 0 || probabilities[i] is < SmallestProbability or > LargestProbability)
                losses[i] = Exact(probabilities[i]);
        }
    }
}
