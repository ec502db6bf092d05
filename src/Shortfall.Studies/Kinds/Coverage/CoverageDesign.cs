using Shortfall.Graph.Nodes;
using Shortfall.Statistics;
using Shortfall.Statistics.Generators;
using Shortfall.Statistics.Intervals;
using Shortfall.Statistics.Specs;
using Shortfall.Studies.Kinds.Planning;
using Shortfall.Studies.Kinds.Truths;
using Shortfall.Studies.Layout;
using Shortfall.Studies.Manifests;
using Shortfall.Studies.Results;
using static Shortfall.Studies.Kinds.Coverage.CoverageMetrics;

namespace Shortfall.Studies.Kinds.Coverage;

/// <summary>A study of how often confidence intervals hold the true ES, and how long they are.</summary>
internal sealed class CoverageDesign : StudyDesign
{
    public const string Confidence = "confidence";

    private const string Name = "coverage";
    private const string Resamples = "resamples";

    private readonly Manifest manifest;
    private readonly RiskTarget target;
    private readonly IReadOnlyList<DataGenerator> generators;
    private readonly IReadOnlyList<int> sizes;
    private readonly IReadOnlyList<Level> levels;
    private readonly IReadOnlyList<double> confidences;
    private readonly IReadOnlyList<int> resampleCounts;
    private readonly MethodSet<Interval> methods;

    private CoverageDesign(Manifest manifest)
        : base(Name, manifest)
    {
        this.manifest = manifest;
        target = TargetKey.Read(manifest.Root);
        var grid = manifest.Grid;
        generators = grid.Generators<DataGenerator>(generator =>
            generator.WhyNoShortfall(manifest.Tail) ?? TargetKey.ValidationError(generator, target)
        );
        sizes = grid.SampleSizes(min: 2);
        levels = grid.Levels();
        confidences = grid.Has(Confidence) ? grid.Values(Confidence, ReadConfidence) : [0.9];
        resampleCounts = grid.Has(Resamples) ? grid.Values(Resamples, ReadResamples) : [1000];
        methods = manifest.Methods<Interval>();
        methods.Validate(levels, (interval, level) => interval.ValidationError(level));
    }

    public static StudyKind Kind { get; } =
        new(
            Name,
            Summary: "How often confidence intervals hold the exact ES, and how long they are.",
            Axes:
            [
                Grid.GeneratorAxis,
                Grid.SampleSizeAxis,
                Grid.LevelAxis,
                new(
                    Confidence,
                    "The intervals' nominal coverages. The default is 0.9.",
                    new ValueSchema.List(new ValueSchema.Number())
                ),
                new(
                    Resamples,
                    "The numbers of bootstrap resamples. The default is 1000.",
                    new ValueSchema.List(new ValueSchema.Integer(Interval.MinResamples, Interval.MaxResamples))
                ),
            ],
            Keys: [TargetKey.Key, MetricSet.Key],
            MethodType: typeof(Interval),
            Simulates: true,
            Read: manifest => new CoverageDesign(manifest)
        )
        {
            FigureTypes = [FigureType.Zip],
        };

    public override IReadOnlyList<Axis> Axes =>
        [
            Axis.Of("distribution", generators, AxisStyle.Generator),
            Axis.Of("n", sizes, AxisStyle.SampleSize),
            Axis.Of("level", levels, AxisStyle.Level),
            Axis.Of(Confidence, confidences, AxisStyle.Plain),
            Axis.Of(Resamples, resampleCounts, AxisStyle.Count),
        ];

    public override IReadOnlyList<Method> Methods => methods.Outline;

    public override IReadOnlyList<Metric> Metrics => All;

    public override IReadOnlyList<(string Key, string Value)> Settings =>
        [("tail", manifest.Tail.Name()), .. TargetKey.Settings(manifest.Root)];

    public override IReadOnlyList<string> ValueNames => CoverageFindings.ValueNames(Methods);

