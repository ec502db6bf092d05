using Shortfall.Cli.Estimates;
using Shortfall.Data;
using Shortfall.Statistics.Specs;
using Shortfall.Studies.SeriesBacktests;

namespace Shortfall.Cli.Backtests;

/// <summary>All that <c>shortfall backtest</c> has to say, in the words that its formats share.</summary>
internal sealed record BacktestReport(string File, DataSet Data, FileBacktest Backtests)
{
    private const int MostWarnings = 25;

    public IEnumerable<string> Notes => Backtests.Notes.Concat(Data.Notes).Concat(Data.Assumptions).Distinct();

    public IEnumerable<string> Warnings =>
        [
            .. Data.Warnings,
            .. Data.LeftOut,
            .. Data.Series.SelectMany(series => series.Warnings),
            .. Backtests.Warnings,
        ];

    /// <summary>Such as "Close at level 0.975".</summary>
    public static string Subject(SeriesBacktest backtest) => $"{backtest.Series.Name} at level {backtest.Level}";

    /// <summary>Such as "500 days tested, 2020-01-02 to 2021-12-30".</summary>
    public static string Period(SeriesBacktest backtest)
    {
        var tested = $"{English.Count(backtest.Days, "day")} tested";
        var dates = backtest.Series.ValueDates;
        return dates is null
            ? tested
            : $"{tested}, {EstimateReport.Day(dates[backtest.FirstDay])} to {EstimateReport.Day(dates[^1])}";
    }

    /// <summary>With hundreds of series, the last line says how many more there are.</summary>
    public IEnumerable<string> FirstWarnings()
    {
        var all = Warnings.ToList();
        if (all.Count <= MostWarnings + 1)
            return all;
        var rest = NumberText.Grouped(all.Count - MostWarnings);
        return all.Take(MostWarnings).Append($"There are {rest} more warnings. --json has them all.");
    }
}
