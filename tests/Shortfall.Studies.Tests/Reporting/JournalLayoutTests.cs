using System.Globalization;
using System.Text.Json.Nodes;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Tests.Reporting;

/// <summary>From a manifest's keys to the files of its report, with results that show which cell they are of.</summary>
public sealed class JournalLayoutTests
{
    // What a test adds starts on line 7.
    private const string Manifest = """
        kind: accuracy
        replications: 10
        grid: { distribution: ['student-t(df=[3, 5])', normal], n: [100, 200], level: 0.99 }
        methods: { plain: historical, pareto: 'evt(threshold=[0.8, 0.95])' }
        fragments: [tex, md, csv]
        figures: []

        """;

    private const string OneMethod = "metrics: bias, where: { method: plain }";

    [Fact]
    public void A_distributions_parameter_runs_across_and_its_family_down() =>
        Assert.Equal(
            """
            Distribution,n,,ν = 3,ν = 5
            t(ν),100,,0.1110,0.2110
            t(ν),200,,0.1210,0.2210
            Normal,100,0.3110,,
            Normal,200,0.3210,,

            """,
            Csv($"{OneMethod}, columns: df, errors: none, digits: 4")
        );

    [Fact]
    public void A_methods_parameter_has_its_default_and_takes_the_order_that_is_asked_for() =>
        Assert.Equal(
            """
            Method,threshold,n = 200,n = 100
            pareto,0.95,0.323,0.313
            pareto,0.8,0.322,0.312
            plain,,0.321,0.311

            """,
            Csv(
                "metrics: bias, where: { distribution: normal }, rows: threshold, columns: n, errors: none, digits: 3, "
                    + "order: { method: pareto, method.threshold: [0.950], n: [2e2] }"
            )
        );

    [Theory]
    [InlineData("{ a: 'evt(threshold=0.8)', b: evt }", "normal", "threshold", "threshold|0.8|0.95")]
    [InlineData("{ a: historical }", "'normal(scale=[1, 2])'", "scale", "σ|1|2")]
    [InlineData("{ a: 'filtered(estimator=evt(threshold=[0.8, 0.9]))' }", "normal", "threshold", "threshold|0.8|0.9")]
    [InlineData("{ a: 'student-t(df=[4, 6])' }", "student-t(df=3)", "method.df", "df|4|6")]
    public void Specs_that_differ_in_one_parameter_need_no_other_label(
        string methods,
        string distribution,
        string parameter,
        string labels
    )
    {
        var files = Render(
            $$"""
            kind: accuracy
            replications: 10
            grid: { distribution: {{distribution}}, n: 100, level: 0.99 }
            methods: {{methods}}
            fragments: csv
            tables: { name: t, metrics: bias, rows: {{parameter}}, errors: none }
            """
        );
        var rows = files["tables/t.csv"].TrimEnd().Split('\n').Select(line => line.Split(',')).ToList();
        Assert.All(rows, fields => Assert.Equal(2, fields.Length));
        Assert.Equal(labels, string.Join('|', rows.Select(fields => fields[0])));
    }

    [Fact]
    public void A_figure_runs_along_a_methods_parameter()
    {
        var figure = "figures: { name: f, metric: bias, x: threshold, where: { distribution: normal, n: 100 } }";
        var tex = Render(Manifest.Replace("figures: []", figure))["figures/f.tex"];
        Assert.Matches(@"\(0\.8,0\.312\)\s*\(0\.95,0\.313\)", tex);
    }

