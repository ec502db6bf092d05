using Shortfall.Data;
using Shortfall.Studies.Analysis;

namespace Shortfall.Cli.Estimates;

/// <summary>
/// The tables of forecasts and contributions, which the terminal and the report share. A table of several series names
/// them in its first column.
/// </summary>
internal static class DetailTables
{
    public static TitledTable Forecasts(IReadOnlyList<SeriesEstimates> all)
    {
        static IEnumerable<string[]> RowsOf(SeriesEstimates series, RiskFormat format) =>
            series.Forecasts.Select(each =>
                new[]
                {
                    $"{each.Level}",
                    $"{each.Method}",
                    format.Number(each.Estimate.ValueAtRisk),
                    format.Number(each.Estimate.ExpectedShortfall),
                }
            );

        var periods = Common(all.Where(series => series.Forecasts.Count > 0).Select(series => series.Next.Description));
        var title = $"Forecast for {periods ?? "the period after each series' last value"}";
        return Stack(title, ["level", "method", "VaR", "ES"], labels: 2, all, RowsOf);
    }

    public static TitledTable Horizon(IReadOnlyList<SeriesEstimates> all)
    {
        static IEnumerable<string[]> RowsOf(SeriesEstimates series, RiskFormat format) =>
            series.Horizon.Select(each =>
                new[]
                {
                    $"{each.Level}",
                    $"{each.Method}",
                    format.Number(each.Forecast.Simulated.ValueAtRisk),
                    format.Number(each.Forecast.Simulated.ExpectedShortfall),
                    format.Number(each.Forecast.ShortfallError),
                    format.Number(each.Forecast.SquareRoot.ValueAtRisk),
                    format.Number(each.Forecast.SquareRoot.ExpectedShortfall),
                }
            );

        var quantity = Common(all.Where(series => series.Horizon.Count > 0).Select(HorizonQuantity));
        var title = $"Simulated {quantity ?? "sum over the horizon, of log returns where the file has prices"}";
        string[] headings = ["level", "method", "VaR", "ES", "simulation error", "square-root VaR", "square-root ES"];
        return Stack(title, headings, labels: 2, all, RowsOf);
    }

    /// <summary>A row for each position and level, and a column for each method that has contributions.</summary>
    public static TitledTable Contributions(SeriesEstimates series)
    {
        var format = new RiskFormat(series);
        var split = series.Estimates.Where(each => each.Contributions is not null).ToList();
        var methods = split.Select(each => each.Method).Distinct().ToList();
        List<string[]> rows = [];
        foreach (var atLevel in split.GroupBy(each => each.Level))
        {
            var holdings = series.Series.Holdings!;
            var byMethod = methods.ConvertAll(method => atLevel.FirstOrDefault(each => each.Method == method));
            foreach (var (position, name) in holdings.Names.Index())
            {
                var weight = $"{holdings.Portfolio.Weights[position]:0.######}";
                var parts = byMethod.Select(each => format.Number(each?.Contributions![position] ?? double.NaN));
                rows.Add([$"{atLevel.Key}", name, weight, .. parts]);
            }
        }

        string[] headings = ["level", "position", "weight", .. methods.Select(method => $"{method}")];
        return new TitledTable("Contributions, which add up to the ES", headings, Labels: 2, rows);
    }

    /// <summary>The rows of all series, one under the other.</summary>
    public static TitledTable Stack(
        string title,
        string[] headings,
        int labels,
        IReadOnlyList<SeriesEstimates> all,
        Func<SeriesEstimates, RiskFormat, IEnumerable<string[]>> rowsOf
    )
    {
        if (all.Count == 1)
            return new TitledTable(title, headings, labels, [.. rowsOf(all[0], new RiskFormat(all[0]))]);
        var rows = all.SelectMany(series =>
            rowsOf(series, new RiskFormat(series)).Select(row => row.Prepend(series.Series.Name).ToArray())
        );
        return new TitledTable(title, ["series", .. headings], labels + 1, [.. rows]);
    }

    /// <summary>What the horizon's numbers are of, such as "log return over the next 10 days".</summary>
    public static string HorizonQuantity(SeriesEstimates series)
    {
        var first = series.Horizon[0];
        var span = $"over the next {English.Count(first.Periods, series.Next.Unit)}";
        if (first.Sum == HorizonSum.LogReturns)
            return $"log return {span} (x is a simple return of exp(x) - 1)";
        if (series.Series.Kind == DataKind.Losses)
            return $"sum of the losses {span}";
        return $"sum of the returns {span} (simple returns are not compounded)";
    }

    private static string? Common(IEnumerable<string> texts)
    {
        var distinct = texts.Distinct().ToList();
        return distinct.Count == 1 ? distinct[0] : null;
    }
}
