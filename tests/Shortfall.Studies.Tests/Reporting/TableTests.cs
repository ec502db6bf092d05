using Shortfall.Documents.Tables;
using Shortfall.Documents.Text;
using Shortfall.Studies.Layout;
using Shortfall.Studies.Reporting.Labels;
using Shortfall.Studies.Reporting.Tables;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Tests.Reporting;

public sealed class TableTests
{
    // Each value spells its own coordinates: 1000 n + 10 level + method.
    private static readonly StudyResults Wide = Examples.Computed(
        [Examples.Numbers("n", AxisStyle.SampleSize, 9), Examples.Numbers("level", AxisStyle.Level, 30)],
        ["a", "b", "c"],
        "value",
        (cell, method) => (1000 * cell.Number("n")) + (10 * cell.Number("level")) + method
    );

    [Theory]
    [InlineData("", "", "N,Level", 3)]
    [InlineData("method", "", "Method", 270)]
    [InlineData("", "n", "Level,Method", 9)]
    [InlineData("method", "level", "Method,N", 30)]
    public void Dimensions_that_the_layout_leaves_out_get_a_place(string rows, string columns, string stubs, int width)
    {
        var table = Pivot(
            Wide,
            new("t", ["value"]) { Rows = rows == "" ? [] : [rows], Columns = columns == "" ? [] : [columns] }
        );
        Assert.Equal(stubs, string.Join(',', table.Stubs.Select(stub => stub.Title)), ignoreCase: true);
        Assert.Equal(width, table.Headings.Count);
        Assert.Equal(
            Wide.Results.Count,
            table.Rows.SelectMany(row => row.Entries).DistinctBy(entry => entry.Numeral.Whole).Count()
        );
    }

    [Fact]
    public void Pages_hold_each_number_once_under_its_own_labels()
    {
        var pages = Pagination
            .Split(
                Pivot(
                    Wide,
                    new("t", ["value"])
                    {
                        Rows = ["level", "method"],
                        Columns = ["n"],
                        Digits = 9,
                    }
                )
            )
            .ToList();
        Assert.All(pages, page =>
            Assert.True(page.Rows.Count <= 50 && page.Rows.Count % 3 == 0 && page.Headings.Count < 9)
        );

        // Each value spells out where it belongs: its n, its level in two digits, and its method's number.
        static string Due(Phrase heading, TableRow row)
        {
            var n = heading.ToString()[^1];
            var level = row.Labels[0].ToString().PadLeft(2, '0');
            var method = row.Labels[1].ToString()[0] - 'a';
            return $"{n}{level}{method}";
        }

        var entries =
            from page in pages
            from row in page.Rows
            from pair in row.Entries.Zip(page.Headings)
            select (Shown: pair.First.Numeral.Whole, Due: Due(pair.Second[0], row));
        Assert.All(entries, entry => Assert.Equal(entry.Due, entry.Shown));
        Assert.Equal(Wide.Results.Count, entries.Count());
    }

    [Fact]
    public void A_filter_to_one_value_moves_the_axis_into_the_caption()
    {
        var table = Pivot(
            Wide,
            new("t", ["value"]) { Rows = ["n", "level"], Where = [new("n", ["2"]), new("method", ["b"])] }
        );
        Assert.Equal("Value. For n = 2 and “b”.", table.Caption.ToString().Replace('\u00A0', ' '));
        Assert.Equal(["2011", "2021"], table.Rows.Take(2).Select(row => Assert.Single(row.Entries).Numeral.Whole));
    }

    [Fact]
    public void An_axis_that_applies_to_one_metric_only_leaves_no_empty_column()
    {
        var study = Examples.Computed(
            [
                Examples.Numbers("n", AxisStyle.SampleSize, 4),
                new("alternative", ["normal", "laplace"], AxisStyle.Alternative),
            ],
            ["kd"],
            "power",
            (_, _) => 0.5
        );
        var sizes = study
            .Results.Select(result => result with { Cell = result.Cell.With("alternative", ""), Metric = "size" })
            .Distinct();
        var table = Pivot(
            study with
            {
                Results = [.. study.Results, .. sizes],
            },
            new("t", ["size", "power"]) { Rows = ["n"], Where = [new("alternative", ["laplace"])] }
        );
        Assert.Equal(["size/", "Value/against Laplace"], table.Headings.Select(path => string.Join('/', path)));
    }

