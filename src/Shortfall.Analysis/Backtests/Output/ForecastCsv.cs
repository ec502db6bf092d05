using System.Globalization;
using Shortfall.Documents.Text;
using Shortfall.Statistics.Specs;

namespace Shortfall.Analysis.Backtests.Output;

/// <summary>The file of <c>--forecasts</c>: a row for each series, level, method and tested day.</summary>
public static class ForecastCsv
{
    private const string Header = "date,column,method,level,return,var,es\n";

    /// <summary>Whether the file starts as ours do. A user's own forecasts may do so too.</summary>
    public static bool MayBeOne(string path)
    {
        var start = new byte[Header.Length];
        using var file = File.OpenRead(path);
        file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return System.Text.Encoding.ASCII.GetString(start) == Header;
    }

    public static void Write(BacktestReport report, Stream stream)
    {
        using var writer = new StreamWriter(stream);
        writer.Write(Header);
        foreach (var backtest in report.Series)
        {
            var hasTimes = backtest.Series.ValueDates?.Any(date => date.TimeOfDay != TimeSpan.Zero) ?? false;
            var dateFormat = hasTimes ? "yyyy-MM-dd HH:mm:ss.FFFFFFF" : "yyyy-MM-dd";
            foreach (var method in backtest.Methods)
            {
                var subject = Subject(backtest, method);
                foreach (var (date, realised, valueAtRisk, shortfall) in backtest.ForecastsOf(method))
                {
                    var day = date?.ToString(dateFormat, CultureInfo.InvariantCulture);
                    writer.Write($"{day},{subject},{Field(realised)},{Field(valueAtRisk)},{Field(shortfall)}\n");
                }
            }
        }
    }

    /// <summary>The fields column, method and level.</summary>
    internal static string Subject(SeriesBacktest backtest, MethodBacktest method) =>
        $"{CsvField.Of(backtest.Series.Name)},{CsvField.Of(method.Method)},{backtest.Level}";

    internal static string Field(double value) => double.IsFinite(value) ? NumberText.Format(value) : "";
}
