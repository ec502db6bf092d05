using Shortfall.Statistics;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Kinds.Accuracy;

internal static class AccuracyMetrics
{
    public static readonly Metric Bias = new("bias", "Bias", Goal.NearZero);
    public static readonly Metric Variance = new("variance", "Variance", Goal.Low);
    public static readonly Metric Mse = new("mse", "Mean squared error", Goal.Low);
    public static readonly Metric Rmse = new("rmse", "Root mean squared error", Goal.Low);
    public static readonly Metric MedianError = new("median-absolute-error", "Median absolute error", Goal.Low);
    public static readonly Metric MseDifference = new("mse-difference", "MSE minus the baseline's", Goal.Low)
    {
        Neutral = 0,
    };
    public static readonly Metric MseRatio = new("mse-ratio", "MSE over the baseline's", Goal.Low) { Neutral = 1 };
    public static readonly Metric SeEfficiency = new("se-efficiency", "Efficiency by standard error", Goal.High)
    {
        Neutral = 1,
    };
    public static readonly Metric RmseEfficiency = new("rmse-efficiency", "Efficiency by RMSE", Goal.High)
    {
        Neutral = 1,
    };

    public static readonly Metric TrueValue = new("truth", "True value") { IsSameForAllMethods = true };
    public static readonly Metric Mean = new("mean", "Mean estimate") { IsOnRequest = true };
    public static readonly Metric RelativeBias = new("relative-bias", "Relative bias", Goal.NearZero)
    {
        Note = "A negative relative bias understates the risk.",
    };

    public static readonly Func<double, double> Square = error => error * error;

    /// <summary>In the order of results.csv. A new metric of the errors needs only an entry here.</summary>
    public static readonly ErrorMetric[] OfErrors =
    [
        new(Bias, errors => errors.Bias, Moment: 1),
        new(Variance, errors => errors.Variance, Moment: 2),
        ErrorMetric.MeanLoss(Mse, moment: 2, Square),
        new(Rmse, errors => errors.Mse.Root(), Moment: 2) { RankedBy = errors => errors.Mse },
        ErrorMetric.MeanLoss(new("mae", "Mean absolute error", Goal.Low), moment: 1, Math.Abs),
        new(MedianError, errors => errors.MedianError, Moment: 0),
        new(
            new("sd", "Standard deviation", Goal.Low) { IsOnRequest = true },
            errors => errors.Variance.Root(),
            Moment: 2
        )
        {
            RankedBy = errors => errors.Variance,
        },
        new(
            new("median-bias", "Median bias", Goal.NearZero) { IsOnRequest = true },
            errors => errors.MedianBias,
            Moment: 0
        ),
    ];

    /// <summary>Some of the same scores, of the errors as shares of the truth.</summary>
    public static readonly ErrorMetric[] OfRelativeErrors =
    [
        RelativeOf("bias", RelativeBias),
        RelativeOf("mae", new("relative-mae", "Relative mean absolute error", Goal.Low)),
        RelativeOf("rmse", new("relative-rmse", "Relative root mean squared error", Goal.Low)),
    ];

    /// <summary>The functions of an error whose means are metrics.</summary>
    public static readonly Func<double, double>[] Losses =
    [
        .. OfErrors.Select(metric => metric.Loss).OfType<Func<double, double>>().Distinct(),
    ];

    public static IReadOnlyList<Metric> AgainstBaseline => [MseDifference, MseRatio, SeEfficiency, RmseEfficiency];

    /// <summary>The metrics that need no baseline, for a study of this tail.</summary>
    public static IReadOnlyList<Metric> Own(Tail tail)
    {
        var sign = tail == Tail.Lower ? "positive" : "negative";
        var bias = Bias with { Note = $"A {sign} bias understates the risk." };
        return
        [
            .. OfErrors.Select(each => each.Metric == Bias ? bias : each.Metric),
            Mean,
            TrueValue,
            .. OfRelativeErrors.Select(each => each.Metric),
        ];
    }

    private static ErrorMetric RelativeOf(string name, Metric relative) =>
        OfErrors.Single(each => each.Metric.Name == name) with
        {
            Metric = relative,
            IsRelative = true,
        };
}
