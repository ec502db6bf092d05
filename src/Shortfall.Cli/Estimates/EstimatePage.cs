using Shortfall.Reports;
using Shortfall.Reports.Figures;
using Shortfall.Reports.Standalone;
using Shortfall.Reports.Tables;
using Shortfall.Reports.Text;
using Shortfall.Statistics;
using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Intervals;
using Shortfall.Statistics.Specs;
using Shortfall.Studies.Analysis;

namespace Shortfall.Cli.Estimates;

/// <summary>
/// The report that <c>estimate --out</c> writes. A few series are shown in full. Of many, each has a row in an
/// overview, and those with the most severe ES are shown in full.
/// </summary>
internal sealed class EstimatePage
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

    public EstimatePage(EstimateReport report)
    {
        this.report = report;
        warnings = [.. report.Warnings()];
        ranked = [.. report.Series.OrderByDescending(Severity)];
        inFull = HasMany ? ranked[..MostInFull] : report.Series;
    }

    private bool HasMany => report.Series.Count > MostInFull;

    private bool WarningsLead => warnings.Count <= MostLeadingWarnings;

    private string Percent => $"{NumberText.Format(100 * report.Confidence.Value)}%";

    public StandaloneReport Build(Resolver catalog) =>
        new StandaloneReport
        {
            Name = "estimate",
            Title = $"Expected Shortfall of {Path.GetFileName(report.File)}",
            Headline = Headline(),
            Details = [.. Details().Select(sentence => (Phrase)sentence)],
            LeadingTables = [.. LeadingTables()],
            Figures = [.. Figures().OfType<Figure>()],
            Tables = [.. ClosingTables()],
            Settings = [.. Settings()],
            Methods = Methods(catalog),
            Csv = EstimateRecords.Csv(EstimateRecords.AllRows(report)),
        };

    // NaN sorts below every number, so a series without an estimate comes last.
    private static double Severity(SeriesEstimates series) =>
        series.Series.Tail.Sign() * series.Estimates[0].Estimate.ExpectedShortfall;

    private string Sentence(SeriesEstimates series, MethodEstimate each)
    {
        var format = new RiskFormat(series);
        string Number(double value) => Numeral.Minus(format.Number(value));

        var period = each.IsForecast ? $"For {series.Next.Description}" : "Over the whole period";
        var subject = $"ES of {series.Series.InSentence} at level {each.Level}";
        if (each.Estimate.Failure != Failure.None)
            return $"{period}, {each.Method} gives no {subject}.";
        var interval = each.Interval is null
            ? ""
            : $"; {Percent} interval {Number(each.Lower)} to {Number(each.Upper)}";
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

    private IEnumerable<ReportTable> LeadingTables()
    {
        if (WarningsLead)
            yield return Warnings();
        yield return WholePeriod().ToReport("estimates");
        yield return DetailTables.Forecasts(inFull).ToReport("forecasts");
        yield return DetailTables.Horizon(inFull).ToReport("horizon");
        yield return DetailTables.Contributions(ranked[0]).ToReport("contributions");
    }

    private IEnumerable<ReportTable> ClosingTables()
    {
        if (!WarningsLead)
            yield return Warnings();
        yield return Worst().ToReport("worst");
        if (HasMany)
            yield return Overview().ToReport("overview");
    }

    private ReportTable Warnings()
    {
        var rows = warnings.Select(warning => new[] { warning });
        var table = PlainTables.OfText("warnings", "Read these before you use the numbers.", ["warning"], rows);
        return table with { Grouping = 1 };
    }

    private TitledTable WholePeriod()
    {
        var hasInterval = inFull.Any(series => series.Estimates.Any(each => each.Interval is not null));
        string[] headings = ["level", "method", "VaR", "ES", "from", "to"];
        var width = hasInterval ? headings.Length : headings.Length - 2;
        IEnumerable<string[]> RowsOf(SeriesEstimates series, RiskFormat format) =>
            series.OfWholePeriod.Select(each =>
                Cells(each, format).Prepend($"{each.Method}").Prepend($"{each.Level}").Take(width).ToArray()
            );

        var title = hasInterval ? $"The whole period, with the {Percent} interval of ES" : "The whole period";
        return DetailTables.Stack(title, headings[..width], labels: 2, inFull, RowsOf);
    }

    /// <summary>VaR, ES, and the ends of the interval.</summary>
    private static string[] Cells(MethodEstimate each, RiskFormat format) =>
        [
            format.Number(each.Estimate.ValueAtRisk),
            format.Number(each.Estimate.ExpectedShortfall),
            each.Interval is null ? "" : format.Number(each.Lower),
            each.Interval is null ? "" : format.Number(each.Upper),
        ];

    private TitledTable Overview()
    {
        static IEnumerable<string[]> RowsOf(SeriesEstimates series, RiskFormat format)
        {
            foreach (var first in series.Estimates.DistinctBy(each => each.Level))
            {
                var forecast = series.Forecasts.FirstOrDefault(each => each.Level == first.Level);
                yield return
                [
                    $"{first.Level}",
                    NumberText.Grouped(series.Series.Values.Length),
                    .. Cells(first, format),
                    format.Number(forecast?.Estimate.ExpectedShortfall ?? double.NaN),
                    format.Number(series.Series.Worst(1)[0].Value),
                ];
            }
        }

        var title =
            $"Overview, the most severe first: VaR and ES by {ranked[0].Estimates[0].Method}, "
            + $"the {Percent} interval of ES, and the first forecast of ES";
        string[] headings = ["level", "n", "VaR", "ES", "from", "to", "forecast", "worst"];
        return DetailTables.Stack(title, headings, labels: 1, ranked, RowsOf);
    }

    private TitledTable Worst()
    {
        static IEnumerable<string[]> RowsOf(SeriesEstimates series, RiskFormat format) =>
            series
                .Series.Worst(EstimateReport.WorstShown)
                .Select(worst =>
                    new[] { EstimateReport.Day(worst.Date) ?? "none", $"{worst.Line}", format.Number(worst.Value) }
                );

        return DetailTables.Stack("The worst values", ["date", "line", "value"], labels: 1, inFull, RowsOf);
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
            yield return new Setting("Series", string.Join("; ", EstimateReport.Account(series.Series)));
        var notes = report.Notes.ToList();
        foreach (var note in notes.Take(MostNotes))
            yield return new Setting("Note", note);
        if (notes.Count > MostNotes)
            yield return new Setting("Note", $"There are {notes.Count - MostNotes} more; --json has them all.");
    }

    private ReportTable Methods(Resolver catalog)
    {
        var estimates = report.Series.SelectMany(series => series.All).ToList();
        string[] Row(Component component, Type sort)
        {
            var name = Spec.Parse($"{component}").Name;
            return [$"{component}", catalog.DefinitionsOf(sort).First(definition => definition.Name == name).Summary];
        }

        var methods = estimates.Select(each => each.Method).Distinct().Select(method => Row(method, typeof(Estimator)));
        var intervals = estimates
            .Select(each => each.Interval)
            .OfType<Interval>()
            .Distinct()
            .Select(interval => Row(interval, typeof(Interval)));
        return PlainTables.OfText(
            "methods",
            "The methods and intervals.",
            ["spec", "meaning"],
            methods.Concat(intervals)
        );
    }
}
