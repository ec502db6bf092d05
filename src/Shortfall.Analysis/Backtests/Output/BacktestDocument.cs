using Shortfall.Data;
using Shortfall.Documents;
using Shortfall.Documents.Figures;
using Shortfall.Documents.Tables;
using Shortfall.Documents.Text;
using Shortfall.Statistics;
using Shortfall.Statistics.Backtesting;
using Shortfall.Statistics.Estimators;

namespace Shortfall.Analysis.Backtests.Output;

/// <summary>The report that <c>shortfall backtest --out</c> writes.</summary>
public static class BacktestDocument
{
    // More panels do not fit on a page.
    private const int PanelsPerFigure = 3;
    private const int MostFigures = 24;

    public static Document Of(BacktestReport report)
    {
        var all = report.Series;
        var panels = all.SelectMany(backtest =>
                backtest.Methods.Chunk(PanelsPerFigure).Select(methods => (backtest, methods))
            )
            .ToList();
        List<string> details = [.. all.SelectMany(backtest => Verdicts(backtest, namesSeries: all.Count > 1))];
        details.AddRange(report.FirstWarnings().Select(warning => $"Warning: {warning}"));
        if (panels.Count > MostFigures)
        {
            details.Add(
                $"Only the first {MostFigures} figures are drawn. Choose series with --column to see the others."
            );
        }

        return new Document
        {
            Name = "backtest",
            Title = $"Backtest of {Path.GetFileName(report.File)}",
            Headline = Headline(all),
            Details = [.. details.Select(sentence => (Phrase)sentence)],
            Figures = [.. panels.Take(MostFigures).Select((each, index) => Draw(each.backtest, each.methods, index))],
            Tables = [.. all.SelectMany(Tables)],
            Settings = [.. Settings(report)],
            Methods = Methods(all),
            Csv = Csv(all),
        };
    }

    private static string Headline(IReadOnlyList<SeriesBacktest> all)
    {
        var methods = all.SelectMany(backtest => backtest.Methods).ToList();
        var passing = methods.Where(BacktestVerdicts.Passes).Select(method => method.Method).ToList();
        if (all.Count > 1)
            return $"The forecasts pass in {passing.Count} of {methods.Count} backtests.";

        var subject = $"On {all[0].Subject}";
        if (methods.Count == 1)
            return $"{subject}, the forecasts {(passing.Count == 1 ? "pass" : "do not pass")} their backtest.";
        if (passing.Count == 0)
            return $"{subject}, none of the {methods.Count} methods passes its backtest.";
        return $"{subject}, the backtest is passed by {passing.Count} of {methods.Count} methods: "
            + $"{English.List(passing)}.";
    }

    private static IEnumerable<string> Verdicts(SeriesBacktest backtest, bool namesSeries)
    {
        var prefix = namesSeries ? $"{backtest.Subject}: " : "";
        var sentences = backtest.Methods.Select(BacktestVerdicts.Of).Append(BacktestVerdicts.Caution(backtest));
        return sentences.OfType<string>().Select(sentence => prefix + sentence);
    }

    private static Figure Draw(SeriesBacktest backtest, MethodBacktest[] methods, int index)
    {
        var series = backtest.Series;
        var unit = series.Kind == DataKind.Losses ? "Loss" : "Return";
        var figure = new TimeFigure(series.ValueDates?.Skip(backtest.FirstDay).ToList());
        var caption =
            $"{backtest.Subject}: each day's {unit.ToLowerInvariant()} and its forecasts. "
            + "An exception is a day beyond its VaR.";
        return figure.Draw($"forecasts-{index + 1}", caption, unit, panels: [.. methods.Select(PanelOf)]);

        (Phrase, IReadOnlyList<Trace>) PanelOf(MethodBacktest method)
        {
            var days = backtest.ForecastsOf(method).ToList();
            var sign = series.Tail.Sign();
            var exceptions = days.ConvertAll(day =>
                sign * day.Realised > sign * day.ValueAtRisk ? day.Realised : double.NaN
            );
            List<Trace> traces =
            [
                new Trace(unit, TimeFigure.Background, days.ConvertAll(day => day.Realised)),
                new Trace("VaR", Pen.Series(0) with { Width = 1.1 }, days.ConvertAll(day => day.ValueAtRisk)),
                new Trace("ES", Pen.Series(2) with { Width = 1.1 }, days.ConvertAll(day => day.Shortfall)),
                new Trace("Exception", Pen.Series(1) with { Marker = Marker.Circle }, exceptions, LayerStyle.Markers),
            ];
            return (method.Method, traces.FindAll(trace => trace.Values.Any(double.IsFinite)));
        }
    }

