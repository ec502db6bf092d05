using Shortfall.Data;
using Shortfall.Statistics;
using Shortfall.Statistics.Backtesting;
using Shortfall.Statistics.Backtesting.Scores;

namespace Shortfall.Analysis.Backtests;

/// <summary>The backtests of every method on one series of a user's file, at one level.</summary>
/// <param name="FirstDay">The index of the first value that is tested. Those before it fill the first window.</param>
/// <param name="Origin">A sentence on where the forecasts come from.</param>
internal sealed record SeriesBacktest(
    DataSeries Series,
    Level Level,
    int FirstDay,
    string Origin,
    IReadOnlyList<MethodBacktest> Methods
)
{
    /// <summary>Whether each forecast saw all the days before it.</summary>
    public bool IsExpanding { get; init; }

    /// <summary>The days that are tested, with or without a forecast.</summary>
    public int Days => Series.Values.Length - FirstDay;

    /// <summary>Such as "Close at level 0.975".</summary>
    public string Subject => $"{Series.Name} at level {Level}";

    /// <summary>Such as "500 days tested, 2020-01-02 to 2021-12-30".</summary>
    public string Period
    {
        get
        {
            var tested = $"{English.Count(Days, "day")} tested";
            var dates = Series.ValueDates;
            return dates is null
                ? tested
                : $"{tested}, {DataWording.Day(dates[FirstDay])} to {DataWording.Day(dates[^1])}";
        }
    }

    /// <summary>The days of <see cref="Days"/> for one method, in the data's own sign. A gap has NaN.</summary>
    public IEnumerable<(DateTime? Date, double Realised, double ValueAtRisk, double Shortfall)> ForecastsOf(
        MethodBacktest method
    )
    {
        var record = method.Record;
        var next = 0;
        for (var day = 0; day < Days; day++)
        {
            var forecast = new BacktestDay(Realised: double.NaN, ValueAtRisk: double.NaN);
            if (next < record.Count && record.Positions[next] == day)
                forecast = record.Days[next++].FromTail(Series.Tail);
            var index = FirstDay + day;
            yield return (
                Series.ValueDates?[index],
                Series.Values[index],
                forecast.ValueAtRisk,
                forecast.ExpectedShortfall
            );
        }
    }
}

/// <summary>One method's forecasts of a series at one level, and what the tests and scores make of them.</summary>
/// <param name="Method">Its spec.</param>
/// <param name="GapReason">Why the first day without a forecast has none; null without gaps.</param>
internal sealed record MethodBacktest(string Method, BacktestRecord Record, string? GapReason)
{
    private const int BaselDays = 250;

    /// <summary>What sentences call it.</summary>
    public string Name { get; init; } = Method;

    public IReadOnlyList<(string Name, BacktestResult Result)> Tests { get; init; } = [];

    public IReadOnlyList<ComparedScore> Scores { get; init; } = [];

    /// <summary>What its simulated p-values are drawn from; null if it has none.</summary>
    public SimulatedNull? Null { get; init; }

    /// <summary>For all its days; null if it has none.</summary>
    public BaselVerdict? Basel => Record.Count == 0 ? null : BaselVerdict.Of(Record);

    /// <summary>For the last 250 days, which is what a supervisor counts; null if it has fewer.</summary>
    public BaselVerdict? BaselOfLastYear => Record.Count < BaselDays ? null : BaselVerdict.Of(Record, BaselDays);

    public BacktestResult ResultOf(string test) => Tests.First(each => each.Name == test).Result;
}

/// <param name="Description">Words that can follow "simulated from".</param>
/// <param name="IsStandIn">Whether it is an assumption, because the forecasts give no whole distribution.</param>
internal sealed record SimulatedNull(string Description, bool IsStandIn, int Simulations);

/// <summary>A method's mean score, and how it compares with the best method's.</summary>
/// <param name="Best">The method with the lowest score; null if there are not two to compare.</param>
/// <param name="AgainstBest">The Diebold–Mariano test. It is positive where this method is worse.</param>
internal sealed record ComparedScore(string Name, MeanScore Mean, string? Best, BacktestResult AgainstBest);
