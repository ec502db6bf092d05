using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Generators;
using Shortfall.Statistics.Samples;
using Shortfall.Statistics.Specs;

namespace Shortfall.Statistics.Backtesting;

/// <summary>
/// Stands for the generator's own truth in a backtest study, where <see cref="Rolling.OracleForecaster"/> does its
/// work. It cannot be applied to a sample, so everything else refuses it.
/// </summary>
internal sealed class Oracle : Estimator
{
    private const string OnlyInBacktests =
        "oracle is the true forecast of a simulated path, so it can only be a method of its own in a study of "
        + "'kind: backtest'; for the exact values of a distribution, use assumed(distribution=...)";

    public static Definition Definition { get; } =
        new(
            "oracle",
            "The generator's own truth for each day; only in a backtest study",
            Parameters: [],
            _ => new Oracle()
        );

    /// <summary>Why this generator has no oracle, or null.</summary>
    public static string? WhyUnknown(DataGenerator generator) =>
        generator.TruthSourceOf(RiskTarget.NextDay) == TruthSource.Simulated
            ? $"oracle needs each day's true VaR and ES, which {generator} does not give; "
                + "name a 'truth' function or an 'innovation' in its spec, or remove oracle"
            : null;

    internal override Evaluator Bind(Sample sample, IReadOnlyList<Level> levels) =>
        throw new InvalidOperationException(OnlyInBacktests);

    internal override string ValidationError(Level level) => OnlyInBacktests;

    internal override double Seconds(int n) => 1e-8;
}