    [Theory]
    [InlineData("skew-t(df=9,skew=1)", "Skew-t", "ν = 9, α = −1")]
    [InlineData("normal", "Distribution", "Skew-t(ν = 9, α = −1)")]
    public void A_family_that_every_row_shares_heads_their_column(string other, string title, string label)
    {
        var study = Examples.Computed(
            [new("distribution", ["skew-t(df=9,skew=-1)", other], AxisStyle.Generator)],
            ["a"],
            "value",
            (_, _) => 1
        );
        var table = Pivot(study, new("t", ["value"]));
        Assert.Equal(
            (title, label),
            (table.Stubs[0].Title.ToString(), table.Rows[0].Labels[0].ToString().Replace('\u00A0', ' '))
        );
    }

    [Fact]
    public void Padding_aligns_the_decimal_points_of_a_column()
    {
        var study = Examples.Computed([Examples.Numbers("x", AxisStyle.Point, 3)], ["a"], "value", (cell, _) =>
            cell["x"] switch
            {
                "1" => 1,
                "2" => 10,
                _ => 1000,
            }
        );
        var entries = Sheet.Of(Pivot(study, new("t", ["value"]))).Rows.Select(row => row.Entries[0]);
        Assert.Equal(
            [".000", ".00\u2007", "\u2007\u2007\u2007\u2008"],
            entries.Select(entry => $"{entry.Fraction}{entry.Padding}")
        );
    }

    [Fact]
    public void A_row_without_any_value_is_named_in_the_notes_instead()
    {
        var study = Examples.Computed([Examples.Numbers("x", AxisStyle.Point, 3)], ["a", "b"], "value", (cell, _) =>
            cell["x"] == "2" ? double.NaN : 1
        );
        var table = Pivot(study, new("t", ["value"]) { Rows = ["x"] });

        Assert.Equal(["1", "3"], table.Rows.Select(row => row.Labels[0].ToString()));
        Assert.Equal("Not shown, for lack of any value: 2. The table of failures says why.", table.Notes.ToString());
    }

    [Fact]
    public void A_part_of_a_wide_table_has_only_the_rows_with_a_value_in_its_columns()
    {
        // Level 1 has a result for n = 1 alone.
        var results = Wide.Results.Where(result => result.Cell["level"] != "1" || result.Cell["n"] == "1").ToList();
        var layout = new TableLayout("t", ["value"]) { Rows = ["level"], Columns = ["n", "method"] };
        var parts = Pagination.SplitColumns(Pivot(Wide with { Results = results }, layout)).ToList();

        Assert.Equal(30, parts[0].Rows.Count);
        Assert.Equal(29, parts[^1].Rows.Count);
    }

    [Theory]
    [InlineData(2, 4, "8")]
    [InlineData(3, 4, "4,4,4")]
    [InlineData(6, 2, "4,2,2,4")]
    [InlineData(1, 10, "3,3,4")]
    [InlineData(2, 9, "3,3,3,3,3,3")]
    public void A_page_may_end_between_groups_or_within_a_long_one(int groups, int rowsEach, string blocks)
    {
        Axis[] axes =
        [
            Examples.Numbers("n", AxisStyle.SampleSize, groups),
            Examples.Numbers("x", AxisStyle.Point, rowsEach),
        ];
        var study = Examples.Computed(axes, ["a"], "value", (_, _) => 1);
        var sheet = Sheet.Of(Pivot(study, new("t", ["value"]) { Rows = ["n", "x"] }));

        Assert.Equal(blocks, string.Join(',', sheet.Blocks.Select(block => block.Count)));
        Assert.Equal(sheet.Rows, sheet.Blocks.SelectMany(block => block));
    }

    [Fact]
    public void A_family_is_capitalised_in_a_heading_even_if_a_method_has_its_name()
    {
        Axis[] axes = [new("distribution", ["garch(omega=1)", "normal"], AxisStyle.Generator)];
        var study = Examples.Computed(axes, ["garch", "normal"], "value", (_, _) => 1);
        var row = TableRow.Of(["garch"], [Numeral.Count(1), Numeral.Count(2)]);
        var counts = Table.Of("wins", "Wins", ["Method"], ["garch", "normal"], [row]);
        var table = new TextTables(study, new Dimensions(study.Outline)).WithSymbols(counts);

        Assert.Equal(["GARCH", "Normal"], table.Headings.Select(heading => heading[0].ToString()));
        Assert.Equal("garch", table.Rows[0].Labels[0].ToString());
    }

    private static Table Pivot(StudyResults study, TableLayout layout) =>
        new ResultTable(study, layout).ToTable(caption: null)!;
}
