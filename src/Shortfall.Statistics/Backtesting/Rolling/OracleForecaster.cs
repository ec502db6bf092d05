using Shortfall.Statistics.Distributions;
using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Generators;
using Shortfall.Statistics.Processes;

namespace Shortfall.Statistics.Backtesting.Rolling;

/// <summary>Gives each day of the path that a sampler drew last its true forecast. It belongs to one thread.</summary>
internal sealed class OracleForecaster : RollingForecaster
{
    private readonly StateSampler? process;
    private readonly Distribution? shape;
    private readonly Tail tail;

    // Of a process's innovation, or else of every day.
    private readonly Estimate[] exact;

    public OracleForecaster(
        RollingMethod method,
        DataGenerator generator,
        Sampler sampler,
        IReadOnlyList<Level> levels,
        Tail tail
    )
        : base(method)
    {
        this.tail = tail;
        process = sampler as StateSampler;
        shape = process?.Innovation.Distribution ?? generator as Distribution;
        exact =
        [
            .. levels.Select(level => new Estimate(Truth(isShortfall: false, level), Truth(isShortfall: true, level))),
        ];

        double Truth(bool isShortfall, Level level)
        {
            var measure = new RiskMeasure(isShortfall, level, tail);
            return process?.Innovation.Risk(measure) ?? generator.ExactTruth(measure);
        }
    }

    /// <summary>What the true forecasts give besides the VaR.</summary>
    public static BacktestInputs InputsOf(DataGenerator generator)
    {
        var hasState = generator.TruthSourceOf(RiskTarget.NextDay) == TruthSource.PerReplication;
        if (hasState)
            return BacktestInputs.ExpectedShortfall | BacktestInputs.Pit | BacktestInputs.Volatility;
        return generator is Distribution
            ? BacktestInputs.ExpectedShortfall | BacktestInputs.Pit
            : BacktestInputs.ExpectedShortfall;
    }

    protected override void Roll(ReadOnlySpan<double> values, ForecastPath path, int firstDay, int endDay)
    {
        for (var day = firstDay; day < endDay; day++)
        {
            var realised = values[Window + day];
            path.Shapes[day] = shape;
            if (process is null)
            {
                exact.CopyTo(path.On(day));
                path.Pits[day] = shape?.Probability(realised, tail) ?? double.NaN;
                continue;
            }

            // Fused as in the sampler, so that a draw that equals the innovation's VaR equals the day's.
            var mean = process.Means[Window + day];
            var volatility = process.Volatilities[Window + day];
            for (var level = 0; level < exact.Length; level++)
            {
                path.On(day)[level] = new Estimate(
                    Math.FusedMultiplyAdd(exact[level].ValueAtRisk, volatility, mean),
                    Math.FusedMultiplyAdd(exact[level].ExpectedShortfall, volatility, mean)
                );
            }
            path.Volatilities[day] = volatility;
            path.Pits[day] = process.Innovation.Probability((realised - mean) / volatility, tail);
        }
    }
}
