namespace Shortfall.Studies.Kinds.GoodnessOfFit;

internal static class GoodnessOfFitDesign
{
    public static StudyKind Kind { get; } = new("goodness-of-fit", "", [], [], typeof(Statistics.Estimators.Estimator), true, manifest => throw manifest.Root.Error("not built yet"));
}
