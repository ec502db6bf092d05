using Shortfall.Graph.Nodes;
using Shortfall.Statistics;
using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Generators;
using Shortfall.Studies.Kinds.Planning;
using Shortfall.Studies.Kinds.Simulating;
using Shortfall.Studies.Kinds.Truths;
using Shortfall.Studies.Layout;
using Shortfall.Studies.Manifests;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Kinds.Accuracy;

/// <summary>A study of how far estimators fall from the true VaR or ES.</summary>
internal sealed class AccuracyDesign : StudyDesign
{
    private const string Name = "accuracy";

    private readonly Manifest manifest;
    private readonly RiskTarget target;
    private readonly IReadOnlyList<DataGenerator> generators;
    private readonly IReadOnlyList<int> sizes;
    private readonly IReadOnlyList<Level> levels;
    private readonly IReadOnlyList<string> measures;
    private readonly MethodSet<Estimator> methods;
    private readonly Pairing pairing;
    private readonly Screen? screen;

    private AccuracyDesign(Manifest manifest)
        : base(Name, manifest)
    {
        this.manifest = manifest;
        target = TargetKey.Read(manifest.Root);
        var grid = manifest.Grid;
        measures = grid.Measures();
        generators = grid.Generators<DataGenerator>(WhyNoTruth);
        sizes = grid.SampleSizes();
        levels = grid.Levels();
        methods = manifest.Methods<Estimator>();
        methods.Validate(levels, (estimator, level) => estimator.ValidationError(level));
        pairing = new Pairing(manifest.Root, methods, grid);
        screen = manifest.Root.Find("screen") is { } spec ? manifest.Specs.One<Screen>(spec) : null;

        List<Axis> axes =
        [
            Axis.Of("distribution", generators, AxisStyle.Generator),
            Axis.Of("n", sizes, AxisStyle.SampleSize),
            Axis.Of("level", levels, AxisStyle.Level),
        ];
        if (ShowsMeasure)
            axes.Add(Axis.Of("measure", measures, AxisStyle.Measure));
        Axes = axes;
    }

    public static StudyKind Kind { get; } =
        new(
            Name,
            Summary: "How far estimators fall from the exact VaR or ES.",
            Axes: [Grid.GeneratorAxis, Grid.SampleSizeAxis, Grid.LevelAxis, Grid.MeasureAxis],
            Keys:
            [
                Pairing.BaselineKey,
                new(
                    "screen",
                    "Samples that fail this test are left out and counted.",
                    new ValueSchema.Spec(typeof(Screen))
                ),
                Pairing.PairsKey,
                TargetKey.Key,
                MetricSet.Key,
            ],
            MethodType: typeof(Estimator),
            Simulates: true,
            Read: manifest => new AccuracyDesign(manifest)
        )
        {
            FigureTypes = [FigureType.Histogram, FigureType.Box],
        };

    public override IReadOnlyList<Axis> Axes { get; }

    public override IReadOnlyList<Method> Methods => methods.Outline;

    public override IReadOnlyList<Metric> Metrics =>
        pairing.HasBaseline
            ? [.. AccuracyMetrics.Own(manifest.Tail), .. AccuracyMetrics.AgainstBaseline]
            : AccuracyMetrics.Own(manifest.Tail);

    public override IReadOnlyList<(string Key, string Value)> Settings
    {
        get
        {
            List<(string, string)> settings = [("tail", manifest.Tail.Name()), .. TargetKey.Settings(manifest.Root)];
            if (pairing.HasBaseline)
                settings.Add(("baseline", pairing.BaselineLabels));
            if (screen is not null)
                settings.Add(("screen", screen.ToString()));
            return settings;
        }
    }

    public override IReadOnlyList<string> ValueNames => AccuracyFindings.ValueNames(Methods);

