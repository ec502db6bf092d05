using Shortfall.Graph;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Tests.Manifests;

public class GridListTests
{
    private const string Estimators = "methods: { a: historical, b: normal }";
    private const string Accuracy = $"kind: accuracy\nreplications: 50\n{Estimators}";

    /// <summary>The keys of a study, the axes that its grids share, and an axis with three values.</summary>
    public static TheoryData<string, string, string, string[]> Kinds =>
        new()
        {
            { $"{Accuracy}\nbaseline: a", "distribution: normal, n: 100", "level", ["0.9", "0.95", "0.975"] },
            {
                "kind: coverage\nreplications: 10\nmethods: { a: percentile, b: basic }",
                "distribution: normal(location=0), level: 0.9, resamples: 100",
                "n",
                ["50", "60", "70"]
            },
            {
                $"kind: backtest\nreplications: 10\ntests: kupiec\n{Estimators}",
                "distribution: normal, n: 50, level: 0.9",
                "window",
                ["50", "60", "70"]
            },
            {
                "kind: goodness-of-fit\nreplications: 50\nmodel: normal\nalternatives: laplace\n"
                    + "methods: { a: anderson-darling, b: kolmogorov }",
                "distribution: normal, significance: 0.1",
                "n",
                ["20", "30", "40"]
            },
            { $"kind: efficiency\n{Estimators}", "distribution: normal", "level", ["0.9", "0.95", "0.975"] },
            {
                "kind: density\nmethods: { a: exact, b: inversion }",
                "x: { from: 0.5, to: 1, points: 3 }",
                "distribution",
                ["normal", "student-t(df=8)", "student-t(df=4)"]
            },
        };

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Each_cell_has_the_results_of_a_single_grid_with_the_methods_of_all_that_name_it(
        string keys,
        string shared,
        string axis,
        string[] values
    )
    {
        string GridOf(string value, string methods) => $"{{ {shared}, {axis}: [{value}], methods: [{methods}] }}";
        var first = GridOf($"{values[0]}, {values[1]}", "a");
        var second = GridOf($"{values[1]}, {values[2]}", "b");

        var joined = StudyRunner.Run($"{keys}\ngrid: [{first}, {second}]");
        var crossed = StudyRunner.Run($"{keys}\ngrid: {{ {shared}, {axis}: [{string.Join(", ", values)}] }}");

        Assert.Equal(At(crossed, values[1]), At(joined, values[1]));
        Assert.Equal(["a"], At(joined, values[0]).Select(result => result.Method).Distinct());
        Assert.Equal(["b"], At(joined, values[2]).Select(result => result.Method).Distinct());
        Assert.Subset(crossed.Results.Select(Unmarked).ToHashSet(), joined.Results.Select(Unmarked).ToHashSet());
        Assert.Contains(joined.Findings.Details, detail => detail.Contains("do not all have the same cells"));

        List<Result> At(StudyResults study, string value) => [.. study.Results.Where(row => row.Cell[axis] == value)];

        static Result Unmarked(Result result) => result with { Marks = Marks.None };
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Splitting_a_grid_keeps_its_series_and_results(string keys, string shared, string axis, string[] values)
    {
        var single = StudyRunner.Read($"{keys}\ngrid: {{ {shared}, {axis}: [{string.Join(", ", values)}] }}");
        var grids = values.Append(values[0]).Select(value => $"{{ {shared}, {axis}: {value} }}");
        var split = StudyRunner.Read($"{keys}\ngrid: [{string.Join(", ", grids)}]");

        Assert.Equal(SeriesOf(single), SeriesOf(split));
        Assert.Equal(single.Simulations().Count, split.Simulations().Count);
        Assert.Equal(StudyRunner.Run(single).Results, StudyRunner.Run(split).Results);

        static List<Recipe> SeriesOf(Study study) =>
            [.. study.Simulations().SelectMany(simulation => simulation.Series).Select(series => series.Recipe)];
    }

    [Fact]
    public void Values_and_methods_need_only_suit_their_own_grid_and_defaults_are_filled_in()
    {
        var study = StudyRunner.Run(
            $$"""
            {{Accuracy}}
            pairs: { b: normal }
            grid:
              - { distribution: student-t(df=1), n: 100, level: 0.9, measure: var }
              - { distribution: normal, n: 100, level: 0.9 }
            """
        );

        var rows = study.Results.Select(row => $"{row.Cell["distribution"]} {row.Cell["measure"]} {row.Method}");
        Assert.Equal(["student-t(df=1) var a", "normal es a", "normal es b"], rows.Distinct());
    }

    [Fact]
    public void Two_labels_of_one_spec_keep_to_their_grids_and_a_cell_takes_the_first_baseline_that_it_has()
    {
        var study = StudyRunner.Run(
            """
            kind: accuracy
            replications: 50
            methods: { a: historical, twin: historical, b: normal, c: kernel }
            baseline: [a, b]
            grid:
              - { distribution: normal, n: 100, level: 0.9, methods: [a, b] }
              - { distribution: normal, n: 200, level: 0.9, methods: [twin, b] }
              - { distribution: normal, n: 300, level: 0.9, methods: c }
            """
        );

        Assert.Equal(["100 a", "100 b", "200 twin", "200 b", "300 c"], RowsOf("mse"));
        Assert.Equal(["100 b", "200 twin"], RowsOf("mse-ratio"));
        Assert.Equal("0", study.Findings.Values["wins-c"]);
        Assert.Equal("3", study.Findings.Values["cells"]);
        Assert.Contains("2 cells", study.Findings.Headline);

        IEnumerable<string> RowsOf(string metric) =>
            study.Results.Where(row => row.Metric == metric).Select(row => $"{row.Cell["n"]} {row.Method}");
    }

    [Fact]
    public void A_method_that_suits_its_grid_may_leave_a_gap_in_the_cell_that_another_grid_shares()
    {
        var study = StudyRunner.Run(
            """
            kind: density
            methods: { a: exact, b: inversion }
            grid:
              - { distribution: laplace, x: 1, methods: a }
              - { distribution: [laplace, normal], x: 2, methods: b }
            """
        );

        var exact = study.Results.Where(row => row is { Method: "a", Metric: "density" });
        Assert.Equal(["1", "2"], exact.Select(row => row.Cell["x"]));
        Assert.Equal(["laplace"], study.Failures.Select(failure => failure.Cell["distribution"]).Distinct());
    }

    [Fact]
    public void Paths_of_one_length_in_two_grids_each_get_their_replications()
    {
        var study = StudyRunner.Run(
            """
            kind: backtest
            replications: { default: 5, n=60: 9 }
            tests: []
            methods: { a: historical }
            grid:
              - { distribution: normal, n: 40, window: 60, level: 0.9 }
              - { distribution: normal, n: 60, window: 40, level: 0.9 }
            """
        );

        Assert.Equal([5, 9], study.Results.Select(result => result.Replications).Distinct());
    }

    [Theory]
    [InlineData("{ n: 50 }", "normal n=50 level=0.9", "laplace n=50 level=0.9")]
    [InlineData("[{ distribution: laplace, n: 70, level: 0.95 }]", "laplace n=70 level=0.95")]
    public void A_preset_changes_axes_in_every_grid_or_replaces_the_list(string grid, params string[] cells)
    {
        var study = StudyRunner.Read(
            $$"""
            {{Accuracy}}
            grid: [{ distribution: normal, n: 100, level: 0.9 }, { distribution: laplace, n: 200, level: 0.9 }]
            presets: { quick: { grid: {{grid}} } }
            """,
            preset: "quick"
        );

        Assert.Equal(cells, study.Summaries().Select(summary => summary.Name));
    }

    [Theory]
    [InlineData("[]", "4:7: the list is empty")]
    [InlineData("[{ distribution: normal, n: 9 }]", "4:8: the axis 'level' is missing")]
    [InlineData("[{ methods: [a, c], distribution: normal, n: 9, level: 0.9 }]", "4:23: unknown method label 'c'")]
    [InlineData("[{ methods: [a, a], distribution: normal, n: 9, level: 0.9 }]", "4:23: a is listed twice")]
    [InlineData("[{ methods: [], distribution: normal, n: 9, level: 0.9 }]", "4:19: the list is empty")]
    [InlineData("[{ methods: { c: kernel }, distribution: normal, n: 9, level: 0.9 }]", "4:19: a grid lists the")]
    [InlineData("[{ methods: a, distribution: normal, n: 9, level: 0.9 }]", "3:27: no grid has the method 'b'")]
    public void A_mistake_is_refused_with_its_place(string grid, string message)
    {
        var error = Assert.Throws<InputException>(() => StudyRunner.Read($"{Accuracy}\ngrid: {grid}"));

        Assert.Contains($"study.yaml:{message}", error.Message);
    }

    [Fact]
    public void The_limit_counts_the_cells_of_the_grids_and_not_those_of_their_union()
    {
        var sizes = string.Join(", ", Enumerable.Range(100, 400));
        var levels = string.Join(", ", Enumerable.Range(100, 200).Select(digits => $"0.9{digits}"));
        var bySize = $"{{ distribution: normal, n: [{sizes}], level: 0.8 }}";
        var byLevel = $"{{ distribution: laplace, n: 50, level: [{levels}] }}";
        var crossed = $"{{ distribution: normal, n: [{sizes}], level: [{levels}] }}";

        var sparse = StudyRunner.Read($"{Accuracy}\ngrid: [{bySize}, {byLevel}]");
        var error = Assert.Throws<InputException>(() => StudyRunner.Read($"{Accuracy}\ngrid: [{crossed}, {crossed}]"));

        Assert.Equal(600, sparse.Summaries().Count);
        Assert.Contains("320,000 cells", error.Message);
    }
}
