namespace Shortfall.Studies.Kinds.Efficiency;

internal static class EfficiencyDesign
{
    public static StudyKind Kind { get; } = new("efficiency", "", [], [], typeof(Statistics.Estimators.Estimator), true, manifest => throw manifest.Root.Error("not built yet"));
}