    public override ReportLayout DefaultLayout
    {
        get
        {
            TableLayout[] tables =
            [
                new("coverage", [Covered.Name]),
                new("length", [Length.Name, MedianLength.Name]),
                new("misses", [MissBelow.Name, MissAbove.Name]),
            ];
            var isOneCell = Axes.All(axis => axis.Values.Count == 1);
            var figure = isOneCell
                ? new FigureLayout("intervals", FigureType.Zip)
                : new FigureLayout("coverage", FigureType.Line) { Metric = Covered.Name };
            return new ReportLayout(tables, [figure]);
        }
    }

    public override void AddTasks(GridPlanner planner, ReportLayout layout)
    {
        var truths = new TruthPlanner(planner, target);
        var withCurves = layout.Figures.Any(figure => figure.Type == FigureType.Zip);
        var intervals = methods.Distinct();
        List<IntervalRequest> requests =
        [
            .. from level in levels
            from confidence in confidences
            from count in resampleCounts
            select new IntervalRequest(level, confidence, count),
        ];
        foreach (var generator in generators)
        {
            foreach (var n in sizes)
            {
                var samples = planner.Samples(generator, n, manifest.Tail);
                var costs = intervals.ConvertAll(interval => SecondsOfAllRequests(interval, n) / requests.Count);
                foreach (var request in requests)
                    PlanCell(samples, request, costs);
            }
        }

        // A series for each method, and one summary of them all.
        void PlanCell(SimulationBuilder samples, IntervalRequest request, List<double> costs)
        {
            var (_, generator, n, tail, _) = samples.Source;
            (string, object)[] asked =
            [
                ("level", request.Level),
                (Confidence, request.Confidence),
                (Resamples, request.Resamples),
            ];
            List<SummaryInput> inputs = [];
            foreach (var (interval, seconds) in intervals.Zip(costs))
            {
                var measurement = new IntervalMeasurement(interval, request);
                inputs.Add(samples.Add(measurement, seconds, [.. asked, ("tail", tail), ("method", interval)]));
            }

            var truth = truths.Plan(samples, new RiskMeasure(IsShortfall: true, request.Level, tail));
            (string, object)[] coordinates = [("distribution", generator), ("n", n), .. asked];
            var cell = Cell.Stored([.. coordinates]);
            planner.AddSummary(
                $"{samples.Source.Name} level={request.Level} confidence={cell[Confidence]} resamples={request.Resamples}",
                new CoverageSummarizer(cell, truth, request, intervals, withCurves),
                [.. inputs, .. truth.Inputs],
                [
                    .. coordinates,
                    ("tail", tail),
                    ("methods", intervals),
                    ("truth", truth.Setting),
                    ("curves", withCurves),
                    ("cell", cell),
                ]
            );
        }
    }

    public override Findings Conclude(IReadOnlyList<Result> results, IReadOnlyList<FailureCount> failures) =>
        new CoverageFindings(Methods, manifest.Tail, results).Conclude(failures);

    private static int ReadResamples(Element element) => element.Integer(Interval.MinResamples, Interval.MaxResamples);

    private static double ReadConfidence(Element element)
    {
        var number = element.Number();
        return number switch
        {
            >= 0.5 and < 1 => number,
            > 0 and < 0.5 => throw Suggest($"{element.Text()} looks like a significance level", 1 - (decimal)number),
            >= 50 and < 100 => throw Suggest("a confidence is a fraction, not a percentage", (decimal)number / 100),
            _ => throw element.Error(
                $"a confidence must be at least 0.5 and below 1, such as 0.9, not {element.Text()}"
            ),
        };

        InputException Suggest(string cause, decimal meant) =>
            element.Error($"{cause}; did you mean {NumberText.Format(meant)}?");
    }

    // A method's series share its resamples, so together they cost what the deepest tail and the largest count do.
    private double SecondsOfAllRequests(Interval interval, int n) =>
        interval.Seconds(n, levels.MinBy(level => level.Value)!, resampleCounts.Max());
}
