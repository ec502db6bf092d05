using System.Text.RegularExpressions;
using Shortfall.Studies.Layout;
using Shortfall.Studies.Reporting.Figures;
using Shortfall.Studies.Reporting.Labels;
using Shortfall.Studies.Reporting.Tables;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Tests.Reporting;

/// <summary>Reports know an axis by its style alone, so a new kind of study can name its axes as it likes.</summary>
public sealed class AxisStyleTests
{
    private static readonly Axis[] Axes =
    [
        new("process", ["student-t(df=3)", "student-t(df=4)", "student-t(df=9)"], AxisStyle.Generator),
        new("m", ["250", "1000"], AxisStyle.SampleSize),
        new("quantile", ["0.975", "0.99"], AxisStyle.Level),
        new("paths", ["2000"], AxisStyle.Count),
        new("functional", ["es"], AxisStyle.Measure),
        new("rival", ["laplace"], AxisStyle.Alternative),
    ];

    private static readonly StudyResults Study = StudyOn(Axes);

    [Theory]
    [InlineData("process", "student-t(df=4)", "t(4)")]
    [InlineData("m", "1000", "m = 1,000")]
    [InlineData("quantile", "0.99", "quantile 0.99")]
    [InlineData("paths", "2000", "2,000 paths")]
    [InlineData("functional", "es", "ES")]
    [InlineData("rival", "laplace", "against Laplace")]
    public void A_value_is_worded_by_its_axis_style(string axis, string value, string expected) =>
        Assert.Equal(
            expected,
            new Dimensions(Study.Outline).Wording.Named(axis, value).ToString().Replace('\u00A0', ' ')
        );

    [Fact]
    public void A_table_is_laid_out_as_under_the_usual_names()
    {
        string[] usual = ["distribution", "n", "level", "resamples", "measure", "alternative"];
        var usualStudy = StudyOn([.. Axes.Zip(usual, (axis, name) => axis with { Name = name })]);
        var layout = new ReportLayout([new TableLayout("t", ["value"])], Figures: []);

        var renamed = Examples
            .Render(usualStudy, layout)["tables/t.tex"]
            .Replace("Distribution", "Process")
            .Replace("$n$", "$m$")
            .Replace("Level", "Quantile")
            .Replace("resamples", "paths");
        Assert.Equal(Regex.Replace(renamed, "level(?=~)", "quantile"), Examples.Render(Study, layout)["tables/t.tex"]);
    }

    [Fact]
    public void Counts_are_set_flush_right()
    {
        var layout = new TableLayout("t", ["value"]) { Rows = ["process", "m"] };
        var table = new ResultTable(Study, layout).ToTable(caption: null)!;
        Assert.Equal([false, true], table.Stubs.Select(stub => stub.Right));
    }

    [Theory]
    [InlineData("m", "Sample size m", 250)]
    [InlineData("df", "Degrees of freedom ν", 3)]
    [InlineData("tail-probability", "Tail probability", 0.01)]
    public void A_figure_finds_its_abscissa_by_style(string x, string title, double firstValue)
    {
        var figures = new StudyFigures(Study);
        var sketch = figures.Of(new FigureLayout("f", FigureType.Line) { X = x }, caption: null)!;
        Assert.Equal(title, sketch.X.Title.ToString());
        Assert.Equal(firstValue, sketch.X.PreferredTicks[0]);
    }

    private static StudyResults StudyOn(Axis[] axes) =>
        Examples.Computed(axes, ["a", "b"], "value", (_, method) => 1 + method);
}
