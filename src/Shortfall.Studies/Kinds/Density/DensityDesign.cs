using Shortfall.Statistics.Densities;
using Shortfall.Statistics.Distributions;
using Shortfall.Statistics.Specs;
using Shortfall.Studies.Kinds.Planning;
using Shortfall.Studies.Layout;
using Shortfall.Studies.Manifests;
using Shortfall.Studies.Results;
using static Shortfall.Studies.Kinds.Density.DensitySummarizer;

namespace Shortfall.Studies.Kinds.Density;

/// <summary>A study of how close different ways to compute a density come to the exact one.</summary>
internal sealed class DensityDesign : StudyDesign
{
    private const string Name = "density";

    private readonly Manifest manifest;
    private readonly IReadOnlyList<Distribution> distributions;
    private readonly IReadOnlyList<double> points;
    private readonly MethodSet<DensityMethod> methods;

    private DensityDesign(Manifest manifest)
        : base(Name, manifest)
    {
        this.manifest = manifest;
        points = PointRange.Read(manifest.Grid);
        methods = manifest.Methods<DensityMethod>();
        distributions = manifest.Grid.Generators<Distribution>(distribution =>
            distribution.IsContinuous ? null : $"{distribution} is discrete, so it has no density"
        );
        methods.Validate(WhyUseless);
    }

    public static StudyKind Kind { get; } =
        new(
            Name,
            Summary: "How close different ways to compute a density come to the exact one.",
            Axes: [Grid.DistributionAxis, PointRange.Axis],
            Keys: [],
            MethodType: typeof(DensityMethod),
            Simulates: false,
            Read: manifest => new DensityDesign(manifest)
        )
        {
            FigureTypes = [FigureType.Density],
        };

    public override IReadOnlyList<Axis> Axes =>
        [Axis.Of("distribution", distributions, AxisStyle.Generator), Axis.Of("x", points, AxisStyle.Point)];

    public override IReadOnlyList<Method> Methods => methods.Outline;

    public override IReadOnlyList<Metric> Metrics =>
        [
            new(DensitySummarizer.Density, "Density"),
            new(MaxError, "Largest absolute error", Goal.Low),
            new(MaxRelativeError, "Largest relative error", Goal.Low),
        ];

    public override IReadOnlyList<(string Key, string Value)> Settings => [];

    public override IReadOnlyList<string> ValueNames => [];

    public override ReportLayout DefaultLayout
    {
        get
        {
            var approximations = methods.All.Where(method => method.Value is not ExactDensity);
            var filter = new Filter(Dimension.Method, [.. approximations.Select(method => method.Label)]);
            string[] tabled = [MaxError, MaxRelativeError];
            return new ReportLayout(
                Tables: [.. tabled.Select(metric => new TableLayout(metric, [metric]) { Where = [filter] })],
                Figures: [new FigureLayout(Name, FigureType.Density)]
            );
        }
    }

    public override void AddTasks(GridPlanner planner, ReportLayout layout)
    {
        List<double> ordered = [.. points.Order()];
        var range = Describe(ordered);
        foreach (var distribution in distributions)
        {
            var exact = ExactCurve(distribution, ordered);
            foreach (var method in methods.Distinct())
            {
                planner.AddCalculation(
                    $"{distribution} {method}",
                    new DensitySummarizer(distribution, method, ordered, exact, manifest.Seed),
                    method.IsRandom,
                    ("distribution", distribution),
                    ("shown", distribution.Identity.StoredName),
                    ("x", range),
                    ("method", method)
                );
            }
        }
    }

    public override Findings Conclude(IReadOnlyList<Result> results, IReadOnlyList<FailureCount> failures) =>
        DensityFindings.Conclude(methods.All, points.Count, results);

    /// <summary>A short text for a recipe, which changes with any of the points.</summary>
    private static string Describe(List<double> points)
    {
        var all = string.Join(',', points.Select(NumberText.Format));
        var digest = Digests.Of(all);
        var ends = $"from {NumberText.Format(points[0])} to {NumberText.Format(points[^1])}";
        return $"{points.Count} points {ends} ({digest[..32]})";
    }

    // A method that suits only some of the grid is allowed. The report names the gaps that it leaves.
    private string? WhyUseless(DensityMethod method) =>
        distributions.Any(distribution => method.ValidationError(distribution) is null)
            ? null
            : $"this method suits no distribution of the grid: {method.ValidationError(distributions[0])}";
}
