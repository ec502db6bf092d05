using Shortfall.Data;
using Shortfall.Statistics;
using Shortfall.Statistics.Specs;

namespace Shortfall.Analysis;

/// <summary>How estimates and backtests alike speak of a user's data.</summary>
internal static class DataWording
{
    private const int MostWarnings = 25;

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

    /// <summary>The doubts about the file and about each of its series.</summary>
    public static IReadOnlyList<string> Warnings(DataSet data) =>
        [.. data.Warnings, .. data.LeftOut, .. data.Series.SelectMany(series => series.Warnings)];

    /// <summary>The first warnings. With hundreds of series, the last line says how many more there are.</summary>
    /// <param name="noun">What that line calls them.</param>
    public static IEnumerable<string> Shorten(IReadOnlyList<string> warnings, string noun = "warnings")
    {
        if (warnings.Count <= MostWarnings + 1)
            return warnings;
        var rest = NumberText.Grouped(warnings.Count - MostWarnings);
        return warnings.Take(MostWarnings).Append($"There are {rest} more {noun}. --json has them all.");
    }
}
