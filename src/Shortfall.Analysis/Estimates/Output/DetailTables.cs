using Shortfall.Data;
using Shortfall.Documents.Tables;
using Shortfall.Documents.Text;
using Shortfall.Statistics;
using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Volatility;

namespace Shortfall.Analysis.Estimates.Output;

/// <summary>
/// The tables of forecasts and contributions, which the terminal and the report share. A table of several series names
/// them in its first column.
/// </summary>
internal static class DetailTables
{
    public static Table Forecasts(IReadOnlyList<SeriesEstimates> all)
    {
        static IEnumerable<TableRow> RowsOf(SeriesEstimates series, RiskFormat format) =>
            series.Forecasts.Select(each => Row(each.Level, each.Method, format.Numbers(each.Estimate)));

        var periods = Common(all.Where(series => series.Forecasts.Count > 0).Select(series => series.Next.Description));
        var title = $"Forecast for {periods ?? "the period after each series' last value"}";
        return Stack("forecasts", title, ["level", "method"], ["VaR", "ES"], all, RowsOf);
    }

    public static Table Horizon(IReadOnlyList<SeriesEstimates> all)
    {
        static Numeral[] NumbersOf(HorizonForecast forecast, RiskFormat format) =>
            [
                .. format.Numbers(forecast.Simulated),
                format.Number(forecast.ShortfallError),
                .. format.Numbers(forecast.SquareRoot),
            ];
        static IEnumerable<TableRow> RowsOf(SeriesEstimates series, RiskFormat format) =>
            series.Horizon.Select(each => Row(each.Level, each.Method, NumbersOf(each.Forecast, format)));

        var quantity = Common(all.Where(series => series.Horizon.Count > 0).Select(HorizonQuantity));
        var title = $"Simulated {quantity ?? "sum over the horizon, of log returns where the file has prices"}";
        string[] numbers = ["VaR", "ES", "simulation error", "square-root VaR", "square-root ES"];
        return Stack("horizon", title, ["level", "method"], numbers, all, RowsOf);
    }

    /// <summary>A row for each position and level, and a column for each method that has contributions.</summary>
    public static Table Contributions(SeriesEstimates series)
    {
        var format = new RiskFormat(series);
        var split = series.Estimates.Where(each => each.Contributions is not null).ToList();
        var methods = split.Select(each => each.Method).Distinct().ToList();
        List<TableRow> rows = [];
        foreach (var atLevel in split.GroupBy(each => each.Level))
        {
            var holdings = series.Series.Holdings!;
            var byMethod = methods.ConvertAll(method => atLevel.FirstOrDefault(each => each.Method == method));
            foreach (var (position, name) in holdings.Names.Index())
            {
                var weight = Numeral.Formatted(holdings.Weights[position], "0.######");
                var parts = byMethod.Select(each => format.Number(each?.Contributions![position] ?? double.NaN));
                rows.Add(TableRow.Of([$"{atLevel.Key}", name], [weight, .. parts]));
            }
        }

        string[] numbers = ["weight", .. methods.Select(method => $"{method}")];
        return Table.Of("contributions", "Contributions, which add up to the ES", ["level", "position"], numbers, rows);
    }

    public static TableRow Row(Level level, Estimator method, IEnumerable<Numeral> numbers) =>
        TableRow.Of([$"{level}", $"{method}"], numbers);

    /// <summary>The rows of all series, one under the other. The first arguments are those of a table.</summary>
    public static Table Stack(
        string name,
        string title,
        string[] labels,
        string[] numbers,
        IReadOnlyList<SeriesEstimates> all,
        Func<SeriesEstimates, RiskFormat, IEnumerable<TableRow>> rowsOf
    )
    {
        if (all.Count == 1)
            return Table.Of(name, title, labels, numbers, rowsOf(all[0], new RiskFormat(all[0])));

        IEnumerable<TableRow> NamedRows(SeriesEstimates series) =>
            rowsOf(series, new RiskFormat(series))
                .Select(row => row with { Labels = [series.Series.Name, .. row.Labels] });

        return Table.Of(name, title, ["series", .. labels], numbers, all.SelectMany(NamedRows));
    }

    /// <summary>What the horizon's numbers are of, such as "log return over the next 10 days".</summary>
    private static string HorizonQuantity(SeriesEstimates series)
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
