using System.Text.Json;
using System.Text.Json.Nodes;
using Shortfall.Data;
using Shortfall.Data.Portfolios;
using Shortfall.Documents.Text;
using Shortfall.Statistics;
using Shortfall.Statistics.Estimators;

namespace Shortfall.Analysis.Estimates.Output;

/// <summary>Estimates for a program to read. CSV has the fields of the JSON's results.</summary>
public static class EstimateRecords
{
    private const string ContributionsField = "contributions";

    public static JsonObject Json(EstimateReport report) =>
        new JsonObject()
        {
            ["results"] = new JsonArray([.. Results(report)]),
            ["next_day"] = new JsonArray([.. NextDay(report)]),
            ["horizon"] = new JsonArray([.. Horizon(report)]),
            ["columns"] = new JsonArray([.. report.Data.Series.Select(Account)]),
            ["notes"] = JsonField.List(report.Notes),
            ["left_out"] = JsonField.List(report.Data.LeftOut),
        };

    /// <summary>What <c>--csv</c> prints. It has the default forecasts only beside those for a horizon.</summary>
    public static string Csv(EstimateReport report) => Csv(report, withForecasts: report.HasHorizon);

    /// <summary>A column for every field that any row has, and one for each position's contribution.</summary>
    internal static string Csv(EstimateReport report, bool withForecasts)
    {
        var rows = withForecasts ? Results(report).Concat(NextDay(report)).Concat(Horizon(report)) : Results(report);
        var flat = rows.Select(row => new OrderedDictionary<string, JsonNode?>(row.SelectMany(Flatten))).ToList();
        var names = flat.SelectMany(row => row.Keys).Distinct().ToList();
        var lines = flat.Select(row => names.Select(name => Cell(row.GetValueOrDefault(name))));
        return CsvField.Lines(lines.Prepend(names.Select(CsvField.Of)));
    }

    private static IEnumerable<KeyValuePair<string, JsonNode?>> Flatten(KeyValuePair<string, JsonNode?> field)
    {
        if (field.Key != ContributionsField)
            return [field];
        var positions = field.Value?.AsObject() ?? [];
        return positions.Select(position => KeyValuePair.Create($"contribution_{position.Key}", position.Value));
    }

    private static IEnumerable<JsonObject> Results(EstimateReport report) =>
        report.Series.SelectMany(series => series.Estimates.Select(each => Result(report, series, each)));

    private static IEnumerable<JsonObject> NextDay(EstimateReport report) =>
        report.Series.SelectMany(series => series.NextDay.Select(each => Result(report, series, each)));

    private static IEnumerable<JsonObject> Horizon(EstimateReport report) =>
        report.Series.SelectMany(series => series.Horizon.Select(each => Result(report, series, each)));

    private static JsonObject Result(EstimateReport report, SeriesEstimates series, MethodEstimate each)
    {
        var result = Head(series.Series, each.Level, each.Method, each.Estimate);
        result["lower"] = JsonField.Number(each.Lower);
        result["upper"] = JsonField.Number(each.Upper);
        result["interval"] = each.Interval?.ToString();
        result["confidence"] = each.Interval is null ? null : (double)report.Confidence.Value;
        result["warnings"] = JsonField.List([
            .. report.Data.Warnings,
            .. series.Series.Warnings,
            .. each.Warnings,
            .. report.ScriptWarnings,
        ]);
        result["target"] = each.IsForecast ? "next-day" : "long-run";
        if (each.IsForecast)
            AddPeriod(result, series.Next);
        if (series.Series.Holdings is not null)
            result[ContributionsField] = ByPosition(series.Series.Holdings, each.Contributions);
        return result;
    }

    private static JsonObject Result(EstimateReport report, SeriesEstimates series, HorizonEstimate each)
    {
        var result = Head(series.Series, each.Level, each.Method, each.Forecast.Simulated);
        result["warnings"] = JsonField.List(report.Data.Warnings.Concat(series.Series.Warnings).Concat(each.Warnings));
        result["target"] = "horizon";
        AddPeriod(result, series.Next);
        result["horizon"] = each.Periods;
        result["sum_of"] = each.Sum == HorizonSum.LogReturns ? "log-returns" : "values";
        result["var_mcse"] = JsonField.Number(each.Forecast.ValueAtRiskError);
        result["es_mcse"] = JsonField.Number(each.Forecast.ShortfallError);
        result["square_root_var"] = JsonField.Number(each.Forecast.SquareRoot.ValueAtRisk);
        result["square_root_es"] = JsonField.Number(each.Forecast.SquareRoot.ExpectedShortfall);
        return result;
    }

    /// <summary>The fields that every row starts with.</summary>
    private static JsonObject Head(DataSeries series, Level level, Estimator method, Estimate estimate) =>
        new JsonObject()
        {
            ["column"] = series.Name,
            ["n"] = series.Values.Length,
            ["level"] = (double)level.Value,
            ["method"] = method.ToString(),
            ["var"] = JsonField.Number(estimate.ValueAtRisk),
            ["es"] = JsonField.Number(estimate.ExpectedShortfall),
        };

    private static void AddPeriod(JsonObject result, NextPeriod next)
    {
        result["period"] = next.Unit;
        result["after"] = DataWording.Day(next.After);
    }

    private static JsonObject? ByPosition(Holdings holdings, IReadOnlyList<double>? numbers)
    {
        if (numbers is null)
            return null;
        return new JsonObject(
            holdings.Names.Zip(numbers, (name, number) => KeyValuePair.Create(name, JsonField.Number(number)))
        );
    }

    private static JsonObject Account(DataSeries series)
    {
        var account = new JsonObject()
        {
            ["column"] = series.Name,
            ["as"] = series.Kind.Word(),
            ["inferred"] = series.Reason is not null,
            ["tail"] = series.Tail.Name(),
            ["rows_used"] = series.RowsUsed,
            ["rows_skipped"] = series.RowsSkipped,
            ["first_date"] = DataWording.Day(series.Dates?.First),
            ["last_date"] = DataWording.Day(series.Dates?.Last),
            ["worst"] = new JsonArray([.. series.Worst(EstimateReport.WorstShown).Select(Worst)]),
            ["warnings"] = JsonField.List(series.Warnings),
        };
        if (series.Holdings is not null)
        {
            account["weights"] = ByPosition(series.Holdings, series.Holdings.Weights);
            account["dropped"] = JsonField.List(series.Holdings.Dropped);
        }

        return account;
    }

    private static JsonObject Worst(DatedValue value) =>
        new JsonObject()
        {
            ["value"] = JsonField.Number(value.Value),
            ["date"] = DataWording.Day(value.Date),
            ["line"] = value.Line,
        };

    private static string Cell(JsonNode? value) =>
        value?.GetValueKind() switch
        {
            null => "",
            JsonValueKind.Number => value.ToJsonString(),
            JsonValueKind.Array => CsvField.Of(string.Join(' ', value.AsArray().GetValues<string>())),
            _ => CsvField.Of(value.GetValue<string>()),
        };
}
