using Shortfall.Data;
using Shortfall.Documents.Tables;
using Shortfall.Documents.Text;

namespace Shortfall.Analysis.Estimates.Output;

/// <summary>
/// Estimates of many series, one to a row: the first method in full, the ES of the others, and the worst value.
/// </summary>
internal static class OverviewText
{
    public static void Write(EstimateReport report, string intervalHeading, TextWriter output)
    {
        output.WriteLine();
        foreach (var alike in report.Data.Series.GroupBy(series => (series.Kind, series.Reason)))
        {
            var reason = alike.Key.Reason is null ? "" : $", since {alike.Key.Reason}";
            output.WriteLine($"{English.Count(alike.Count(), "series", "series")}: {alike.Key.Kind.Word()}{reason}");
        }

        output.WriteLine("  For one series in full, give --column NAME.");
        var estimates = report.Series.SelectMany(series => series.Estimates);
        foreach (var atLevel in estimates.GroupBy(estimate => estimate.Level))
        {
            var methods = atLevel.Select(estimate => estimate.Method.ToString()).Distinct().ToArray();
            var forecasts = report.Series.SelectMany(series => series.NextDay.Take(1));
            string[] forecast = [.. forecasts.Take(1).Select(estimate => $"{estimate.Method}")];
            var others = methods.Length > 1 ? ", then the ES by other methods" : "";
            output.WriteLine();
            output.WriteLine($"Level {atLevel.Key}: VaR and ES by {methods[0]}{others}");
            var namedForecasts = atLevel.Where(each => each.IsForecast).Select(each => $"{each.Method}");
            foreach (var method in forecast.Union(namedForecasts))
                output.WriteLine($"  {method} is a forecast for the period after each series' last value.");
            methods = [.. methods, .. forecast];

            var interval = atLevel.Any(estimate => estimate.Interval is not null) ? intervalHeading : "";
            var date = report.Data.Series[0].ValueDates is null ? "" : "date";
            string[] headings = ["n", "VaR", "ES", interval, .. methods[1..], "worst", date, "line", ""];
            var rows = report.Series.Select(series =>
                Row(series, [.. series.All.Where(estimate => estimate.Level == atLevel.Key)], methods)
            );
            TerminalTable.Write(Table.Of("overview", caption: "", ["series"], headings, rows), output);
        }
    }

    private static TableRow Row(SeriesEstimates series, MethodEstimate[] estimates, string[] methods)
    {
        var format = new RiskFormat(series);
        var byMethod = Array.ConvertAll(methods, method =>
            Array.Find(estimates, each => each.Method.ToString() == method)
        );
        Numeral Shortfall(MethodEstimate? each) => format.Number(each?.Estimate.ExpectedShortfall ?? double.NaN);
        var first = byMethod[0];
        var worst = series.Series.Worst(1)[0];
        Numeral[] numbers =
        [
            Numeral.Count(series.Series.Values.Length),
            format.Number(first?.Estimate.ValueAtRisk ?? double.NaN),
            Shortfall(first),
            Numeral.Word(first is null ? "" : format.Interval(first)),
            .. byMethod.Skip(1).Select(Shortfall),
            format.Number(worst.Value),
            Numeral.Word(DataWording.Day(worst.Date) ?? ""),
            Numeral.Formatted(worst.Line, "D"),
            Numeral.Word(series.Series.Warnings.Count > 0 ? "check the data" : ""),
        ];
        return TableRow.Of([series.Series.Name], numbers);
    }
}
