using System.Runtime.CompilerServices;
using MathNet.Numerics;
using static Shortfall.Statistics.Numerics.LaneMath;

namespace Shortfall.Statistics.Fitting;

/// <summary>
/// The sums over a sample that the t's likelihood and its derivatives need. With y = (x − location)/width and the
/// kernel 1 + y², they are those of log(1 + y²), a = y/(1 + y²), v = y²/(1 + y²), av and v².
/// </summary>
/// <remarks>Padding has y = 0, and adds nothing to any of them.</remarks>
internal struct KernelSums
{
    // The logarithms are summed as a product. Its exponent is moved aside after this many vectors.
    private const int VectorsPerProduct = 128;

    private Lanes sumA;
    private Lanes sumV;
    private Lanes sumAV;
    private Lanes sumVV;
    private Lanes product;
    private Vector512<long> doublings;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public KernelSums(ReadOnlySpan<Lanes> vectors, Lanes lastVectorMask, double location, double perWidth)
    {
        product = Lanes.One;
        while (!vectors.IsEmpty)
        {
            var part = vectors[..Math.Min(VectorsPerProduct, vectors.Length)];
            vectors = vectors[part.Length..];
            var mask = vectors.IsEmpty ? lastVectorMask : Lanes.AllBitsSet;
            var before = product;
            Add(part, mask, location, perWidth);
            if (Vector512.LessThanAll(product, All(double.PositiveInfinity)))
                KeepProduct(product);
            else
                MultiplyStepByStep(before, part, mask, location, perWidth);
        }
    }

    public readonly double A => Sum(sumA);

    public readonly double V => Sum(sumV);

    public readonly double AV => Sum(sumAV);

    public readonly double VV => Sum(sumVV);

    public readonly double Log
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var four = product.GetLower() * product.GetUpper();
            return Vector512.Sum(doublings) * Constants.Ln2 + Math.Log(four[0] * four[1] * (four[2] * four[3]));
        }
    }

    [MethodImpl(HotLoop)]
    private void Add(ReadOnlySpan<Lanes> vectors, in Lanes lastVectorMask, double location, double perWidth)
    {
        var a = sumA;
        var v = sumV;
        var av = sumAV;
        var vv = sumVV;
        var kernels = product;
        var centre = All(location);
        var factor = All(perWidth);
        foreach (var vector in vectors[..^1])
            AddTerms((vector - centre) * factor, ref a, ref v, ref av, ref vv, ref kernels);
        AddTerms(((vectors[^1] - centre) * factor) & lastVectorMask, ref a, ref v, ref av, ref vv, ref kernels);
        sumA = a;
        sumV = v;
        sumAV = av;
        sumVV = vv;
        product = kernels;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddTerms(
        Lanes y,
        ref Lanes sumA,
        ref Lanes sumV,
        ref Lanes sumAV,
        ref Lanes sumVV,
        ref Lanes product
    )
    {
        var kernel = Fma(y, y, Lanes.One);
        product *= kernel;
        var weight = Lanes.One / kernel;
        var a = y * weight;
        var v = Lanes.One - weight;
        sumA += a;
        sumV += v;
        sumAV = Fma(a, v, sumAV);
        sumVV = Fma(v, v, sumVV);
    }

    // Scaling by a power of two is exact, so how often the exponent is moved aside changes no bit.
    [MethodImpl(HotLoop)]
    private void MultiplyStepByStep(
        Lanes start,
        ReadOnlySpan<Lanes> vectors,
        Lanes lastVectorMask,
        double location,
        double perWidth
    )
    {
        product = start;
        for (var i = 0; i < vectors.Length; i++)
        {
            var y = (vectors[i] - All(location)) * All(perWidth);
            if (i == vectors.Length - 1)
                y &= lastVectorMask;
            KeepProduct(product * Fma(y, y, Lanes.One));
        }
    }

    // Keeps the fraction, from 1 to 2, as the product, and counts the exponent apart.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void KeepProduct(Lanes value)
    {
        const long ExponentBias = 1023;
        var fractionBits = Vector512.Create((1L << 52) - 1).AsDouble();
        doublings += (value.AsInt64() >>> 52) - Vector512.Create(ExponentBias);
        product = (value & fractionBits) | Lanes.One;
    }
}
