using Shortfall.Graph.Nodes;
using Shortfall.Statistics;
using Shortfall.Statistics.Backtesting;
using Shortfall.Statistics.Backtesting.Rolling;
using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Generators;
using Shortfall.Statistics.Specs;
using Shortfall.Studies.Kinds.Planning;
using Shortfall.Studies.Kinds.Simulating;
using Shortfall.Studies.Layout;
using Shortfall.Studies.Manifests;
using Shortfall.Studies.Results;
using static Shortfall.Studies.Kinds.Backtesting.BacktestMetrics;

namespace Shortfall.Studies.Kinds.Backtesting;

/// <summary>
/// A study that rolls forecasters over simulated paths, to find how well they do and how often each test rejects them.
/// A path is a window of days followed by n days that are tested.
/// </summary>
internal sealed class BacktestDesign : StudyDesign
{
    private const string Name = "backtest";
    private const string Window = "window";
    private const string Tests = "tests";
    private const string Refit = "refit";
    private const string Simulations = "simulations";
    private const int DefaultSimulations = 199;
    private const int FewestSimulations = 19;
    private const int MostSimulations = 999_999;

    private readonly Manifest manifest;
    private readonly IReadOnlyList<DataGenerator> generators;
    private readonly IReadOnlyList<int> sizes;
    private readonly IReadOnlyList<RollingWindow> windows;
    private readonly IReadOnlyList<Level> levels;
    private readonly IReadOnlyList<double> significances;
    private readonly IReadOnlyList<Backtest> tests;
    private readonly Axis testAxis;
    private readonly MethodSet<Estimator> methods;
    private readonly int refit;
    private readonly int simulations;

    private BacktestDesign(Manifest manifest)
        : base(Name, manifest)
    {
        this.manifest = manifest;
        var grid = manifest.Grid;
        generators = grid.Generators<DataGenerator>(generator => generator.WhyNoShortfall(manifest.Tail));
        sizes = grid.SampleSizes();
        windows = grid.Has(Window) ? grid.Values(Window, ReadWindow) : [new(RollingWindow.UsualDays)];
        levels = grid.Levels();
        significances = grid.Has(SignificanceAxis) ? Significances.Read(grid) : [0.05];
        var listed = new TestList(manifest.Root.Find(Tests), manifest.Specs);
        tests = listed.All;
        testAxis = listed.Axis;
        refit = manifest.Root.Find(Refit)?.Integer(1, Limits.SampleSize) ?? 1;
        simulations = manifest.Root.Find(Simulations)?.Integer(FewestSimulations, MostSimulations)
            ?? DefaultSimulations;
        methods = manifest.Methods<Estimator>();
        methods.Validate(levels, ValidationError);
    }

    public static StudyKind Kind { get; } =
        new(
            Name,
            Summary: "How forecasters do when rolled over simulated paths, and how often each backtest rejects them.",
            Axes:
            [
                Grid.GeneratorAxis,
                Grid.SampleSizeAxis with
                {
                    Description = "The numbers of days that are tested.",
                },
                new(
                    Window,
                    "The earlier days from which a forecast is made: a number (the default is 250), expanding, "
                        + "or expanding(from=DAYS).",
                    new ValueSchema.List(new ValueSchema.Text())
                ),
                Grid.LevelAxis,
                Significances.Axis with
                {
                    Description = "The shares of right forecasts to reject. The default is 0.05.",
                    IsRequired = false,
                },
            ],
            Keys:
            [
                TestList.Key,
                new(
                    Refit,
                    "The days from one estimation to the next. The default is 1.",
                    new ValueSchema.Integer(1, Limits.SampleSize)
                ),
                new(
                    Simulations,
                    "The number of draws behind each simulated p-value. The default is 199.",
                    new ValueSchema.Integer(FewestSimulations, MostSimulations)
                ),
                MetricSet.Key,
            ],
            MethodType: typeof(Estimator),
            Simulates: true,
            Read: manifest => new BacktestDesign(manifest)
        );

    public override IReadOnlyList<Axis> Axes =>
        [
            Axis.Of("distribution", generators, AxisStyle.Generator),
            Axis.Of("n", sizes, AxisStyle.SampleSize with { LongName = "Days tested" }),
            Axis.Of(Window, windows, AxisStyle.Plain),
            Axis.Of("level", levels, AxisStyle.Level),
            Axis.Of(SignificanceAxis, significances, AxisStyle.Significance with { IsPartial = true }),
            testAxis,
        ];

    public override IReadOnlyList<Method> Methods => methods.Outline;

    public override IReadOnlyList<Metric> Metrics =>
        tests.Count == 0 ? [ExceptionRate, Fz0, QuantileScore] : [ExceptionRate, Fz0, QuantileScore, RejectionRate];

    public override IReadOnlyList<(string Key, string Value)> Settings =>
        [
            ("tail", manifest.Tail.Name()),
            (Refit, NumberText.Format(refit)),
            (Simulations, NumberText.Format(simulations)),
        ];

    public override IReadOnlyList<string> ValueNames => BacktestFindings.ValueNames;

