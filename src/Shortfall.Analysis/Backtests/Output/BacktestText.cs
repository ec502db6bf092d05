using Shortfall.Documents.Tables;

namespace Shortfall.Analysis.Backtests.Output;

/// <summary>Backtests for a person to read: the verdicts, then the tables, then how the file was read.</summary>
public static class BacktestText
{
    public static void Write(BacktestReport report, TextWriter output)
    {
        foreach (var backtest in report.Series)
            Write(backtest, output);

        output.WriteLine($"{report.File}: {report.Data.Format}");
        var accounts = report.Series.Select(backtest => DataWording.Account(backtest.Series));
        foreach (var line in report.Notes.Concat(accounts.Select(lines => string.Join("; ", lines))).Distinct())
            output.WriteLine($"  {line}");
    }

    private static void Write(SeriesBacktest backtest, TextWriter output)
    {
        output.WriteLine($"{backtest.Subject}: {backtest.Period}");
        foreach (var method in backtest.Methods)
            output.WriteLine($"  {BacktestVerdicts.Of(method)}");
        var caution = BacktestVerdicts.Caution(backtest);
        if (caution is not null)
            output.WriteLine($"  {caution}");

        foreach (var table in new BacktestTables(backtest).All)
        {
            output.WriteLine();
            output.WriteLine(table.Caption);
            TerminalTable.Write(table, output, hasStars: true);
        }

        output.WriteLine();
        foreach (var sentence in BacktestVerdicts.Explanations(backtest).Prepend(backtest.Origin))
            output.WriteLine(sentence);
        output.WriteLine();
    }
}
