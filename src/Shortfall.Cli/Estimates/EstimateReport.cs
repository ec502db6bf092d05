using Shortfall.Data;
using Shortfall.Graph.Nodes;
using Shortfall.Statistics;
using Shortfall.Statistics.Specs;
using Shortfall.Studies.Analysis;

namespace Shortfall.Cli.Estimates;

/// <summary>All that <c>shortfall estimate</c> has to say, in the words that its formats share.</summary>
internal sealed record EstimateReport(
    string File,
    DataSet Data,
    IReadOnlyList<SeriesEstimates> Series,
    Level Confidence
)
{
    /// <summary>How many of a series' worst values are shown.</summary>
    public const int WorstShown = 5;

    private const int MostWarnings = 25;

    public IEnumerable<string> Notes =>
        Data.Notes.Concat(Data.Assumptions).Concat(Series.SelectMany(series => series.Notes)).Distinct();

    public static string? Day(DateTime? date) => date is null ? null : $"{date:yyyy-MM-dd}";

    /// <summary>How a column was read.</summary>
    public static string[] Account(DataSeries series)
    {
        var dates = series.Dates is var (first, last) ? $"{Day(first)} to {Day(last)}" : "no dates";
        var (one, many) = series.Kind switch
        {
            DataKind.Prices => ("simple return", "simple returns"),
            DataKind.Returns => ("return", "returns"),
            _ => ("loss", "losses"),
        };
        var counted = series.Holdings is null
            ? English.Count(series.Values.Length, one, many)
            : $"{English.Count(series.Values.Length, "weighted sum")} of {many}";
        return
        [
            $"{series.Name}: {series.Kind.Word()}{(series.Reason is null ? "" : $", since {series.Reason}")}",
            $"{English.Count(series.RowsUsed, "row", "rows")} used, "
                + $"{NumberText.Grouped(series.RowsSkipped)} skipped, {dates}; "
                + $"{series.Tail.Name()} tail of {counted}",
        ];
    }

    /// <summary>
    /// Those about the data come first. With hundreds of series, the last line says how many more there are.
    /// </summary>
    public IEnumerable<string> Warnings()
    {
        string[] aboutData = [.. Data.Warnings, .. Data.LeftOut, .. Series.SelectMany(each => each.Series.Warnings)];
        return Shorten(aboutData, "the data").Concat(Shorten([.. EstimateWarnings()], "the estimates"));
    }

    private static IEnumerable<string> Shorten(string[] warnings, string subject)
    {
        if (warnings.Length <= MostWarnings + 1)
            return warnings;
        var rest = NumberText.Grouped(warnings.Length - MostWarnings);
        return warnings
            .Take(MostWarnings)
            .Append($"There are {rest} more warnings about {subject}. --json has them all.");
    }

    // Each once, with the series that it concerns.
    private IEnumerable<string> EstimateWarnings() =>
        Series
            .SelectMany(series => series.Warnings.Select(text => (text, series.Series.Name)))
            .GroupBy(warning => warning.text, warning => warning.Name)
            .Select(group => group.Count() == Series.Count ? group.Key : $"{Reading.Quote([.. group])}: {group.Key}");
}
