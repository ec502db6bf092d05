using Shortfall.Statistics.Backtesting;
using Shortfall.Statistics.Backtesting.Scores;
using Shortfall.Statistics.Backtesting.Simulation;
using Shortfall.Statistics.Random;

namespace Shortfall.Analysis.Backtests;

/// <summary>
/// Applies every test and score to forecasts of a user's series. The same file gives the same p-values.
/// </summary>
internal static class ForecastJudge
{
    private const int Simulations = 9999;

    // For a distribution that changes its shape from day to day, of which each draw takes an exact quantile.
    private const int FewerSimulations = 1999;

    private static readonly StreamKey Streams = StreamKey.Of(seed: 1, "backtest");

    /// <param name="law">The shape of the forecast distributions; null if a stand-in is needed.</param>
    public static MethodBacktest Test(MethodBacktest method, TestSet testSet, ExcessLaw? law)
    {
        var simulations = law is DailyShapeLaw ? FewerSimulations : Simulations;
        var simulator = new BacktestSimulator(method.Record, simulations, Streams, law);
        List<(string Name, BacktestResult Result)> tests =
        [
            .. testSet.All.Select(test => (test.ToString(), test.Run(simulator))),
        ];
        var hasSimulated = tests.Exists(test => test.Result.Source == PValueSource.Simulated);
        return method with
        {
            Tests = tests,
            Null = hasSimulated
                ? new SimulatedNull(simulator.Law.Description, simulator.UsesStandIn, simulations)
                : null,
        };
    }

    /// <param name="rivals">Forecasts of the same days at the same level.</param>
    public static List<MethodBacktest> Score(IReadOnlyList<MethodBacktest> rivals)
    {
        BacktestScore[] scores = [BacktestScore.Fz0, BacktestScore.Quantile];
        var winners = scores.Select(score => (Score: score, Best: BestOf(rivals, score))).ToList();
        return
        [
            .. rivals.Select(method =>
                method with
                {
                    Scores = winners.ConvertAll(each => Compare(method, each.Best, each.Score)),
                }
            ),
        ];
    }

    /// <summary>Methods are compared on the days that both have, so that gaps on wild days win nothing.</summary>
    private static MethodBacktest? BestOf(IReadOnlyList<MethodBacktest> rivals, BacktestScore score)
    {
        var scored = rivals.Where(method => score.Mean(method.Record).Reason is null).ToList();
        if (scored.Count < 2)
            return null;
        var best = scored[0];
        foreach (var rival in scored.Skip(1))
        {
            if (DieboldMariano.Differences(score, rival.Record, best.Record).Sum() < 0)
                best = rival;
        }
        return best;
    }

    private static ComparedScore Compare(MethodBacktest method, MethodBacktest? best, BacktestScore score)
    {
        var mean = score.Mean(method.Record);
        if (best is null)
        {
            return new ComparedScore(
                score.Name,
                mean,
                Best: null,
                BacktestResult.Undefined("it needs two methods with this score")
            );
        }
        var againstBest = ReferenceEquals(method, best)
            ? BacktestResult.Undefined("this method has the best score")
            : DieboldMariano.Compare(score, method.Record, best.Record);
        return new ComparedScore(score.Name, mean, best.Method, againstBest);
    }
}