    [Fact]
    public void Panels_head_their_rows_and_errors_stand_below_in_percent()
    {
        var files = Table($"{OneMethod}, panels: n, columns: distribution, errors: below, percent: true, digits: 1");
        Assert.Contains(
            """
            | **Panel A: *n* = 100** | | | |
            | plain | 11.1 | 21.1 | 31.1 |
            |  | (0.2) | (0.2) | (0.2) |
            | **Panel B: *n* = 200** | | | |
            | plain | 12.1 | 22.1 | 32.1 |
            """,
            files["tables/t.md"].Replace('\u00A0', ' ')
        );
        Assert.StartsWith("Table: Bias\u00A0(%).", files["tables/t.md"]);
        Assert.Contains(@"\multicolumn{7}{@{}l}{\itshape Panel B: $n$~=~200}", files["tables/t.tex"]);
        Assert.Contains("Panel B: n = 200,plain,12.1,0.2,22.1,0.2,32.1,0.2\n", files["tables/t.csv"]);
    }

    [Fact]
    public void Percent_takes_only_the_shares_of_a_table_that_has_any()
    {
        var study = StudyRunner.Read(
            """
            kind: backtest
            replications: 10
            grid: { distribution: normal, n: 100, level: 0.99 }
            methods: { a: historical }
            tables:
              - { name: a, metrics: [exception-rate, fz0], percent: true }
              - { name: b, metrics: [exception-rate, fz0], percent: fz0 }
            """
        );
        Assert.Equal(["exception-rate", "fz0"], study.Layout.Tables.Select(table => table.Percent.Single()));
    }

    [Fact]
    public void A_long_table_is_cut_but_never_above_a_row_of_errors_and_not_if_it_must_stay_whole()
    {
        var sizes = string.Join(", ", Enumerable.Range(100, 31));
        string[] Parts(string split)
        {
            var table = $"tables: {{ name: t, {OneMethod}, rows: n, errors: below, split: {split} }}";
            return Render(Manifest.Replace("100, 200", sizes) + table)["tables/t.tex"].Split("\\midrule\n")[1..];
        }

        Assert.Equal(["100", "116"], Parts("true").Select(part => part[..3]));
        Assert.Single(Parts("false"));
    }

    [Fact]
    public void Labels_rename_in_reports_and_only_their_tex_is_unescaped()
    {
        var table = "tables: { name: t, metrics: bias, rows: [distribution, n], columns: method }\n";
        var files = Render(
            Manifest
                + table
                + """
                labels:
                  bias: B&B
                  plain: <HS>
                  pareto: POT
                  distribution: DGP
                  n=1e2: small
                  student-t(scale=1, df=5.0): { text: t₅, tex: '$t_{5}$' }
                """
        );

        Assert.StartsWith("DGP,n,<HS>,<HS> (s.e.),POT(threshold=0.8),", files["tables/t.csv"]);
        Assert.Contains("\nt₅,small,", files["tables/t.csv"]);
        Assert.Contains("{$t_{5}$} & small", files["tables/t.tex"]);
        Assert.Contains(@"\caption{B\&B.", files["tables/t.tex"]);
        Assert.Contains("“&lt;HS&gt;” wins for t₅.", files["report.html"]);
        Assert.DoesNotContain("<HS>", files["report.html"]);
        Assert.DoesNotContain("t_{5}", files["report.html"]);
        Assert.Equal(Render(Manifest + table)["results.csv"], files["results.csv"]);
    }

    [Fact]
    public void Values_json_has_the_number_and_its_text()
    {
        var value =
            "values: { v: { metric: bias, method: plain, distribution: normal, where: {n: 100}, percent: true}}";
        var json = JsonNode.Parse(Render(Manifest + value)["values.json"])!;
        Assert.Equal((0.311, "31.1%"), ((double)json["v"]!["value"]!, (string?)json["v"]!["text"]));
        Assert.Equal(1200, (double)json["cells"]!["value"]!);
    }

    [Fact]
    public void A_template_can_compute_with_the_numbers()
    {
        using var folder = new ScratchFolder();
        folder.Write(
            "table.tex.sbn",
            "{{ for entry in table.whole.rows[0].entries }}"
                + "{{ (entry.value + entry.standard_error) | math.round 4 }};{{ end }}"
        );
        var table = $"tables: {{ name: t, {OneMethod}, columns: n, digits: 1, errors: none }}";
        Assert.Equal("0.113;0.123;", Render(Manifest + table, folder.PathOf(""))["tables/t.tex"]);
    }