    /// <summary>A page has the tables of every series and level, so each says which it is for.</summary>
    private static IEnumerable<Table> Tables(SeriesBacktest backtest, int index) =>
        new BacktestTables(backtest).All.Select(table =>
            table with
            {
                Name = $"{table.Name}-{index + 1}",
                Caption = table.Caption + $". For {backtest.Subject}.",
            }
        );

    private static IEnumerable<Setting> Settings(BacktestReport report)
    {
        yield return new Setting("File", $"{Path.GetFileName(report.File)}: {report.Data.Format}");
        foreach (var backtest in report.Series.DistinctBy(backtest => backtest.Series.Name))
        {
            var account = string.Join("; ", DataWording.Account(backtest.Series));
            yield return new Setting("Series", $"{account}; {backtest.Period}. {backtest.Origin}");
        }
        foreach (var note in report.Notes)
            yield return new Setting("Note", note);
    }

    private static Table Methods(IReadOnlyList<SeriesBacktest> all)
    {
        var definitions = EstimatorCatalog.Category.Definitions.Concat(BacktestCatalog.Category.Definitions).ToList();
        var methods = all.SelectMany(backtest => backtest.Methods).ToList();
        var specs = methods
            .Select(method => method.Method)
            .Concat(methods[0].Tests.Select(test => test.Name))
            .Distinct();
        string SummaryOf(string spec) =>
            definitions.Find(definition => definition.Name == spec.Split('(')[0])?.Summary
            ?? (methods.Exists(method => method.Method == spec) ? "Your own forecasts" : "Your own test");

        var rows = specs.Select(spec => new Phrase[] { spec, SummaryOf(spec) });
        return Table.OfText("methods", "Methods and tests.", [new("Name"), new("What it is")], rows);
    }

    /// <summary>A row for each count, score and test.</summary>
    private static string Csv(IReadOnlyList<SeriesBacktest> all)
    {
        string[] header = ["column", "method", "level", "result", "value", "p", "reason"];
        var rows = all.SelectMany(backtest => backtest.Methods.SelectMany(method => CsvRows(backtest, method)));
        return CsvField.Lines(rows.Prepend(header));
    }

    private static IEnumerable<string[]> CsvRows(SeriesBacktest backtest, MethodBacktest method)
    {
        var subject = ForecastCsv.Subject(backtest, method);
        foreach (var (name, value, p, reason) in Numbers(method))
            yield return [subject, name, ForecastCsv.Field(value), ForecastCsv.Field(p), CsvField.Of(reason ?? "")];
    }

    private static IEnumerable<(string Name, double Value, double P, string? Reason)> Numbers(MethodBacktest method)
    {
        var record = method.Record;
        yield return ("days", record.Count, double.NaN, null);
        yield return ("gaps", record.Gaps, double.NaN, method.GapReason);
        yield return ("exceptions", record.Exceptions, double.NaN, null);
        yield return ("expected", (double)record.Level.TailCount(record.Count), double.NaN, null);
        yield return ("exceptions-last-250-days", method.BaselOfLastYear?.Exceptions ?? double.NaN, double.NaN, null);
        foreach (var (name, result) in method.Tests)
            yield return (name, result.Statistic, result.PValue, result.Reason);
        foreach (var (name, mean, _, againstBest) in method.Scores)
        {
            yield return (name, mean.Value, double.NaN, mean.Reason);
            yield return ($"diebold-mariano-{name}", againstBest.Statistic, againstBest.PValue, againstBest.Reason);
        }
    }
}
