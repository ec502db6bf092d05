using Shortfall.Documents.Figures;
using Shortfall.Studies.Layout;
using Shortfall.Studies.Reporting.Figures;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Tests.Reporting;

public sealed class FigureTests
{
    private static readonly Filter[] OneCell = [new("distribution", ["student-t(df=4)"]), new("n", ["250"])];

    public static TheoryData<string, string> Drawings
    {
        get
        {
            TheoryData<string, string> drawings = [];
            foreach (var name in Enum.GetValues<FigureType>().Select(LayoutKeys.WordFor).Append("dots"))
            {
                drawings.Add(name, "svg");
                drawings.Add(name, "tex");
            }

            return drawings;
        }
    }

    [Theory]
    [MemberData(nameof(Drawings))]
    public Task Each_type_is_drawn_as_it_was(string name, string format)
    {
        var (study, layout) = name switch
        {
            "line" => (Examples.Study(), new FigureLayout(name, FigureType.Line)),
            "dots" => (Examples.Study(), new(name, FigureType.Line) { Metric = "length", Where = [OneCell[1]] }),
            "density" => (Densities(), new(name, FigureType.Density)),
            "null" => (WithCriticalValues(Examples.Study()), new(name, FigureType.Null) { Where = OneCell }),
            _ => (Examples.Study(), new(name, Enum.Parse<FigureType>(name, ignoreCase: true)) { Where = OneCell }),
        };
        return Examples.Snapshot(
            $"figure-{name}.{format}",
            Examples.Render(study, new([], [layout]))[$"figures/{name}.{format}"]
        );
    }

    [Fact]
    public void Coverage_is_drawn_against_a_logarithmic_n_with_its_nominal_line_and_band()
    {
        var panel = Line(Examples.Study(), new("f", FigureType.Line)).Panels[0];
        Assert.True(panel.X.Log);
        Assert.Equal(["250", "1,000", "10,000"], panel.X.Ticks.Select(tick => tick.Label.ToString()));
        Assert.All(panel.Layers.Single(layer => layer.Pen == Pen.Reference).Paths[0], point =>
            Assert.Equal(0.9, point.Y, 1e-9)
        );
        Assert.Equal(
            0.7 - (1.96 * 0.0095),
            panel.Layers.First(layer => layer.Style == LayerStyle.Area).Paths[0].Min(point => point.Y),
            1e-9
        );
    }

    [Theory]
    [InlineData("tail-probability", "level", "0.99 0.975", "0.01 0.025")]
    [InlineData("df", "distribution", "skew-t(df=9,skew=1) skew-t(df=12,skew=1) normal", "9 12")]
    public void An_axis_can_be_derived_from_the_grid(string x, string axis, string values, string ticks)
    {
        var style = axis switch
        {
            "n" => AxisStyle.SampleSize,
            "level" => AxisStyle.Level,
            "distribution" => AxisStyle.Generator,
            _ => AxisStyle.Plain,
        };
        var study = Examples.Computed([new(axis, values.Split(' '), style)], ["a"], "value", (_, _) => 1);
        var panel = Assert.Single(Line(study, new("f", FigureType.Line) { X = x }).Panels);
        Assert.Equal(ticks, string.Join(' ', panel.X.Ticks.Select(tick => tick.Value)));
    }

    [Fact]
    public void Panels_of_a_distribution_with_a_free_parameter_keep_the_order_of_the_grid()
    {
        string[] specs = [.. "33 34 63 64".Split(' ').Select(digits => $"skew-t(df={digits[0]},skew={digits[1]})")];
        var study = Examples.Computed(
            [new("distribution", specs, AxisStyle.Generator), Examples.Numbers("n", AxisStyle.SampleSize, 2)],
            ["a"],
            "value",
            (_, _) => 1
        );
        var titles = Line(study, new("f", FigureType.Line) { X = "skew", Panels = ["distribution", "n"] })
            .Panels.Select(panel => panel.Title[0]);
        Assert.Equal(
            ["31", "32", "61", "62"],
            titles.Select(title => string.Concat(title.ToString().Where(char.IsAsciiDigit)))
        );
    }

    [Fact]
    public void An_axis_that_would_make_too_many_panels_is_held_and_named_in_the_caption()
    {
        Axis[] axes =
        [
            Examples.Numbers("x", AxisStyle.Point, 8),
            Examples.Numbers("n", AxisStyle.SampleSize, 6),
            Examples.Numbers("level", AxisStyle.Level, 5),
        ];
        var figure = Line(
            Examples.Computed(axes, ["a", "b"], "value", (_, method) => method),
            new("f", FigureType.Line)
        );
        Assert.Equal(6, figure.Panels.Count);
        Assert.EndsWith("For level\u00A01.", figure.Caption.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_method_keeps_its_colour_when_others_are_filtered_out()
    {
        var study = Examples.Computed(
            [Examples.Numbers("n", AxisStyle.SampleSize, 3)],
            ["a", "b", "c"],
            "value",
            (_, method) => method
        );
        var figure = Line(study, new("f", FigureType.Line) { Where = [new("method", ["b", "c"])] });
        Assert.Equal([Pen.Series(1), Pen.Series(2)], figure.Legend.Select(key => key.Pen));
    }

    [Fact]
    public void A_series_keeps_its_pen_in_later_figures_unless_another_there_has_it()
    {
        var palette = new Palette(Examples.Study().Outline);
        List<int> Pens(params string[] sizes) => palette.Assign([.. sizes.Select(n => new Cell([("n", n)]))]);
        Assert.Equal([0, 1], Pens("10", "30"));
        Assert.Equal([0, 2, 1], Pens("10", "20", "30"));
        Assert.Equal([0], Pens("40"));
        Assert.Equal([0, 1], Pens("10", "40"));
    }

    private static Drawing Line(StudyResults study, FigureLayout layout) =>
        (Drawing)new StudyFigures(study).Of(layout, caption: null)!.Finish("f");

    private static StudyResults Densities() =>
        Examples.Computed(
            [Examples.Numbers("x", AxisStyle.Point, 17, first: -4, step: 0.5)],
            ["exact", "kde"],
            "density",
            (cell, method) => 1 / (Math.PI * (1 + (0.2 * method) + (cell.Number("x") * cell.Number("x"))))
        );

    private static StudyResults WithCriticalValues(StudyResults study)
    {
        static Result CriticalValue(Result result, string significance, double value) =>
            result with
            {
                Metric = "critical-value",
                Cell = result.Cell.With("significance", significance),
                Value = value,
            };

        var axis = new Axis("significance", ["0.05", "0.1"], AxisStyle.Significance);
        var outline = study.Outline with { Axes = [.. study.Outline.Axes, axis] };
        var results = study
            .Results.Where(result => result.Metric == "length")
            .SelectMany(result => new[] { CriticalValue(result, "0.05", 3.8), CriticalValue(result, "0.1", 3.4) });
        return study with { Outline = outline, Results = [.. results] };
    }
}