    [Theory]
    [InlineData("[]", "")]
    [InlineData("[csv, md, csv]", "tables/t.csv tables/t.md")]
    public void Fragments_choose_the_files_of_a_table(string formats, string paths)
    {
        var files = Render(Manifest.Replace("[tex, md, csv]", formats) + "tables: { name: t, metrics: bias }");
        var ofTable = files.Keys.Where(path => path.StartsWith("tables/t.", StringComparison.Ordinal));
        Assert.Equal(paths, string.Join(' ', ofTable));
    }

    [Theory]
    [InlineData(
        "labels: { bais: B }",
        "7:11: the study has no metric, method, axis or value 'bais'; did you mean 'bias'?"
    )]
    [InlineData("labels: { n=300: B }", "7:11: the study has no n '300'; choose from 100, 200")]
    [InlineData("labels: { n=100: A, 1e2: B }", "7:21: '1e2' has a label already")]
    [InlineData("labels: { bias: { tex: B } }", "7:17: the key 'text' is missing")]
    [InlineData("labels: { bias: { text: B, tex: 5% } }", @"7:33: in LaTeX, write \% for %")]
    [InlineData("labels: { bias: { text: B, tex: $b } }", "7:33: this LaTeX leaves")]
    [InlineData("labels: { bias: { text: B, tex: \"$\\beta$\" } }", "7:33: within double quotes")]
    [InlineData("tables: { name: t, metrics: bias, errors: bellow }", "7:43: unknown place for errors 'bellow'")]
    [InlineData("tables: { name: t, metrics: bias, percent: [mse] }", "7:45: unknown metric of this table 'mse'")]
    [InlineData("tables: { name: t, metrics: bias, order: { n: 5 } }", "7:47: the study has no n '5'")]
    [InlineData("tables: { name: t, metrics: bias, order: { df: 5 } }", "7:44: to order by the parameter 'df'")]
    [InlineData("tables: { name: t, metrics: bias, rows: [df, distribution.df] }", "7:46: 'distribution.df' has a")]
    [InlineData("tables: { name: t, metrics: bias, panels: treshold }", "7:43: unknown axis 'treshold'; did you")]
    public void A_mistake_is_refused_with_its_place(string line, string message) =>
        Assert.StartsWith(
            $"study.yaml:{message}",
            Assert.Throws<InputException>(() => StudyRunner.Read(Manifest + line)).Message
        );

    private static string Csv(string keys) => Table(keys)["tables/t.csv"];

    private static Dictionary<string, string> Table(string keys) => Render(Manifest + $"tables: {{ name: t, {keys} }}");

    /// <summary>The decimals of each bias count its distribution, its n and its method, each from 1.</summary>
    private static Dictionary<string, string> Render(string manifest, string? templates = null)
    {
        var study = StudyRunner.Read(manifest);
        var outline = study.Outline;
        List<Result> results = [];
        foreach (var (i, distribution) in outline.Axes[0].Values.Index())
        {
            foreach (var (j, n) in outline.Axes[1].Values.Index())
            {
                foreach (var (k, method) in outline.Methods.Index())
                {
                    var cell = Cell.Of(("distribution", distribution), ("n", n), ("level", "0.99"));
                    var bias = double.Parse($"0.{i + 1}{j + 1}{k + 1}", CultureInfo.InvariantCulture);
                    results.Add(new Result(cell, method.Label, "bias", bias, Mcse: 0.002, Replications: 10, 0));
                }
            }
        }

        var values = new Dictionary<string, string> { ["cells"] = "1,200" };
        var findings = new Findings("“plain” wins for student-t(df=5).", Details: [], CountTables: [], values);
        return Examples.Render(new StudyResults(outline, results, [], [], null, findings), study.Layout, templates);
    }
}
