using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using CsCheck;
using Markdig;
using Shortfall.Studies.Layout;
using Shortfall.Studies.Reporting;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Tests.Reporting;

public sealed class ReportFilesTests
{
    private static readonly Dictionary<string, string> Plain = Examples.Render(Examples.Study(), Examples.Layout());
    private static readonly Dictionary<string, string> Hostile = Examples.Render(
        Examples.Study(Examples.Hostile),
        Examples.Layout(Examples.Hostile)
    );

    [Theory]
    [InlineData("report.md")]
    [InlineData("report.html")]
    [InlineData("report.tex")]
    [InlineData("values.tex")]
    [InlineData("tables/intervals.tex")]
    [InlineData("tables/published-coverage.tex")]
    [InlineData("tables/failures.tex")]
    [InlineData("results.csv")]
    [InlineData("comparison.csv")]
    [InlineData("summary.json")]
    public Task A_file_of_the_example_report_is_as_it_was(string path) => Examples.Snapshot(path, Plain[path]);

    [Fact]
    public void Report_tex_holds_each_table_and_inputs_every_other_file()
    {
        var inputs = Regex
            .Matches(Plain["report.tex"], @"\\input\{(.*?)\}")
            .Select(match => match.Groups[1].Value + ".tex");
        var tables = Regex
            .Matches(Plain["report.tex"], @"\\label\{tab:example:(.*?)\}")
            .Select(match => $"tables/{match.Groups[1].Value}.tex");
        Assert.Equal(
            Plain.Keys.Where(path => path.EndsWith(".tex", StringComparison.Ordinal) && path != "report.tex").Order(),
            inputs.Concat(tables).Order()
        );
    }

    [Fact]
    public void Hostile_text_reads_the_same_wherever_plain_text_stood_in_markdown()
    {
        var pipeline = new MarkdownPipelineBuilder().UsePipeTables().UseEmphasisExtras().UseMathematics().Build();
        var plain = Examples.Render(Examples.Study("harmless"), Examples.Layout("harmless"));
        Assert.Equal(
            TextOf(Markdown.ToHtml(plain["report.md"], pipeline)).Replace("harmless", Examples.Hostile),
            TextOf(Markdown.ToHtml(Hostile["report.md"], pipeline))
        );
    }

    [Fact]
    public void Hostile_text_stays_text_in_html_and_svg()
    {
        Assert.DoesNotContain("<b>α", Hostile["report.html"], StringComparison.Ordinal);
        Assert.Contains($"Intervals, {Examples.Hostile}", TextOf(Hostile["report.html"]), StringComparison.Ordinal);
        var labels = XDocument
            .Parse(Hostile["figures/coverage.svg"])
            .Descendants()
            .Where(element => element.Name.LocalName == "text");
        Assert.Contains(Examples.Hostile, labels.Select(label => label.Value));
    }

