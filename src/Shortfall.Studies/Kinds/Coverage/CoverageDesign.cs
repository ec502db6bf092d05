namespace Shortfall.Studies.Kinds.Coverage;

internal static class CoverageDesign
{
    public static StudyKind Kind { get; } = new("coverage", "", [], [], typeof(Statistics.Estimators.Estimator), true, manifest => throw manifest.Root.Error("not built yet"));
}
