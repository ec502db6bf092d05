using Shortfall.Documents;
using Shortfall.Documents.Figures;
using Shortfall.Documents.Tables;
using Shortfall.Documents.Text;
using Shortfall.Statistics;
using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Specs;

namespace Shortfall.Analysis.Estimates.Output;

/// <summary>
/// The report that <c>estimate --out</c> writes. A few series are shown in full. Of many, each has a row in an
/// overview, and those with the most severe ES are shown in full.
/// </summary>
public sealed class EstimateDocument
{
    private const int MostInFull = 4;
    private const int MostRanked = 25;
    private const int MostNotes = 20;
    private const int MostLeadingWarnings = 4;

    private readonly EstimateReport report;
    private readonly List<string> warnings;

    // The most severe first.
    private readonly List<SeriesEstimates> ranked;
    private readonly IReadOnlyList<SeriesEstimates> inFull;

    private EstimateDocument(EstimateReport report)
    {
        this.report = report;
        warnings = [.. report.FirstWarnings()];
        ranked = [.. report.Series.OrderByDescending(Severity)];
        inFull = HasMany ? ranked[..MostInFull] : report.Series;
    }

    private bool HasMany => report.Series.Count > MostInFull;

    private bool WarningsLead => warnings.Count <= MostLeadingWarnings;

    public static Document Of(EstimateReport report) => new EstimateDocument(report).Build();

    private Document Build() =>
        new Document
        {
            Name = "estimate",
            Title = $"Expected Shortfall of {Path.GetFileName(report.File)}",
            Headline = Headline(),
            Details = [.. Details().Select(sentence => (Phrase)sentence)],
            LeadingTables = [.. ForPage(LeadingTables())],
            Figures = [.. Figures().OfType<Figure>()],
            Tables = [.. ForPage(ClosingTables())],
            Settings = [.. Settings()],
            Methods = Methods(),
            Csv = EstimateRecords.Csv(report, withForecasts: true),
        };

    // NaN sorts below every number, so a series without an estimate comes last.
    private static double Severity(SeriesEstimates series) =>
        series.Series.Tail.Sign() * series.Estimates[0].Estimate.ExpectedShortfall;

    private string Sentence(SeriesEstimates series, MethodEstimate each)
    {
        var format = new RiskFormat(series);
        string Number(double value) => Numeral.Minus($"{format.Number(value)}");

        var period = each.IsForecast ? $"For {series.Next.Description}" : "Over the whole period";
        var subject = $"ES of {series.Series.InSentence} at level {each.Level}";
        if (each.Estimate.Failure != Failure.None)
            return $"{period}, {each.Method} gives no {subject}.";
        var interval = each.Interval is null
            ? ""
            : $"; {report.IntervalName} {Number(each.Lower)} to {Number(each.Upper)}";
        return $"{period}, the {subject} is {Number(each.Estimate.ExpectedShortfall)} ({each.Method}{interval}).";
    }

    private string Headline()
    {
        var sentence = Sentence(ranked[0], ranked[0].Estimates[0]);
        if (ranked.Count == 1)
            return sentence;
        var count = NumberText.Grouped(ranked.Count);
        return $"Of {count} series, {ranked[0].Series.Name} has the most severe ES. {sentence}";
    }

    private IEnumerable<string> Details()
    {
        var first = ranked[0];
        var forecasts = first.Forecasts;
        if (forecasts.Count > 0 && !first.Estimates[0].IsForecast)
            yield return Sentence(first, forecasts[0]);
        yield return "VaR is where the tail begins, and ES is its mean. Both keep the data's sign and unit.";
        if (!WarningsLead)
            yield return "Read the warnings, which follow the figures, before you use the numbers.";
        if (HasMany)
        {
            var names = English.List(inFull.Select(series => series.Series.Name));
            yield return $"The most severe, {names}, are shown in full. The overview at the end has every series.";
        }
    }

    private IEnumerable<Table> LeadingTables()
    {
        if (WarningsLead)
            yield return Warnings();
        yield return WholePeriod();
        yield return DetailTables.Forecasts(inFull);
        yield return DetailTables.Horizon(inFull);
        yield return DetailTables.Contributions(ranked[0]);
    }

    private IEnumerable<Table> ClosingTables()
    {
        if (!WarningsLead)
            yield return Warnings();
        yield return Worst();
        if (HasMany)
            yield return Overview();
    }

    /// <summary>Leaves out the empty tables. The others get a full stop, and groups where labels repeat.</summary>
    private static IEnumerable<Table> ForPage(IEnumerable<Table> tables)
    {
        foreach (var table in tables.Where(table => table.Rows.Count > 0))
        {
            var hasGroups = table.Rows.DistinctBy(row => row.Labels[0].ToString()).Count() < table.Rows.Count;
            var grouping = hasGroups ? table.Stubs.Count - 1 : 0;
            yield return table with
            {
                Caption = table.Caption.AsSentence(),
                Grouping = Math.Max(table.Grouping, grouping),
            };
        }
    }

