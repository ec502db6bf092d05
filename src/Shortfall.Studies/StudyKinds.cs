using Shortfall.Studies.Kinds;
using Shortfall.Studies.Kinds.Accuracy;
using Shortfall.Studies.Kinds.Backtesting;
using Shortfall.Studies.Kinds.Coverage;
using Shortfall.Studies.Kinds.Density;
using Shortfall.Studies.Kinds.Efficiency;
using Shortfall.Studies.Kinds.GoodnessOfFit;

namespace Shortfall.Studies;

internal static class StudyKinds
{
    public static IReadOnlyList<StudyKind> All { get; } =
    [
        AccuracyDesign.Kind,
        CoverageDesign.Kind,
        GoodnessOfFitDesign.Kind,
        EfficiencyDesign.Kind,
        DensityDesign.Kind,
        BacktestDesign.Kind,
    ];
}