    [Fact]
    public void Hostile_text_is_no_command_in_latex() =>
        Assert.All(Hostile.Where(file => file.Key.EndsWith(".tex", StringComparison.Ordinal)), file =>
            Assert.DoesNotContain(@"\input{a}", file.Value)
        );

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("-2+3", "'-2+3")]
    [InlineData(" @SUM(A1)", "' @SUM(A1)")]
    [InlineData("a,\"b\";=1", "a,\"b\";=1")]
    [InlineData(Examples.Hostile, Examples.Hostile)]
    public void A_label_is_no_formula_in_a_csv_file(string label, string field)
    {
        using var folder = new ScratchFolder();
        var files = Examples.Render(Examples.Study(label), Examples.Layout());
        Assert.All(["results.csv", "comparison.csv"], name =>
            Assert.Equal(field, Reference.ReadCsv(folder.Write(name, files[name]))[0]["method"])
        );
    }

    [Fact]
    public void Csv_numbers_have_eight_digits_and_no_guard()
    {
        double[] values = [-1 / 3.0, double.NaN, 123456789.0, -0.0];
        var study = Examples.Computed(
            [Examples.Numbers("x", AxisStyle.Point, 4, first: -2)],
            ["a"],
            "density",
            (cell, _) => values[(int)cell.Number("x") + 2]
        );
        Assert.Equal(
            "x,method,metric,value,mcse,replications,failures\n-2,a,density,-0.33333333,0,0,0\n-1,a,density,,0,0,0\n"
                + "0,a,density,1.2345679e+08,0,0,0\n1,a,density,0,0,0,0\n",
            ResultFiles.Results(study)
        );
    }

    [Fact]
    public void A_table_of_5000_rows_comes_out_whole()
    {
        var rows = Enumerable.Range(1, 5000).Select(row => $"{row}".PadLeft(150, '0')).ToList();
        var study = Examples.Computed([new("x", rows, AxisStyle.Point)], ["a"], "density", (cell, _) =>
            cell.Number("x") + 0.5
        );
        var files = Examples.Render(study, new([new("long", ["density"]) { Digits = 1 }], []));
        Assert.True(
            files["report.html"].Length > 1 << 20,
            "the page must pass the size at which Scriban cuts by default"
        );
        Assert.EndsWith("</html>\n", files["report.html"], StringComparison.Ordinal);
        var expected = Enumerable.Range(1, 5000).Select(row => $"{row}");
        Assert.Equal(expected, Captures(files["report.md"], @"\| (\d+)\.5 \|"));
        Assert.Equal(expected, Captures(files["report.html"], @"<td>(\d+)<span[^>]*>\.5"));
        Assert.Equal(expected, Captures(files["tables/long.tex"], @"(\d+)&\.5"));
    }

    // The product runs with invariant globalization, which has no cultures to switch to, so this one is built by hand.
    [Fact]
    public void A_locale_with_other_separators_changes_no_byte()
    {
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (
            culture.NumberFormat.NumberDecimalSeparator,
            culture.NumberFormat.NumberGroupSeparator,
            culture.NumberFormat.NegativeSign
        ) = (",", ".", "~");
        var (study, before) = (Examples.Study(), CultureInfo.CurrentCulture);
        try
        {
            CultureInfo.CurrentCulture = culture;
            Assert.Equal(Plain, Examples.Render(study, Examples.Layout()));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void A_table_of_the_manifest_keeps_its_name_when_a_generated_one_has_it_too()
    {
        var files = Examples.Render(Examples.Study(), Examples.Layout() with { Tables = [new("Wins", ["length"])] });
        Assert.Contains("Mean length", files["tables/Wins.tex"], StringComparison.Ordinal);
        Assert.Contains("Wins of plain", files["tables/wins-2.tex"], StringComparison.Ordinal);
    }

    [Fact]
    public void What_a_preset_leaves_empty_is_left_out()
    {
        Filter[] absent = [new("n", ["7"])];
        var files = Examples.Render(
            Examples.Study(),
            new(
                [new("empty", ["length"]) { Where = absent }],
                [.. Enum.GetValues<FigureType>().Select(type => new FigureLayout("empty", type) { Where = absent })]
            )
            {
                Values = [new("worst", "coverage", absent, default)],
            }
        );
        Assert.DoesNotContain(files.Keys, path => path.Contains("empty", StringComparison.Ordinal));
        Assert.Contains("coverage is n/a", files["report.md"], StringComparison.Ordinal);
    }

    [Fact]
    public void Any_layout_renders_results_with_holes_and_extreme_values()
    {
        // A null figure is drawn only if the study has significance levels.
        var study = Examples.Study();
        var significance = new Axis("significance", ["0.05"], AxisStyle.Significance);
        var outline = study.Outline with { Axes = [.. study.Outline.Axes, significance] };
        double[] extremes = [double.NaN, double.PositiveInfinity, 0, -1, 1, 1 + 1e-15, 1e-300, 1e300, -1e300, 0.5, 3e7];
        var cases = Gen.Select(
            Gen.Int[0, extremes.Length - 1].Select(index => extremes[index]).Array[1, 3],
            Gen.Shuffle((string[])["distribution", "n", "confidence", "method"]).Select(names => names.ToArray()),
            Gen.Int[0, 1].Array[3],
            Gen.Enum<FigureType>(),
            Gen.Int[0, 2].Select(choice => choice == 0 ? (bool?)null : choice == 1)
        );
        cases.ForAll(120, drawn =>
        {
            var (values, names, counts, type, log) = drawn;
            var first = names[..counts[0]];
            var second = names[1..(1 + counts[1])];
            var x = counts[2] == 0 ? null : names[3];

            Result ExtremeResult(Result result, int index) =>
                result with
                {
                    Value = values[index % values.Length],
                    Mcse = Math.Abs(values[0]),
                };
            CurvePoint ExtremePoint(CurvePoint point, int index) =>
                index % 7 == 0 ? point with { Y = values[0], Upper = values[^1] } : point;

            var withHoles = study.Results.Where((_, index) => index % 5 != 0);
            var odd = study with
            {
                Outline = outline,
                Results = [.. withHoles.Select(ExtremeResult)],
                Curves = [.. study.Curves.Select(ExtremePoint)],
            };
            var table = new TableLayout("t", ["coverage", "length"])
            {
                Rows = first,
                Columns = second,
                Published = log == true,
            };
            var figure = new FigureLayout("f", type)
            {
                Metric = "length",
                LogX = log,
                LogY = log,
                X = x,
                Series = first,
                Panels = second,
            };
            var files = Examples.Render(odd, new ReportLayout([table], [figure]));
            Assert.All(files.Values, text => Assert.DoesNotMatch("NaN|Infinity", text));
        });
    }

    private static IEnumerable<string> Captures(string text, string pattern) =>
        Regex.Matches(text, pattern).Select(match => match.Groups[1].Value);

    private static string TextOf(string html) => WebUtility.HtmlDecode(Regex.Replace(html, "<[^>]*>", ""));
}
