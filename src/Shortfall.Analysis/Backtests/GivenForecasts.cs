using Shortfall.Data;
using Shortfall.Scripts;
using Shortfall.Statistics;
using Shortfall.Statistics.Backtesting;
using Shortfall.Statistics.Specs;

namespace Shortfall.Analysis.Backtests;

/// <summary>Judges forecasts that stand in a user's file, each on the row of the day that it is for.</summary>
/// <param name="file">What messages call the file.</param>
/// <param name="valueAtRisk">The name of its column. So too the next three, which are null if not given.</param>
public sealed class GivenForecasts(
    string file,
    Level level,
    string valueAtRisk,
    string? shortfall,
    string? volatility,
    string? pit,
    TestSet tests
)
{
    private const string MethodName = "given";

    // A VaR this many times larger or smaller than the values is probably in another unit.
    private const double OddRatio = 30;

    private readonly List<string> notes = [];
    private readonly List<string> warnings = [];

    /// <summary>For <see cref="DataOptions.ExtraColumns"/>.</summary>
    public IReadOnlyList<string> Columns => [.. new[] { valueAtRisk, shortfall, volatility, pit }.OfType<string>()];

    private BacktestInputs Inputs =>
        (shortfall is null ? BacktestInputs.None : BacktestInputs.ExpectedShortfall)
        | (volatility is null ? BacktestInputs.None : BacktestInputs.Volatility)
        | (pit is null ? BacktestInputs.None : BacktestInputs.Pit);

    /// <exception cref="InputException">The signs are mixed, or no row has a forecast.</exception>
    public BacktestReport Run(DataSet data)
    {
        List<SeriesBacktest> results;
        try
        {
            results = [.. data.Series.Select(Run)];
        }
        finally
        {
            ScriptWorkers.StopIdle();
        }

        warnings.AddRange(ScriptWarnings.TakeFrom(tests.All));
        if (results.TrueForAll(result => result.Methods[0].Record.Count == 0))
        {
            throw new Place(file).Error(
                $"no row has both a value and a number in {Quoted(Columns)}, so there is nothing to test."
            );
        }
        return new BacktestReport(file, data, notes, warnings) { Series = results };
    }

    private static string Quoted(IEnumerable<string> columns) =>
        English.List(columns.Select(name => UserText.Quote(name)));

    private SeriesBacktest Run(DataSeries series)
    {
        var sign = SignOfForecasts(series);
        var record = new BacktestRecord(series.Values.Length, level, Inputs);
        for (var row = 0; row < series.Values.Length; row++)
        {
            var day = new BacktestDay(
                Realised: series.Values[row],
                ValueAtRisk: sign * At(valueAtRisk, row),
                ExpectedShortfall: sign * At(shortfall, row),
                Volatility: At(volatility, row),
                Pit: At(pit, row)
            );
            record.Add(day.FromTail(series.Tail));
        }
        warnings.AddRange(Doubts(record).Select(doubt => $"{series.Name}: {doubt}"));

        var method = new MethodBacktest(
            MethodName,
            record,
            record.Gaps == 0 ? null : "a field of the forecast is empty"
        )
        {
            Name = "the file's forecast",
        };
        var origin = $"The forecasts are the file's own, from {Quoted(Columns)}.";
        return new SeriesBacktest(
            series,
            level,
            FirstDay: 0,
            origin,
            ForecastJudge.Score([ForecastJudge.Test(method, tests, law: null)])
        );

        double At(string? column, int row) => column is null ? double.NaN : series.Extras[column][row];
    }

    /// <summary>The factor that puts the VaR and ES in the data's own sign.</summary>
    private double SignOfForecasts(DataSeries series)
    {
        string[] columns = shortfall is null ? [valueAtRisk] : [valueAtRisk, shortfall];
        var positive = FirstPlace(series, columns, value => value > 0);
        var negative = FirstPlace(series, columns, value => value < 0);
        if (positive is not null && negative is not null)
        {
            throw new Place(file).Error(
                $"the forecasts mix signs: {positive} is positive, and {negative} is negative. "
                    + "Write every VaR and ES as a positive loss, or every one as a negative return."
            );
        }

        var isMirrored = series.Tail == Tail.Lower ? positive is not null : negative is not null;
        var written = positive is null ? "negative returns" : "positive losses";
        var handling = isMirrored ? "so their sign was changed to that of the data" : "in the data's own sign";
        notes.Add($"The forecasts in {Quoted(columns)} are written as {written}, {handling}.");
        return isMirrored ? -1 : 1;
    }

    private static string? FirstPlace(DataSeries series, string[] columns, Predicate<double> matches)
    {
        foreach (var column in columns)
        {
            var row = Array.FindIndex(series.Extras[column], matches);
            if (row >= 0)
                return $"{UserText.Quote(column)} on line {series.Lines[row]}";
        }
        return null;
    }

    private IEnumerable<string> Doubts(BacktestRecord record)
    {
        var days = record.Days.ToArray();
        var ratio = days.Sum(day => Math.Abs(day.ValueAtRisk)) / days.Sum(day => Math.Abs(day.Realised));
        if (ratio is > OddRatio or < 1 / OddRatio)
        {
            yield return $"the VaR is {NumberText.Format(Math.Round(ratio, 3))} times the size of a usual value. "
                + "Both must be in one unit; is one of them in percent, or in money?";
        }

        var milder = days.Count(day => day.ExpectedShortfall > day.ValueAtRisk);
        if (milder > 0)
        {
            yield return $"the ES is milder than the VaR on {English.Count(milder, "day")}. "
                + "Are --var and --es swapped?";
        }

        // Rounding in the file can put a few days on the wrong side.
        var contradicting = pit is null ? 0 : days.Count(day => day.IsException != (day.Pit < level.TailProbability));
        if (contradicting > Math.Max(2, record.Exceptions / 5))
        {
            yield return "the pit and the VaR disagree on whether a day is an exception on "
                + $"{English.Count(contradicting, "day")}. "
                + "Check --level, and that the pit is the forecast's probability of a value below the day's.";
        }
    }
}