    private Table Warnings()
    {
        var rows = warnings.Select(warning => new Phrase[] { warning });
        var table = Table.OfText("warnings", "Read these before you use the numbers", [new Stub("warning")], rows);
        return table with { Grouping = 1 };
    }

    private Table WholePeriod()
    {
        var hasInterval = inFull.Any(series => series.Estimates.Any(each => each.Interval is not null));
        string[] numbers = hasInterval ? ["VaR", "ES", "from", "to"] : ["VaR", "ES"];
        IEnumerable<TableRow> RowsOf(SeriesEstimates series, RiskFormat format) =>
            series.OfWholePeriod.Select(each =>
                DetailTables.Row(each.Level, each.Method, NumbersOf(each, format).Take(numbers.Length))
            );

        var title = hasInterval ? $"The whole period, with the {report.IntervalName} of ES" : "The whole period";
        return DetailTables.Stack("estimates", title, ["level", "method"], numbers, inFull, RowsOf);
    }

    /// <summary>VaR, ES, and the ends of the interval.</summary>
    private static Numeral[] NumbersOf(MethodEstimate each, RiskFormat format) =>
        [
            .. format.Numbers(each.Estimate),
            each.Interval is null ? Numeral.Blank : format.Number(each.Lower),
            each.Interval is null ? Numeral.Blank : format.Number(each.Upper),
        ];

    private Table Overview()
    {
        static IEnumerable<TableRow> RowsOf(SeriesEstimates series, RiskFormat format)
        {
            foreach (var first in series.Estimates.DistinctBy(each => each.Level))
            {
                var forecast = series.Forecasts.FirstOrDefault(each => each.Level == first.Level);
                Numeral[] numbers =
                [
                    Numeral.Count(series.Series.Values.Length),
                    .. NumbersOf(first, format),
                    format.Number(forecast?.Estimate.ExpectedShortfall ?? double.NaN),
                    format.Number(series.Series.Worst(1)[0].Value),
                ];
                yield return TableRow.Of([$"{first.Level}"], numbers);
            }
        }

        var title =
            $"Overview, the most severe first: VaR and ES by {ranked[0].Estimates[0].Method}, "
            + $"the {report.IntervalName} of ES, and the first forecast of ES";
        string[] headings = ["n", "VaR", "ES", "from", "to", "forecast", "worst"];
        return DetailTables.Stack("overview", title, ["level"], headings, ranked, RowsOf);
    }

    private Table Worst()
    {
        static IEnumerable<TableRow> RowsOf(SeriesEstimates series, RiskFormat format)
        {
            foreach (var (value, date, line) in series.Series.Worst(EstimateReport.WorstShown))
            {
                var day = DataWording.Day(date) ?? "none";
                yield return TableRow.Of([day], [Numeral.Formatted(line, "D"), format.Number(value)]);
            }
        }

        return DetailTables.Stack("worst", "The worst values", ["date"], ["line", "value"], inFull, RowsOf);
    }

    private IEnumerable<Figure?> Figures()
    {
        if (HasMany)
            yield return EstimateFigures.Ranking([.. ranked.Take(MostRanked)], report.Confidence);
        foreach (var (index, series) in inFull.Index())
            yield return EstimateFigures.OverTime($"series-{index + 1}", series, EstimateReport.WorstShown);
        yield return EstimateFigures.Tails(inFull);
        yield return EstimateFigures.Methods(inFull, report.Confidence);
    }

    private IEnumerable<Setting> Settings()
    {
        yield return new Setting("File", $"{Path.GetFileName(report.File)}: {report.Data.Format}");
        foreach (var series in inFull)
            yield return new Setting("Series", string.Join("; ", DataWording.Account(series.Series)));
        var notes = report.Notes.ToList();
        foreach (var note in notes.Take(MostNotes))
            yield return new Setting("Note", note);
        if (notes.Count > MostNotes)
            yield return new Setting("Note", $"There are {notes.Count - MostNotes} more; --json has them all.");
    }

    private Table Methods()
    {
        var estimates = report.Series.SelectMany(series => series.All).ToList();
        var methods = estimates.Select(Component (each) => each.Method);
        var intervals = estimates.Select(each => each.Interval).OfType<Component>();
        var rows = methods.Union(intervals).Select(method => new Phrase[] { $"{method}", method.Summary });
        return Table.OfText("methods", "The methods and intervals.", [new("spec"), new("meaning")], rows);
    }
}
