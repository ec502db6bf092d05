namespace Shortfall.Studies.Kinds.Density;

internal static class DensityDesign
{
    public static StudyKind Kind { get; } = new("density", "", [], [], typeof(Statistics.Estimators.Estimator), true, manifest => throw manifest.Root.Error("not built yet"));
}
