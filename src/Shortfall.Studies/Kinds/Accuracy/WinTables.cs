using Shortfall.Documents.Tables;
using Shortfall.Documents.Text;
using Shortfall.Studies.Results;
using static Shortfall.Studies.Kinds.Accuracy.AccuracyMetrics;

namespace Shortfall.Studies.Kinds.Accuracy;

/// <summary>The tables that count in how many cells each method is best.</summary>
internal sealed class WinTables(IReadOnlyList<Method> methods, IReadOnlyList<Cell> cells, IReadOnlyList<Result> results)
{
    private const string Significance = "In parentheses: by a significant paired difference from every other method.";

    public IEnumerable<Table> All()
    {
        var families = cells.CountBy(FamilyOf).ToList();
        if (families.Count > 1)
            yield return ByFamily(families);
        yield return ByMetric();
    }

    private static string FamilyOf(Cell cell) => Family.Of(cell["distribution"]);

    /// <summary>Such as "12 (9)", where 9 of the 12 wins are significant.</summary>
    private static Numeral Entry(IEnumerable<Result> wins) =>
        Numeral.Count(wins.Count()) with
        {
            Error = wins.Any() ? Numeral.Count(Wins.Significant(wins)).Value : null,
        };

    /// <param name="families">Each family, with its number of cells.</param>
    private Table ByFamily(List<KeyValuePair<string, int>> families)
    {
        var wins = new Wins(results, Mse);
        List<TableRow> rows = [];
        foreach (var (label, _) in methods)
        {
            var own = wins.Of(label).ToLookup(win => FamilyOf(win.Cell));
            var entries = families.Select(family => Entry(own[family.Key]));
            rows.Add(TableRow.Of([label], entries.Append(Entry(wins.Of(label)))));
        }

        var totals = families.Select(family => family.Value).Append(cells.Count);
        rows.Add(TableRow.Of(["Cells"], totals.Select(total => Numeral.Count(total))));
        return Table.Of(
            name: "wins-by-family",
            caption: $"Cells in which each method has the lowest MSE, by family. {Significance}",
            labels: ["Method"],
            numbers: [.. families.Select(family => family.Key), "All"],
            rows
        );
    }

    private Table ByMetric()
    {
        Metric[] metrics = [Mse, Variance, Bias, MedianError];
        var wins = Array.ConvertAll(metrics, metric => new Wins(results, metric));
        List<TableRow> rows = [];
        foreach (var (label, _) in methods)
            rows.Add(TableRow.Of([label], wins.Select(ofMetric => Entry(ofMetric.Of(label)))));
        return Table.Of(
            name: "wins-by-metric",
            caption: $"Cells, of {cells.Count:N0}, in which each method is best. {Significance}",
            labels: ["Method"],
            numbers: ["MSE", "Variance", "Absolute bias", "Median absolute error"],
            rows
        );
    }
}
