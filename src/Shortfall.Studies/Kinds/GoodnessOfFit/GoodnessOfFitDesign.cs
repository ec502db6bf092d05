using Shortfall.Graph.Nodes;
using Shortfall.Statistics;
using Shortfall.Statistics.Fitting;
using Shortfall.Statistics.Generators;
using Shortfall.Statistics.GoodnessOfFit;
using Shortfall.Statistics.Specs;
using Shortfall.Studies.Kinds.Planning;
using Shortfall.Studies.Layout;
using Shortfall.Studies.Manifests;
using Shortfall.Studies.Results;
using static Shortfall.Studies.Kinds.GoodnessOfFit.GoodnessOfFitMetrics;

namespace Shortfall.Studies.Kinds.GoodnessOfFit;

/// <summary>A study of the critical values, size and power of tests of a fitted model.</summary>
internal sealed class GoodnessOfFitDesign : StudyDesign
{
    private const string Name = "goodness-of-fit";

    // Rough costs for each value of a sample.
    private const double StatisticSeconds = 0.5e-9;
    private const double ProbabilitySeconds = 4e-9;
    private const double NoncentralProbabilitySeconds = 500e-9;

    private readonly Model model;
    private readonly IReadOnlyList<DataGenerator> nulls;
    private readonly IReadOnlyList<DataGenerator> alternatives;
    private readonly IReadOnlyList<int> sizes;
    private readonly IReadOnlyList<double> significances;
    private readonly MethodSet<TestStatistic> methods;

    private GoodnessOfFitDesign(Manifest manifest)
        : base(Name, manifest)
    {
        model = manifest.Specs.One<Model>(manifest.Root["model"]);
        nulls = manifest.Grid.Generators<DataGenerator>();
        alternatives = ReadAlternatives(manifest);
        sizes = manifest.Grid.SampleSizes();
        significances = Significances.Read(manifest.Grid);
        methods = manifest.Methods<TestStatistic>();
        Axes =
        [
            Axis.Of("distribution", nulls, AxisStyle.Generator),
            Axis.Of("n", sizes, AxisStyle.SampleSize),
            Axis.Of(SignificanceAxis, significances, AxisStyle.Significance),
            Axis.Of(AlternativeAxis, alternatives, AxisStyle.Alternative),
        ];
    }

    public static StudyKind Kind { get; } =
        new(
            Name,
            Summary: "Critical values, size and power of tests of a fitted model.",
            Axes: [Grid.GeneratorAxis, Grid.SampleSizeAxis, Significances.Axis],
            Keys:
            [
                new(
                    "model",
                    "The family that is fitted to each sample, such as student-t or normal.",
                    new ValueSchema.Spec(typeof(Model)),
                    IsRequired: true
                ),
                new(
                    "alternatives",
                    "The distributions against which power is measured.",
                    new ValueSchema.List(new ValueSchema.Spec(typeof(DataGenerator)))
                ),
            ],
            MethodType: typeof(TestStatistic),
            Simulates: true,
            Read: manifest => new GoodnessOfFitDesign(manifest)
        )
        {
            FigureTypes = [FigureType.Null],
        };

    public override IReadOnlyList<Axis> Axes { get; }

    public override IReadOnlyList<Method> Methods => methods.Outline;

    public override IReadOnlyList<Metric> Metrics =>
        alternatives.Count == 0 ? [CriticalValue, Size] : [CriticalValue, Size, Power];

    public override IReadOnlyList<(string Key, string Value)> Settings => [("model", model.ToString())];

    public override IReadOnlyList<string> ValueNames => GoodnessOfFitFindings.ValueNames;

    public override ReportLayout DefaultLayout
    {
        get
        {
            var powers = new FigureLayout(Power.Name, FigureType.Line)
            {
                Metric = Power.Name,
                X = sizes.Count > 1 ? "n" : AlternativeAxis,
                Where = [new Filter(SignificanceAxis, [UsualSignificance])],
            };
            var nullDistributions = new FigureLayout("null", FigureType.Null);
            return new ReportLayout(
                Tables: [.. Metrics.Select(metric => new TableLayout(metric.Name, [metric.Name]))],
                Figures: alternatives.Count == 0 ? [nullDistributions] : [powers, nullDistributions]
            );
        }
    }

    private string UsualSignificance => Cell.TextOf(Significances.MostUsual(significances));

    public override void AddTasks(GridPlanner planner, ReportLayout layout)
    {
        foreach (var generator in nulls)
        {
            foreach (var n in sizes)
                PlanCell(planner, generator, n);
        }
    }

    public override Findings Conclude(IReadOnlyList<Result> results, IReadOnlyList<FailureCount> failures) =>
        new GoodnessOfFitFindings(results, UsualSignificance).Conclude();

    private static IReadOnlyList<DataGenerator> ReadAlternatives(Manifest manifest)
    {
        var listed = manifest.Root.Find("alternatives");
        if (listed is null || listed.Items().Count == 0)
            return [];
        return [.. manifest.Specs.Sweep<DataGenerator>(listed).Select(located => located.Value)];
    }

    private void PlanCell(GridPlanner planner, DataGenerator generator, int n)
    {
        // The lists are put in a fixed order, so that reordering them in the manifest summarizes nothing again.
        var statistics = methods.Distinct();
        var rivals = alternatives.OrderBy(Cell.StoredTextOf, StringComparer.Ordinal).ToList();
        var shares = significances.Order().ToList();

        var inputs = PlanSamples(planner, generator, n, statistics, calibrates: true);
        foreach (var tested in rivals.Prepend(generator))
            inputs.AddRange(PlanSamples(planner, tested, n, statistics, calibrates: false));

        var cell = Cell.Stored(("distribution", generator), ("n", n));
        var rivalNames = rivals.ConvertAll(Cell.StoredTextOf);
        planner.AddSummary(
            $"{generator} n={n}",
            new GoodnessOfFitSummarizer(cell, statistics.ConvertAll(Cell.StoredTextOf), shares, rivalNames),
            inputs,
            ("cell", cell),
            ("model", model),
            ("methods", statistics),
            ("significance", string.Join('|', shares.Select(NumberText.Format))),
            ("alternatives", string.Join('|', rivalNames))
        );
    }

    /// <summary>
    /// Plans a series for each statistic. No series knows the null, so all cells share an alternative's.
    /// </summary>
    /// <param name="calibrates">
    /// Whether these samples give critical values. They are independent of the tested ones.
    /// </param>
    private List<SummaryInput> PlanSamples(
        GridPlanner planner,
        DataGenerator generator,
        int n,
        List<TestStatistic> statistics,
        bool calibrates
    )
    {
        var samples = planner.Samples(generator, n, Tail.Lower, purpose: calibrates ? "critical values" : null);
        var secondsPerValue = model is NoncentralTModel ? NoncentralProbabilitySeconds : ProbabilitySeconds;
        samples.SharedSeconds = model.Seconds(n) + secondsPerValue * n;
        return statistics.ConvertAll(statistic =>
            samples.Add(
                new StatisticMeasurement(model, statistic),
                StatisticSeconds * n,
                ("samples", calibrates ? "calibration" : "tested"),
                ("model", model),
                ("method", statistic)
            )
        );
    }
}
