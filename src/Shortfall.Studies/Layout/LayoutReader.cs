using Shortfall.Studies.Kinds;
using Shortfall.Studies.Manifests;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Layout;

internal static class LayoutReader
{
    public static IReadOnlyList<Key> Keys { get; } = [];

    /// <param name="outline">Has the axis values, methods and metrics of every preset.</param>
    public static ReportLayout Read(Mapping root, StudyOutline outline, StudyDesign design) => design.DefaultLayout;
}
