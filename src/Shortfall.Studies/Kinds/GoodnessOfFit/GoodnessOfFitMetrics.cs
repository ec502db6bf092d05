using Shortfall.Studies.Results;

namespace Shortfall.Studies.Kinds.GoodnessOfFit;

internal static class GoodnessOfFitMetrics
{
    public const string SignificanceAxis = "significance";
    public const string AlternativeAxis = "alternative";

    public static readonly Metric CriticalValue = new("critical-value", "Critical value");
    public static readonly Metric Size = new("size", "Size", IsShare: true, NominalAxis: SignificanceAxis);
    public static readonly Metric Power = new("power", "Power", Goal.High, IsShare: true);
}
