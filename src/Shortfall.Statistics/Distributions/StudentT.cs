using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using Shortfall.Statistics.Random;
using Shortfall.Statistics.Samples;
using Shortfall.Statistics.Specs;
using static Shortfall.Statistics.Distributions.DrawMath;
using static Shortfall.Statistics.Numerics.LaneMath;

namespace Shortfall.Statistics.Distributions;

internal sealed class StudentT(double df, double location, double scale) : LocationScale(location, scale)
{
    private readonly StandardStudentT standard = new(df);

    /// <summary>Below 0.2 the draws could overflow.</summary>
    public static Parameter DfParameter => Parameter.Number("df", new Bounds(0.2, 1e9));

    public static Definition Definition { get; } =
        new(
            "student-t",
            "Student's t distribution",
            [DfParameter, Parameter.Location, Parameter.Scale],
            given => new StudentT(given.Number("df"), given.Location, given.Scale)
        );

    public double Df => standard.Df;

    public override double TailIndex(Tail tail) => Df;

    /// <summary>Bailey's (1994) polar method: the radius of a bivariate t, times the sine of a uniform angle.</summary>
    internal override void Fill(ref RandomStream random, Span<Lanes> values)
    {
        Variates.Lomax(ref random, values, 2 / Df);
        if (Avx2.IsSupported)
            DrawAnglesAndProject(ref random, values);
        else
            DrawAnglesThenProject(ref random, values);
    }

    internal override void Quantiles(Span<double> probabilities, Tail tail)
    {
        var batch = default(StudentTQuantiles);
        for (var start = 0; start < probabilities.Length; start += Width)
        {
            var part = probabilities[start..Math.Min(start + Width, probabilities.Length)];
            for (var lane = 0; lane < part.Length; lane++)
            {
                CheckProbability(part[lane]);
                batch.Add(lane, standard, part[lane]);
            }

            batch.Solve();
            for (var lane = 0; lane < part.Length; lane++)
                part[lane] = FromLowerTail(batch[lane], tail);
        }
    }

    internal override double RoughQuantile(double probability, Tail tail, Func<double, double, bool> areAlike)
    {
        var search = standard.StartSearch(probability);
        while (standard.Step(ref search, probability))
        {
            var (below, above) = search.Bracket;
            if (double.IsFinite(above - below) && areAlike(At(below), At(above)))
                break;
        }

        return At(search.Point);

        double At(double point) => FromLowerTail(standard.QuantileAt(point), tail);
    }

    // At an extreme scale a radius can overflow or lose digits, and the sieve's bound does not allow for that.
    internal override TailSieve? SieveFor(int count, double probability, Tail tail) =>
        Scale is > 1e-100 and < 1e100 ? new StudentTSieve(this, count, probability, tail) : null;

    /// <summary>Replaces each squared radius by its draw, given the uniform of its angle.</summary>
    [MethodImpl(HotLoop)]
    internal void Project(Span<Lanes> squares, ReadOnlySpan<Lanes> angles)
    {
        angles = angles[..squares.Length];
        var width = All(Scale * Math.Sqrt(Df));
        var centre = All(Location);
        for (var i = 0; i < squares.Length; i++)
            squares[i] = Project(squares[i], angles[i], width, centre);
    }

    protected override double StandardDensity(double z) => standard.Density(z);

    protected override double StandardProbability(double z, Tail tail) => standard.Cdf(-tail.Sign() * z);

    protected override double StandardQuantile(double probability, Tail tail) =>
        -tail.Sign() * standard.Quantile(probability);

    protected override double StandardTailMean(double probability, Tail tail) =>
        tail.Sign() * standard.TailMean(probability);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Project(Lanes square, Lanes angle, Lanes width, Lanes centre) =>
        Fma(Vector512.Sqrt(square) * width, Sine(angle - All(0.5)), centre);

    private double FromLowerTail(double z, Tail tail) => Location + Scale * (-tail.Sign() * z);

    [MethodImpl(HotLoop)]
    private void DrawAnglesAndProject(ref RandomStream random, Span<Lanes> squares)
    {
        var stream = random;
        var width = All(Scale * Math.Sqrt(Df));
        var centre = All(Location);
        foreach (ref var square in squares)
        {
            var angle = stream.NextUniform();
            if (RandomStream.LeavesRegistersFree)
            {
                square = Project(square, angle, width, centre);
                continue;
            }

            // The compiler drops the half of each call that is not used, so one half at a time needs registers.
            var lower = Project(square, angle, width, centre).GetLower();
            var upper = Project(square, angle, width, centre).GetUpper();
            square = Vector512.Create(lower, upper);
        }

        random = stream;
    }

    // With 128-bit vectors, one loop for both is more than the compiler will inline.
    [SkipLocalsInit]
    private void DrawAnglesThenProject(ref RandomStream random, Span<Lanes> squares)
    {
        Span<Lanes> angles = stackalloc Lanes[Variates.ScratchVectors];
        for (var start = 0; start < squares.Length; start += angles.Length)
        {
            var part = squares[start..Math.Min(start + angles.Length, squares.Length)];
            Variates.Uniform(ref random, angles[..part.Length]);
            Project(part, angles);
        }
    }
}