    public override ReportLayout DefaultLayout
    {
        get
        {
            TableLayout[] tables =
            [
                TableOf(AccuracyMetrics.Mse),
                new(AccuracyMetrics.Bias.Name, [AccuracyMetrics.TrueValue.Name, AccuracyMetrics.Bias.Name]),
                TableOf(AccuracyMetrics.Variance),
                TableOf(AccuracyMetrics.MedianError),
            ];
            var isOneCell = generators.Count * sizes.Count * levels.Count == 1;
            var figure = isOneCell
                ? new FigureLayout("estimates", FigureType.Histogram)
                : new FigureLayout(AccuracyMetrics.Rmse.Name, FigureType.Line) { Metric = AccuracyMetrics.Rmse.Name };
            return new ReportLayout(tables, [figure]);

            static TableLayout TableOf(Metric metric) => new(metric.Name, [metric.Name]);
        }
    }

    private bool ShowsMeasure => manifest.Grid.AnyHas(Grid.MeasureAxis.Name);

    public override void AddTasks(GridPlanner planner, ReportLayout layout)
    {
        var truths = new TruthPlanner(planner, target);
        var withCurves = layout.Figures.Any(figure => figure.Type is FigureType.Histogram or FigureType.Box);
        var riskMeasures = Measure.Combine(levels, measures, manifest.Tail);
        foreach (var generator in generators)
        {
            var lineup = pairing.LineupFor(generator);
            if (lineup.Estimators.Count == 0)
                continue;
            foreach (var n in sizes)
            {
                var samples = planner.Samples(generator, n, manifest.Tail);
                foreach (var measure in riskMeasures)
                    PlanCell(planner, samples, truths.Plan(samples, measure), lineup, withCurves);
            }
        }
    }

    public override Findings Conclude(IReadOnlyList<Result> results, IReadOnlyList<FailureCount> failures)
    {
        // A grid of a list may be there to describe one method, which is no win for it.
        var findings = new AccuracyFindings(Methods, pairing.BaselineLabels, results);
        return findings.Conclude(failures, winsNeedRivals: manifest.Grid.IsDerived);
    }

    private string? WhyNoTruth(DataGenerator generator)
    {
        var needsShortfall = measures.Contains(Measure.ExpectedShortfall);
        var noShortfall = needsShortfall ? generator.WhyNoShortfall(manifest.Tail) : null;
        return noShortfall ?? TargetKey.ValidationError(generator, target);
    }

    /// <summary>Plans a series for each estimator, and one summary of them all.</summary>
    private void PlanCell(
        GridPlanner planner,
        SimulationBuilder samples,
        PlannedTruth truth,
        Lineup lineup,
        bool withCurves
    )
    {
        var (_, generator, n, tail, _) = samples.Source;
        var level = truth.Measure.Level.ToString();
        var measure = Measure.NameOf(truth.Measure);
        (string, object?)[] estimand = [("tail", tail), ("level", level), ("measure", measure)];

        List<SummaryInput> inputs = [];
        foreach (var estimator in lineup.Estimators)
        {
            // One evaluation serves all levels and measures, so they share its cost.
            var seconds = estimator.Seconds(n) / (levels.Count * measures.Count);
            var measurement = new EstimateMeasurement(estimator, truth.Measure);
            inputs.Add(samples.Add(measurement, seconds, [.. estimand, ("method", estimator)]));
        }

        if (screen is not null)
        {
            inputs.Add(
                samples.Add(new ScreenMeasurement(screen), screen.Seconds(n), ("tail", tail), ("screen", screen))
            );
        }
        inputs.AddRange(truth.Inputs);

        var cell = Cell.Stored(
            ("distribution", generator),
            ("n", n),
            ("level", level),
            ("measure", ShowsMeasure ? measure : "")
        );
        var name = $"{samples.Source.Name} level={level}";
        planner.AddSummary(
            measures.Count > 1 ? $"{name} {measure}" : name,
            new AccuracySummarizer(cell, n, truth, lineup, isScreened: screen is not null, withCurves),
            inputs,
            [
                ("distribution", generator),
                ("n", n),
                .. estimand,
                ("methods", lineup.Estimators),
                ("baseline", lineup.Baseline),
                ("screen", screen),
                ("truth", truth.Setting),
                ("curves", withCurves),
                ("cell", cell),
            ]
        );
    }
}
