using System.Text.Json.Nodes;
using Shortfall.Data;
using Shortfall.Statistics.Backtesting;
using static Shortfall.Documents.Text.JsonField;

namespace Shortfall.Analysis.Backtests.Output;

/// <summary>The output of <c>shortfall backtest --json</c>. Its fields keep their names and meanings.</summary>
public static class BacktestJson
{
    public static JsonObject Of(BacktestReport report)
    {
        var results = report.Series.SelectMany(backtest => backtest.Methods.Select(method => Of(backtest, method)));
        return new JsonObject
        {
            ["file"] = report.File,
            ["results"] = new JsonArray([.. results]),
            ["notes"] = List(report.Notes),
            ["warnings"] = List(report.Warnings),
        };
    }

    private static JsonObject Of(SeriesBacktest backtest, MethodBacktest method) =>
        new()
        {
            ["column"] = backtest.Series.Name,
            ["method"] = method.Method,
            ["level"] = (double)backtest.Level.Value,
            ["window"] = backtest.FirstDay > 0 ? backtest.FirstDay : null,
            ["expanding"] = backtest.IsExpanding,
            ["days"] = method.Record.Count,
            ["gaps"] = method.Record.Gaps,
            ["gap_reason"] = method.GapReason,
            ["exceptions"] = method.Record.Exceptions,
            ["expected"] = (double)backtest.Level.TailCount(method.Record.Count),
            ["zone"] = method.Basel?.Zone.Word(),
            ["last_250_days"] = method.BaselOfLastYear is null ? null : Of(method.BaselOfLastYear.Value),
            ["passes"] = BacktestVerdicts.Passes(method),
            ["verdict"] = BacktestVerdicts.Of(method),
            ["caution"] = BacktestVerdicts.Caution(backtest),
            ["scores"] = Named(method.Scores.Select(score => (score.Name, Number(score.Mean.Value)))),
            ["diebold_mariano"] = Named(method.Scores.Select(score => (score.Name, Comparison(score)))),
            ["tests"] = Named(method.Tests.Select(test => (test.Name, (JsonNode?)Of(test.Result)))),
            ["simulated_from"] = method.Null is null ? null : Of(method.Null),
        };

    private static JsonObject Of(BaselVerdict verdict) =>
        new()
        {
            ["exceptions"] = verdict.Exceptions,
            ["zone"] = verdict.Zone.Word(),
            ["plus_factor"] = verdict.PlusFactor,
        };

    private static JsonObject Of(SimulatedNull law) =>
        new()
        {
            ["null"] = law.Description,
            ["stand_in"] = law.IsStandIn,
            ["simulations"] = law.Simulations,
        };

    private static JsonObject Of(BacktestResult result)
    {
        var node = new JsonObject { ["statistic"] = Number(result.Statistic), ["p"] = Number(result.PValue) };
        if (result.IsDefined)
            node["p_from"] = result.Source.Word();
        else
            node["reason"] = result.Reason;
        return node;
    }

    private static JsonNode? Comparison(ComparedScore score)
    {
        var node = Of(score.Mean.Reason is null ? score.AgainstBest : BacktestResult.Undefined(score.Mean.Reason));
        node["best"] = score.Best;
        return node;
    }

    private static JsonObject Named(IEnumerable<(string Name, JsonNode? Value)> entries) =>
        new(entries.Select(entry => KeyValuePair.Create(entry.Name, entry.Value)));
}
