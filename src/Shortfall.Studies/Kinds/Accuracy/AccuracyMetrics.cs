using Shortfall.Studies.Results;

namespace Shortfall.Studies.Kinds.Accuracy;

internal static class AccuracyMetrics
{
    public static readonly Metric Bias = new("bias", "Bias", Goal.NearZero);
    public static readonly Metric Variance = new("variance", "Variance", Goal.Low);
    public static readonly Metric Mse = new("mse", "Mean squared error", Goal.Low);
    public static readonly Metric Rmse = new("rmse", "Root mean squared error", Goal.Low);
    public static readonly Metric Mae = new("mae", "Mean absolute error", Goal.Low);
    public static readonly Metric MedianError = new("median-absolute-error", "Median absolute error", Goal.Low);
    public static readonly Metric MseDifference = new("mse-difference", "MSE minus the baseline's", Goal.Low);
    public static readonly Metric SeEfficiency = new("se-efficiency", "Efficiency by standard error", Goal.High);
    public static readonly Metric RmseEfficiency = new("rmse-efficiency", "Efficiency by RMSE", Goal.High);

    public static IReadOnlyList<Metric> Own => [Bias, Variance, Mse, Rmse, Mae, MedianError];

    public static IReadOnlyList<Metric> AgainstBaseline => [MseDifference, SeEfficiency, RmseEfficiency];
}
