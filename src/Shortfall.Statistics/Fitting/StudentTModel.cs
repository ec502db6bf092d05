using System.Runtime.CompilerServices;
using Shortfall.Statistics.Distributions;
using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Samples;
using Shortfall.Statistics.Specs;

namespace Shortfall.Statistics.Fitting;

/// <summary>
/// Student's t with any location and scale, and degrees of freedom between two bounds, which may be equal.
/// </summary>
internal sealed class StudentTModel(double minDf, double maxDf) : Model
{
    public const double LeastDf = 0.5;
    public const double UsualMaxDf = 1000;

    public static Definition Definition { get; } =
        new(
            "student-t",
            "Student's t fitted by maximum likelihood; df fixes its degrees of freedom",
            [Df("df", byDefault: null).Optional(), Df("min-df", LeastDf), Df("max-df", UsualMaxDf)],
            Create
        );

    public static Definition EstimatorDefinition { get; } =
        Definition with
        {
            Create = given => new ModelEstimator(Create(given)),
        };

    public double MinDf => minDf;

    public double MaxDf => maxDf;

    public override string? WhyNoShortfall =>
        maxDf > 1 ? null : "a t with at most 1 degree of freedom has no mean, and so no ES";

    public override Fitter Bind(Sample sample, Sample? parent = null) =>
        sample.Shared((typeof(StudentTModel), minDf, maxDf, parent), () =>
            new StudentTFitter(sample, minDf, maxDf, parent is null ? null : Bind(parent))
        );

    public override Distribution Distribution(in Fit fit) => new StudentT(fit.Df, fit.Location, fit.Scale);

    public override double Seconds(int n) => 1.5e-6 + 2e-9 * n;

    public override void Risks(ReadOnlySpan<Fit> fits, Level level, Tail tail, Span<Estimate> risks)
    {
        var probability = level.TailProbability;
        var batch = default(StudentTQuantiles);
        for (var lane = 0; lane < fits.Length; lane++)
        {
            if (fits[lane].Failure == Failure.None)
                batch.Add(lane, new StandardStudentT(fits[lane].Df), probability);
        }

        batch.Solve();
        for (var lane = 0; lane < fits.Length; lane++)
        {
            ref readonly var fit = ref fits[lane];
            var quantile = -batch[lane];
            risks[lane] =
                fit.Failure == Failure.None
                    ? Risk(fit, quantile, MeanBeyond(batch.DistributionOf(lane), quantile, probability), tail)
                    : Estimate.Failed(fit.Failure);
        }
    }

    protected override (double Quantile, double Mean) UpperTail(double df, double noncentrality, double probability)
    {
        var t = new StandardStudentT(df);
        var quantile = -t.Quantile(probability);
        return (quantile, MeanBeyond(t, quantile, probability));
    }

    private static double MeanBeyond(StandardStudentT t, double quantile, double probability) =>
        t.Df > 1 ? t.PartialMean(quantile) / probability : double.NaN;

    // Beyond 10,000, rounding hides how the likelihood depends on df.
    private static Parameter Df(string name, double? byDefault) =>
        Parameter.Number(name, new Bounds(LeastDf, 10_000), byDefault);

    private static StudentTModel Create(Arguments given)
    {
        var min = given.Number("min-df");
        var max = given.Number("max-df");
        if (given.Has("df") && (min, max) != (LeastDf, UsualMaxDf))
            throw given.Error("df", "df fixes the degrees of freedom, so min-df and max-df do not apply");
        if (min > max)
            throw given.Error("min-df", $"min-df must not exceed max-df, which is {NumberText.Format(max)}");
        return given.Has("df")
            ? new StudentTModel(given.Number("df"), given.Number("df"))
            : new StudentTModel(min, max);
    }

    // The third coordinate is 1/ν, in which the likelihood stays nearly quadratic all the way to the normal.
    private sealed class StudentTFitter(Sample sample, double minDf, double maxDf, Fitter? parent)
        : NewtonFitter(sample, parameters: 3, minDf, maxDf, parent)
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        protected override void Survey(in Fit fit)
        {
            StudentTLikelihood.Survey(Surface, Sample.Vectors, LastVectorMask, Sample.Count, fit);
            StudentTLikelihood.ToScaleCoordinates(Surface, fit.Df);
            Surface.Rescale(2, -fit.Df, fit.Df * fit.Df);
            Surface.Limit(2, 1 / MaxDf - 1 / fit.Df, 1 / MinDf - 1 / fit.Df);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        protected override Fit Move(in Fit fit, in Coordinates step, double share) =>
            new Fit(
                fit.Location + fit.Scale * share * step[0],
                fit.Scale * Math.Exp(share * step[1]),
                Snap(1 / (1 / fit.Df + share * step[2]), MinDf, MaxDf)
            );
    }
}
