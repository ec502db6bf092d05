using System.Text.RegularExpressions;
using Shortfall.Studies.Layout;
using Shortfall.Studies.Manifests;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Tests.Layout;

public sealed class LayoutReaderTests
{
    // What a test adds is on line 9.
    private const string Manifest = """
        kind: accuracy
        replications: 10
        grid:
          distribution: ['student-t(df=[3, 4])', 'student-t(df=4, scale=2)', normal]
          n: [250, 1000]
          level: 0.99
        methods: { plain: historical, fitted: normal }
        presets: { quick: { grid: { n: 250 } } }

        """;

    [Theory]
    [InlineData("tables: {name: a, metrics: mse, row: n}", "9:33: unknown key 'row'; did you mean 'rows'?")]
    [InlineData("tables: {name: a, metrics: [bais]}", "9:29: unknown metric 'bais'; did you mean 'bias'?")]
    [InlineData("tables: {name: ../a, metrics: mse}", "9:16: a name is made of letters")]
    [InlineData("tables: [{name: a, metrics: mse}, {name: A, metrics: mse}]", "9:42: two tables have the name 'A'")]
    [InlineData("tables: {name: a, metrics: mse, rows: n, columns: n}", "9:51: 'n' has a place already")]
    [InlineData(
        "tables: {name: a, metrics: mse, where: {n: 500}}",
        "9:44: the study has no n '500'; choose from 250, 1000"
    )]
    [InlineData(
        "tables: {name: a, metrics: mse, where: {method: plian}}",
        "9:49: the study has no method 'plian'; did you mean 'plain'?"
    )]
    [InlineData("tables: {name: a, metrics: mse, published: true}", "9:44: the manifest names no 'published' file")]
    [InlineData("figures: {name: a, type: zip}", "9:26: a zip figure needs 'kind: coverage'")]
    [InlineData("figures: {name: a, type: histogram, x: n}", "9:40: 'x' does not apply to a histogram figure")]
    [InlineData(
        "figures: {name: a, x: tail-probabilty}",
        "9:23: unknown axis 'tail-probabilty'; did you mean 'tail-probability'?"
    )]
    [InlineData("figures: {name: a, caption: 'In {{cell}}'}", "9:29: unknown value 'cell'; did you mean 'cells'?")]
    [InlineData("description: It wins {{wins-plian}}.", "9:14: unknown value 'wins-plian'; did you mean 'wins-plain'?")]
    [InlineData(
        "values: {v: {metric: mse, method: plain, n: 250}}",
        "9:10: the value 'v' stands for several results; choose one distribution,"
    )]
    [InlineData("finding: It has {{cell}} cells", "9:10: unknown value 'cell'")]
    public void A_mistake_is_refused_with_its_place(string line, string message) =>
        Assert.StartsWith(
            $"study.yaml:{message}",
            Assert.Throws<InputException>(() => StudyRunner.Read(Manifest + line)).Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("n: 1e3", "1000")]
    [InlineData("level: .990", "0.99")]
    [InlineData("distribution: student-t", "student-t(df=3) student-t(df=4) student-t(df=4,scale=2)")]
    [InlineData("distribution: 'student-t( df = 4.0 )'", "student-t(df=4)")]
    [InlineData("distribution: [student-t(scale=2), normal]", "student-t(df=4,scale=2) normal")]
    public void A_filter_finds_the_grid_values_however_they_are_written(string filter, string values)
    {
        var layout = StudyRunner.Read(Manifest + $"tables: {{name: a, metrics: mse, where: {{{filter}}}}}").Layout;
        Assert.Equal(values.Split(' '), layout.Tables[0].Where[0].Values);
    }

    [Fact]
    public void A_filter_finds_a_column_of_data_with_or_without_quotes()
    {
        Axis axis = new(
            "distribution",
            ["empirical(file=\"a.csv\",column=\"DAX\")", "empirical(file=\"a.csv\",column=\"SMI\")"],
            AxisStyle.Generator
        );
        var reader = new FilterReader(StudyRunner.Read(Manifest).Outline with { Axes = [axis] });
        Assert.All(["empirical(column=SMI)", "empirical(column='SMI')"], spec =>
            Assert.Equal(
                [axis.Values[1]],
                reader.Read([new Entry(new(axis.Name, true, default), new Scalar(spec, true, default))])[0].Values
            )
        );
    }

    [Fact]
    public void An_axis_with_a_new_name_is_read_by_its_style()
    {
        var study = StudyRunner.Read(Manifest);
        Axis[] axes =
        [
            new("process", ["student-t(df=3)", "student-t(df=4)", "normal"], AxisStyle.Generator),
            new("quantile", ["0.975", "0.99"], AxisStyle.Level),
        ];
        ReportLayout Read(string yaml) =>
            LayoutReader.Read(
                YamlReader.Read(yaml, "study.yaml").AsMapping(),
                study.Outline with
                {
                    Axes = axes,
                },
                study.Design
            );

        var figure = Read("figures: {name: a, x: df, where: {process: student-t}}").Figures[0];
        Assert.Equal(["student-t(df=3)", "student-t(df=4)"], figure.Where[0].Values);

        var error = Assert.Throws<InputException>(() =>
            Read("figures: {name: a, x: tail-probability, series: quantile}")
        );
        Assert.Contains("'quantile' has a place already", error.Message);
    }

    [Fact]
    public void A_filter_may_name_a_value_that_the_preset_drops() =>
        Assert.Single(
            StudyRunner.Read(Manifest + "tables: {name: a, metrics: mse, where: {n: 1000}}", "quick").Layout.Tables
        );

    [Fact]
    public void An_empty_list_of_figures_leaves_the_default_tables()
    {
        var study = StudyRunner.Read(Manifest + "figures: []");
        Assert.Empty(study.Layout.Figures);
        Assert.Equal(
            study.Design.DefaultLayout.Tables.Select(table => table.Name),
            study.Layout.Tables.Select(table => table.Name)
        );
    }

    [Fact]
    public void Each_key_of_a_figure_is_read()
    {
        var figure = StudyRunner
            .Read(
                Manifest + "figures: {name: a, caption: C, metric: mae, x: df, series: n, panels: method, log-y: false}"
            )
            .Layout.Figures[0];
        Assert.Equal(
            ("C", "mae", "df", "n", "method"),
            (figure.Caption, figure.Metric, figure.X, figure.Series[0], figure.Panels[0])
        );
        Assert.Equal((null, false), (figure.LogX, figure.LogY));
    }

    [Fact]
    public void The_manual_describes_every_key()
    {
        var described = Regex
            .Matches(File.ReadAllText(Repository.PathOf("docs/reports.md")), "`([a-z-]+)`")
            .Select(match => match.Groups[1].Value);
        Assert.Empty(
            LayoutKeys
                .Table.Concat(LayoutKeys.Figure)
                .Concat(LayoutKeys.Value)
                .Select(key => key.Name)
                .Except(described)
        );
    }
}
