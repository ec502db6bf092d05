using Shortfall.Statistics;
using Shortfall.Statistics.Distributions;
using Shortfall.Statistics.Efficiency;
using Shortfall.Statistics.Estimators;
using Shortfall.Studies.Kinds.Planning;
using Shortfall.Studies.Layout;
using Shortfall.Studies.Manifests;
using Shortfall.Studies.Results;
using static Shortfall.Studies.Kinds.Efficiency.EfficiencyMetrics;

namespace Shortfall.Studies.Kinds.Efficiency;

/// <summary>
/// A study of what estimators tend to in large samples, and how noisy they are beside maximum likelihood.
/// It simulates nothing.
/// </summary>
internal sealed class EfficiencyDesign : StudyDesign
{
    private const string Name = "efficiency";

    private readonly Manifest manifest;
    private readonly IReadOnlyList<Distribution> distributions;
    private readonly IReadOnlyList<Level> levels;
    private readonly IReadOnlyList<string> measures;
    private readonly MethodSet<Estimator> methods;

    private EfficiencyDesign(Manifest manifest)
        : base(Name, manifest)
    {
        this.manifest = manifest;
        levels = manifest.Grid.Levels();
        measures = manifest.Grid.Measures();
        methods = manifest.Methods<Estimator>();
        distributions = manifest.Grid.Generators<Distribution>(WhyNoTheory);
        methods.Validate(WhyNoTheory);
    }

    public static StudyKind Kind { get; } =
        new(
            Name,
            Summary: "What estimators tend to in large samples, and how noisy they are beside maximum likelihood.",
            Axes: [Grid.DistributionAxis, Grid.LevelAxis, Grid.MeasureAxis],
            Keys: [],
            MethodType: typeof(Estimator),
            Simulates: false,
            Read: manifest => new EfficiencyDesign(manifest)
        );

    public override IReadOnlyList<Axis> Axes =>
        [
            Axis.Of("distribution", distributions, AxisStyle.Generator),
            Axis.Of("level", levels, AxisStyle.Level),
            Axis.Of("measure", measures, AxisStyle.Measure),
        ];

    public override IReadOnlyList<Method> Methods => methods.Outline;

    public override IReadOnlyList<Metric> Metrics => All;

    public override IReadOnlyList<(string Key, string Value)> Settings => [("tail", manifest.Tail.Name())];

    public override IReadOnlyList<string> ValueNames => ["cells"];

    public override ReportLayout DefaultLayout
    {
        get
        {
            Metric[] tabled = [ShapeEstimated, ShapeKnown, StandardError, RelativeBias];
            var figure = new FigureLayout(Name, FigureType.Line)
            {
                Metric = ShapeEstimated.Name,
                X = levels.Count > 2 ? Dimension.TailProbability : null,
            };
            return new ReportLayout(
                [.. tabled.Select(metric => new TableLayout(metric.Name, [metric.Name]))],
                [figure]
            );
        }
    }

    public override void AddTasks(GridPlanner planner, ReportLayout layout)
    {
        // The lists are put in a fixed order, so that reordering them in the manifest computes nothing again.
        var estimators = methods.Distinct();
        var orderedLevels = levels.OrderBy(level => level.Value).ToList();
        var orderedMeasures = measures.Order(StringComparer.Ordinal).ToList();
        var riskMeasures = Measure.Combine(orderedLevels, orderedMeasures, manifest.Tail);

        foreach (var distribution in distributions)
        {
            planner.AddCalculation(
                distribution.ToString(),
                new EfficiencySummarizer(distribution, riskMeasures, estimators),
                isRandom: false,
                ("distribution", distribution),
                ("shown", distribution.Identity.StoredName),
                ("tail", manifest.Tail),
                ("level", string.Join('|', orderedLevels)),
                ("measure", string.Join('|', orderedMeasures)),
                ("methods", estimators)
            );
        }
    }

    public override Findings Conclude(IReadOnlyList<Result> results, IReadOnlyList<FailureCount> failures) =>
        EfficiencyFindings.Conclude(Methods, cells: results.DistinctBy(result => result.Cell).Count(), results);

    private static string? WhyNoTheory(Estimator estimator) =>
        LargeSampleTheory.Covers(estimator)
            ? null
            : $"{estimator} has no large-sample theory here; {LargeSampleTheory.Covered} have one";

    private string? WhyNoTheory(Distribution distribution)
    {
        if (!distribution.IsContinuous)
            return $"large-sample theory needs a density, and {distribution} has none; use kind: accuracy";
        return measures.Contains(Measure.ExpectedShortfall) ? distribution.WhyNoShortfall(manifest.Tail) : null;
    }
}
