using Shortfall.Data;
using Shortfall.Statistics;
using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Samples;
using Shortfall.Statistics.Volatility;

namespace Shortfall.Analysis.Estimates;

/// <summary>What is added up over the periods of a horizon.</summary>
internal enum HorizonSum
{
    /// <summary>Of prices. Their sum is the log return over the horizon; simple returns do not add up.</summary>
    LogReturns,

    /// <summary>The file's own returns or losses, or a portfolio's values.</summary>
    Values,
}

/// <summary>The VaR and ES of the sum over the next periods, by one method at one level.</summary>
internal sealed record HorizonEstimate(
    Level Level,
    NextDayEstimator Method,
    int Periods,
    HorizonSum Sum,
    HorizonForecast Forecast
)
{
    public IReadOnlyList<string> Warnings
    {
        get
        {
            var simulated = Forecast.Simulated;
            if (simulated.Failure != Failure.None)
                return [$"{Method} has no estimate for the horizon at level {Level}: {simulated.Failure.Reason()}."];
            return simulated.Warning is null ? [] : [$"{Method} at level {Level}: {simulated.Warning.TrimEnd('.')}."];
        }
    }
}

/// <summary>Forecasts several periods of a user's series at once.</summary>
internal sealed class HorizonEstimator
{
    private const int MostPeriods = 1000;

    // The paths become fewer as the horizon grows, so that a forecast takes a fraction of a second.
    private const int Draws = 20_000_000;
    private const int FewestPaths = 100_000;
    private const int MostPaths = 1_000_000;

    private readonly HorizonSimulation simulation;

    /// <exception cref="InputException">The horizon is out of range.</exception>
    public HorizonEstimator(int periods)
    {
        if (periods is < 1 or > MostPeriods)
            throw new InputException($"--horizon must be from 1 to {MostPeriods}, not {periods}.");
        simulation = new HorizonSimulation(periods, Paths: Math.Clamp(Draws / periods, FewestPaths, MostPaths));
    }

    /// <param name="forecasts">Of one period. Each gets its counterpart, and they keep their order.</param>
    public IReadOnlyList<HorizonEstimate> Apply(DataSeries series, IReadOnlyList<MethodEstimate> forecasts)
    {
        if (forecasts.Count == 0)
            return [];
        var prices = series.Prices?.Values;
        var sum = prices is null ? HorizonSum.Values : HorizonSum.LogReturns;
        var values = prices is null
            ? series.Values
            : [.. prices.Zip(prices.Skip(1), (before, after) => Math.Log(after / before))];
        var sample = Sample.Of(values, series.Tail);

        List<HorizonEstimate> estimates = [];
        foreach (var ofMethod in forecasts.GroupBy(forecast => (NextDayEstimator)forecast.Method))
        {
            Level[] levels = [.. ofMethod.Select(forecast => forecast.Level)];
            foreach (var (level, forecast) in levels.Zip(simulation.Run(ofMethod.Key, sample, levels)))
                estimates.Add(new HorizonEstimate(level, ofMethod.Key, simulation.Days, sum, forecast));
        }

        return
        [
            .. forecasts.Select(one => estimates.Single(each => each.Method == one.Method && each.Level == one.Level)),
        ];
    }
}
