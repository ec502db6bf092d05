using System.Globalization;
using System.Text;
using Shortfall.Documents.Tables;
using Shortfall.Documents.Templates;
using Shortfall.Documents.Text;
using Shortfall.Studies.Layout;
using Shortfall.Studies.Reporting;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Tests.Reporting;

/// <summary>Invented results, made by arithmetic alone so that they are the same on every machine.</summary>
internal static class Examples
{
    public const string Hostile = @"S&P 97.5% t_3 | <b>α</b> $x^2$ \input{a} =1+1";

    private static readonly Metric Coverage = new("coverage", "Coverage", IsShare: true, NominalAxis: "confidence");
    private static readonly Metric Length = new("length", "Mean length", Goal.Low);

    /// <summary>A coverage study with every feature of a report.</summary>
    public static StudyResults Study(string text = "plain")
    {
        Axis[] axes =
        [
            new("distribution", ["student-t(df=4)", "gpd(shape=0.3)"], AxisStyle.Generator),
            new("n", ["250", "1000", "10000"], AxisStyle.SampleSize),
            new("confidence", ["0.9"]),
        ];
        Method[] methods =
        [
            new(text, "percentile(estimator=historical)"),
            new("refit", "percentile(estimator=student-t,model=student-t)"),
        ];
        List<Result> results = [];
        List<CurvePoint> curves = [];
        foreach (var (index, cell) in Cells(axes).Index())
        {
            foreach (var (rank, (label, _)) in methods.Index())
            {
                var coverage = rank == 0 ? 0.7 + (0.06 * (index % 3)) : 0.89 + (0.01 * index);
                var marks = CoverageMarks(coverage);
                var failures = (index, rank) == (3, 1) ? 25 : 0;
                results.Add(new(cell, label, Coverage.Name, coverage, 0.0095, 1000 - failures, failures, marks));
                var length = (index < 3 ? 4.0 : 130) / (1 + (4 * (index % 3))) / (1 + rank);
                marks =
                    (rank == 1 ? Marks.Best : Marks.None)
                    | (index >= 3 && rank == 0 ? Marks.InfiniteError : Marks.None);
                results.Add(new(cell, label, Length.Name, length, length / 70, 1000 - failures, failures, marks));
                curves.AddRange(CurvesOf(cell, label, rank));
            }
        }

        StudyOutline outline = new(
            "example",
            $"Intervals, {text}",
            "The *worst* coverage is {{worst}}, in `{{cells}}` cells.\n\n- One\n- Two",
            "coverage",
            1,
            1000,
            axes,
            methods,
            [Coverage, Length],
            [("tail", "lower")]
        );
        return new(
            outline,
            results,
            [new(results[14].Cell, "refit", "the fit did not converge", 25, 1000)],
            curves,
            [
                new(results[0], 0.71, "0.710", -0.4, Verdict.Agrees, text, "table 1"),
                new(results[2], 0.97, "0.97", -5.9, Verdict.Differs, text, "table 2"),
            ],
            new(
                $"{text} covers too rarely for student-t(df=4).",
                [$"{text} is short."],
                [
                    Table.Of(
                        "wins",
                        $"Wins of {text}",
                        ["Family"],
                        [text],
                        [TableRow.Of(["student-t"], [Numeral.Count(3)]), TableRow.Of(["gpd"], [Numeral.Count(12)])]
                    ),
                ],
                new Dictionary<string, string> { ["cells"] = "6", [$"wins-{text}"] = text }
            )
        );
    }

    public static ReportLayout Layout(string? caption = null) =>
        new(
            [new("intervals", [Coverage.Name, Length.Name]) { Caption = caption }],
            [new("coverage", FigureType.Line) { Caption = caption }]
        )
        {
            Values = [new("worst", Coverage.Name, [], new("example.yaml", 9, 3)) { Reduce = Reduction.Min }],
        };

    /// <summary>A study that simulates nothing, with a result for every combination.</summary>
    public static StudyResults Computed(Axis[] axes, string[] methods, string metric, Func<Cell, int, double> value) =>
        new(
            new(
                "computed",
                "Computed",
                "",
                "density",
                1,
                0,
                axes,
                [.. methods.Select(label => new Method(label, "exact"))],
                [new(metric, "Value")],
                []
            ),
            [
                .. Cells(axes)
                    .SelectMany(cell =>
                        methods.Select((label, index) => new Result(cell, label, metric, value(cell, index), 0, 0, 0))
                    ),
            ],
            [],
            [],
            null,
            new("A finding.", [], [], new Dictionary<string, string>())
        );

    public static Axis Numbers(string name, AxisStyle style, int count, double first = 1, double step = 1) =>
        new(
            name,
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(index => (first + (index * step)).ToString(CultureInfo.InvariantCulture)),
            ],
            style
        );

    public static double Number(this Cell cell, string axis) => double.Parse(cell[axis], CultureInfo.InvariantCulture);

    public static Dictionary<string, string> Render(
        StudyResults study,
        ReportLayout layout,
        string? templates = null
    ) =>
        ReportFiles
            .Of(study, layout, new TemplateSet(templates))
            .ToDictionary(file => file.Path, file => Encoding.UTF8.GetString(file.Content));

    public static Task Snapshot(string name, string text) =>
        Verifier.Verify(text).UseDirectory("Snapshots").UseFileName(name.Replace('/', '.'));

    private static Marks CoverageMarks(double coverage) =>
        coverage switch
        {
            < 0.87 => Marks.BelowNominal,
            > 0.925 => Marks.AboveNominal,
            _ => Marks.None,
        };

    private static IEnumerable<Cell> Cells(Axis[] axes) =>
        axes.Aggregate((IEnumerable<Cell>)[new Cell([])], (cells, axis) =>
            cells.SelectMany(cell => axis.Values.Select(value => cell.With(axis.Name, value)))
        );

    private static IEnumerable<CurvePoint> CurvesOf(Cell cell, string method, int shift) =>
        [
            new(cell, method, Curves.Truth, 2.2, 0),
            .. new[] { 0.1, 0.4, 0.3, 0.2 }.Select(
                (density, bin) =>
                    new CurvePoint(
                        cell,
                        method,
                        Curves.Histogram,
                        shift + bin + 0.5,
                        density,
                        shift + bin,
                        shift + bin + 1
                    )
            ),
            .. new[] { 0.025, 0.25, 0.5, 0.75, 0.975 }.Select(share => new CurvePoint(
                cell,
                method,
                Curves.Quantiles,
                share,
                shift + (4 * share)
            )),
            .. Enumerable
                .Range(0, 5)
                .Select(rank => new CurvePoint(
                    cell,
                    method,
                    Curves.Zip,
                    (rank + 0.5) / 5,
                    rank < 4 ? 1 : 0,
                    1.2 + (0.3 * rank),
                    3.2 + (0.3 * rank)
                )),
        ];
}