    public override ReportLayout DefaultLayout
    {
        get
        {
            var exceptions = new TableLayout(ExceptionRate.Name, [ExceptionRate.Name]);
            var scores = new TableLayout("scores", [Fz0.Name, QuantileScore.Name]);
            if (tests.Count == 0)
            {
                var rates = new FigureLayout(ExceptionRate.Name, FigureType.Line) { Metric = ExceptionRate.Name };
                return new ReportLayout([exceptions, scores], [rates]);
            }

            var rejections = new TableLayout(RejectionRate.Name, [RejectionRate.Name]) { Columns = [Dimension.Method] };
            var figure = new FigureLayout(RejectionRate.Name, FigureType.Line)
            {
                Metric = RejectionRate.Name,
                X = TestAxis,
                Where = [new Filter(SignificanceAxis, [Cell.TextOf(Significances.MostUsual(significances))])],
            };
            return new ReportLayout([exceptions, scores, rejections], [figure]);
        }
    }

    public override void AddTasks(GridPlanner planner, ReportLayout layout)
    {
        var recipes = new RecipeBuilder(Name);
        var spans = sizes.SelectMany(n => windows.Select(window => (N: n, Window: window))).ToList();
        foreach (var generator in generators)
        {
            // Cells whose paths are equally long share them, and may want different numbers of them.
            foreach (var sameLength in spans.GroupBy(span => span.N + span.Window.Days))
            {
                var source = new SampleSource(manifest.Seed, generator, sameLength.Key, manifest.Tail);
                var paths = planner.Samples(source, sameLength.Max(span => manifest.Replications.For(span.N)), recipes);
                foreach (var (_, window) in sameLength)
                {
                    foreach (var level in levels)
                        PlanCell(planner, paths, window, level);
                }
            }
        }
    }

    public override Findings Conclude(IReadOnlyList<Result> results, IReadOnlyList<FailureCount> failures)
    {
        var findings = new BacktestFindings(Methods, significances, simulations, results).Conclude(failures);
        string?[] caveats =
        [
            BacktestCaveats.ScriptsWithoutFit(methods.All, refit),
            BacktestCaveats.Refits(methods.All, refit),
            BacktestCaveats.StandIn(methods.All, tests, generators),
        ];
        return findings with { Details = [.. findings.Details, .. caveats.OfType<string>()] };
    }

    private static RollingWindow ReadWindow(Element element) =>
        SpecReader.At(element, () => RollingWindow.Parse(element.Text(), Limits.SampleSize));

    private string? ValidationError(Estimator estimator, Level level) =>
        estimator is Oracle
            ? generators.Select(Oracle.WhyUnknown).FirstOrDefault(cause => cause is not null)
            : estimator.ValidationError(level);

    /// <summary>For each method a series of scores and one for each test, and one summary of them all.</summary>
    private void PlanCell(GridPlanner planner, SimulationBuilder paths, RollingWindow window, Level level)
    {
        var generator = paths.Source.Generator;
        var n = paths.Source.N - window.Days;

        // The lists are put in a fixed order, so that reordering them in the manifest summarizes nothing again.
        var estimators = methods.Distinct();
        var orderedTests = tests.OrderBy(Cell.StoredTextOf, StringComparer.Ordinal).ToList();
        var shares = significances.Order().ToList();

        List<SummaryInput> inputs = [];
        foreach (var estimator in estimators)
        {
            var method = new RollingMethod(estimator, window, refit);
            inputs.Add(PlanSeries(method, test: null));
            inputs.AddRange(orderedTests.Select(test => PlanSeries(method, test)));
        }

        var cell = Cell.Stored(("distribution", generator), ("n", n), (Window, window), ("level", level));
        var testNames = orderedTests.ConvertAll(Cell.StoredTextOf);
        planner.AddSummary(
            $"{generator} n={n} window={window} level={level}",
            new BacktestSummarizer(cell, n, level, estimators.ConvertAll(Cell.StoredTextOf), testNames, shares)
            {
                Generator = generator,
                Tail = manifest.Tail,
            },
            inputs,
            ("cell", cell),
            ("methods", estimators),
            (Tests, string.Join('|', testNames)),
            (SignificanceAxis, string.Join('|', shares.Select(NumberText.Format)))
        );

        SummaryInput PlanSeries(RollingMethod method, Backtest? test)
        {
            // A method's series share its forecasts, and the tests share their draws.
            var testing = tests.Count == 0 ? 0 : 100e-9 * simulations * (1 + n * level.TailProbability);
            var input = paths.Add(
                new BacktestMeasurement(generator, method, level, test, simulations),
                seconds: (method.Seconds(n) / levels.Count + testing) / (1 + tests.Count)
                    + (test?.Seconds(n, simulations) ?? 0),
                (Window, window),
                (Refit, refit),
                ("level", level),
                ("tail", manifest.Tail),
                ("method", method.Estimator),
                (TestAxis, test),
                (Simulations, test is null ? null : simulations)
            );
            return new SummaryInput(input.Series, manifest.Replications.For(n));
        }
    }
}
