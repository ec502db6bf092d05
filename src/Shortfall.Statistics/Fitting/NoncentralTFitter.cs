using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Shortfall.Statistics.Numerics;
using Shortfall.Statistics.Samples;
using static Shortfall.Statistics.Numerics.LaneMath;

namespace Shortfall.Statistics.Fitting;

/// <summary>
/// The noncentral t's log density is the t's plus K(ν, δy/√(1 + y²)) − δ²/2, with K a <see cref="ChiCumulant"/>.
/// </summary>
/// <remarks>
/// For nearly normal data, μ, σ, ν and δ trade off along a narrow curved ridge. The search straightens it by moving
/// instead the centre μ + σδ, the logarithm of the spread σ√(1 + δ²/2ν), log ν and asinh δ.
/// </remarks>
internal sealed class NoncentralTFitter(Sample sample, Fitter? parent)
    : NewtonFitter(sample, parameters: 4, StudentTModel.LeastDf, StudentTModel.UsualMaxDf, parent)
{
    /// <summary>Some samples are more skewed than any noncentral t, and would send δ to infinity.</summary>
    public const double MaxNoncentrality = 25;

    private const int Sums = 15;

    // The vectors that each pass takes at a time.
    private const int Batch = 32;

    private readonly PerSample<Moments> moments = Moments.Of(sample);
    private readonly ChiCumulant cumulant = new();

    // For one batch: y, 1/√(1 + y²), and K with its derivatives.
    private readonly LaneBuffer tangents = new(Batch * Width);
    private readonly LaneBuffer cosines = new(Batch * Width);
    private readonly LaneBuffer cumulants = new(Batch * ChiCumulant.Functions * Width);

    protected override void Survey(in Fit fit)
    {
        var df = fit.Df;
        var delta = fit.Noncentrality;
        StudentTLikelihood.Survey(Surface, Sample.Vectors, LastVectorMask, Sample.Count, fit);
        AddSkew(fit);
        StudentTLikelihood.ToScaleCoordinates(Surface, df);

        // μ = centre − σδ
        var byLocation = Surface.Gradient[0];
        Surface.Shear(0, 1, -delta);
        Surface.Shear(0, 3, -1);
        Surface.AddCurvature(1, 1, -byLocation * delta);
        Surface.AddCurvature(1, 3, -byLocation);

        // log σ = log spread − ½ log(1 + δ²/2ν)
        var byScale = Surface.Gradient[1];
        var total = 2 * df + delta * delta;
        var skewShare = delta * delta / total;
        Surface.Shear(1, 2, skewShare / 2);
        Surface.Shear(1, 3, -delta / total);
        Surface.AddCurvature(2, 2, -byScale * skewShare * (1 - skewShare) / 2);
        Surface.AddCurvature(2, 3, byScale * (1 - skewShare) * delta / total);
        Surface.AddCurvature(3, 3, -byScale * (1 - 2 * skewShare) / total);

        Surface.Rescale(0, Widening(df, delta));
        Surface.Rescale(3, Math.Sqrt(1 + delta * delta), delta);
        Surface.Limit(2, Math.Log(MinDf / df), Math.Log(MaxDf / df));
        Surface.Limit(
            3,
            Math.Asinh(-MaxNoncentrality) - Math.Asinh(delta),
            Math.Asinh(MaxNoncentrality) - Math.Asinh(delta)
        );
    }

    protected override Fit Move(in Fit fit, in Coordinates step, double share)
    {
        var df = Snap(fit.Df * Math.Exp(share * step[2]), MinDf, MaxDf);
        var delta = Snap(
            Math.Sinh(Math.Asinh(fit.Noncentrality) + share * step[3]),
            -MaxNoncentrality,
            MaxNoncentrality
        );
        var spread = fit.Scale * Widening(fit.Df, fit.Noncentrality);
        var centre = fit.Location + fit.Scale * fit.Noncentrality + spread * share * step[0];
        var scale = spread * Math.Exp(share * step[1]) / Widening(df, delta);
        return new Fit(centre - scale * delta, scale, df, delta);
    }

    private static double Widening(double df, double delta) => Math.Sqrt(1 + delta * delta / (2 * df));

    // In the coordinates of StudentTLikelihood, and δ. The first two act only through y, which they move by −1 and −y.
    private void AddSkew(in Fit fit)
    {
        var delta = fit.Noncentrality;
        var perWidth = 1 / (fit.Scale * Math.Sqrt(fit.Df));
        var low = (moments.Value.Min - fit.Location) * perWidth;
        var high = (moments.Value.Max - fit.Location) * perWidth;
        cumulant.Prepare(fit.Df, delta * low / double.Hypot(1, low), delta * high / double.Hypot(1, high));

        Span<Lanes> sums = stackalloc Lanes[Sums];
        var vectors = Sample.Vectors;
        for (var start = 0; start < vectors.Length; start += Batch)
        {
            var batch = vectors[start..Math.Min(start + Batch, vectors.Length)];
            var lastMask = start + Batch >= vectors.Length ? LastVectorMask : Lanes.AllBitsSet;
            FindAngles(batch, fit.Location, perWidth);
            FindCumulants(batch.Length, delta);
            AddTerms(batch.Length, lastMask, delta, sums);
        }

        // They are the height, the gradient, and the Hessian's upper triangle by rows.
        Surface.Height += Sum(sums[0]) / Sample.Count - delta * delta / 2;
        for (int i = 0, next = 5; i < Surface.Dimension; i++)
        {
            Surface.Gradient[i] += Sum(sums[1 + i]) / Sample.Count;
            for (var j = i; j < Surface.Dimension; j++)
                Surface.AddCurvature(i, j, Sum(sums[next++]) / Sample.Count);
        }

        Surface.Gradient[3] -= delta;
        Surface.AddCurvature(3, 3, -1);
    }

    [MethodImpl(HotLoop)]
    private void FindAngles(ReadOnlySpan<Lanes> vectors, double location, double perWidth)
    {
        var ys = tangents.Vectors;
        var cosineVectors = cosines.Vectors;
        for (var i = 0; i < vectors.Length; i++)
        {
            ys[i] = (vectors[i] - All(location)) * perWidth;
            cosineVectors[i] = Lanes.One / Vector512.Sqrt(Fma(ys[i], ys[i], 1));
        }
    }

    [MethodImpl(HotLoop)]
    private void FindCumulants(int count, double delta)
    {
        var ys = tangents.Vectors;
        var cosineVectors = cosines.Vectors;
        var results = MemoryMarshal.Cast<Lanes, ChiCumulant.Values>(cumulants.Vectors);
        for (var i = 0; i < count; i++)
            results[i] = cumulant.At(ys[i] * cosineVectors[i] * delta);
    }

    [MethodImpl(HotLoop)]
    private void AddTerms(int count, Lanes lastMask, double delta, Span<Lanes> sums)
    {
        var ys = tangents.Vectors;
        var cosineVectors = cosines.Vectors;
        var results = MemoryMarshal.Cast<Lanes, ChiCumulant.Values>(cumulants.Vectors);
        sums = sums[..Sums];
        for (var i = 0; i < count; i++)
        {
            var mask = i == count - 1 ? lastMask : Lanes.AllBitsSet;
            var y = ys[i];
            var cosine = cosineVectors[i];
            ref readonly var k = ref results[i];
            var sine = y * cosine;
            var sineByY = cosine * cosine * cosine;
            var aByY = sineByY * delta;
            var byY = k.A * aByY;
            var byYY = k.AA * aByY * aByY - 3 * byY * sine * cosine;
            sums[0] += mask & k.K;
            sums[1] -= mask & byY;
            sums[2] -= mask & (y * byY);
            sums[3] += mask & k.Df;
            sums[4] += mask & (k.A * sine);
            sums[5] += mask & byYY;
            sums[6] += mask & Fma(y, byYY, byY);
            sums[9] += mask & (y * Fma(y, byYY, byY));
            var byYDf = k.ADf * aByY;
            sums[7] -= mask & byYDf;
            sums[10] -= mask & (y * byYDf);
            var byYDelta = Fma(k.AA, sine * delta, k.A) * sineByY;
            sums[8] -= mask & byYDelta;
            sums[11] -= mask & (y * byYDelta);
            sums[12] += mask & k.DfDf;
            sums[13] += mask & (k.ADf * sine);
            sums[14] += mask & (k.AA * sine * sine);
        }
    }
}
