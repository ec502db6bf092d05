using Shortfall.Statistics;
using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Portfolios;

namespace Shortfall.Data.Portfolios;

/// <summary>What the series of a portfolio is made of.</summary>
public sealed class Holdings
{
    private readonly Portfolio portfolio;

    internal Holdings(Portfolio portfolio) => this.portfolio = portfolio;

    /// <summary>Of the positions, in the order of <see cref="Weights"/>.</summary>
    public required IReadOnlyList<string> Names { get; init; }

    public IReadOnlyList<double> Weights => portfolio.Weights;

    /// <summary>The dates that only some positions have; without dates, the lines, such as "line 7".</summary>
    public required IReadOnlyList<string> Dropped { get; init; }

    /// <summary>The date of the first row used: for prices, the one before the first return.</summary>
    internal DateTime? Start { get; init; }

    /// <summary>Each position's part of the ES; null for a method whose ES cannot be divided.</summary>
    public double[]? Contributions(Estimator method, Level level, Tail tail) =>
        EulerContributions.Of(portfolio, method, level, tail);
}
