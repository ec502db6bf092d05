using Shortfall.Statistics.Distributions;
using Shortfall.Statistics.Numerics;

namespace Shortfall.Statistics.Backtesting;

/// <summary>Where a backtest's p-value comes from, which says how far its size can be trusted.</summary>
internal enum PValueSource
{
    /// <summary>There is no p-value.</summary>
    None,

    /// <summary>The statistic's exact, discrete distribution. The size is at most the nominal one.</summary>
    Exact,

    /// <summary>A normal or chi-squared limit.</summary>
    Asymptotic,

    /// <summary>Resamples of the data. This too is right only in the limit.</summary>
    Bootstrap,

    /// <summary>Series drawn from the forecasts. The size is nominal if their tail has the assumed shape.</summary>
    Simulated,

    /// <summary>A user's function.</summary>
    Script,
}

/// <summary>A test's statistic and p-value, or the reason why there are none.</summary>
/// <remarks>A test rejects at a significance if its p-value is at most that significance.</remarks>
internal readonly record struct BacktestResult
{
    public const string NoExceptions = "there are no exceptions";
    public const string NotFinite = "the statistic is not a finite number";

    private BacktestResult(double statistic, double pValue, PValueSource source, string? reason)
    {
        Statistic = statistic;
        PValue = pValue;
        Source = source;
        Reason = reason;
    }

    /// <summary>NaN only with a <see cref="Reason"/>.</summary>
    public double Statistic { get; }

    /// <summary>NaN only with a <see cref="Reason"/>.</summary>
    public double PValue { get; }

    public PValueSource Source { get; }

    /// <summary>Why the test is undefined, or null.</summary>
    public string? Reason { get; }

    public bool IsDefined => Reason is null;

    /// <summary>Whether the reason is that a call of a user's function went wrong.</summary>
    public bool IsFailure { get; private init; }

    public static BacktestResult Failed(string message) => Undefined(message) with { IsFailure = true };

    /// <param name="reason">A constant, so that making a result allocates nothing.</param>
    public static BacktestResult Undefined(string reason) =>
        new BacktestResult(double.NaN, double.NaN, PValueSource.None, reason);

    /// <param name="pValue">Rounding may have left it just outside 0 to 1.</param>
    public static BacktestResult Of(double statistic, double pValue, PValueSource source) =>
        double.IsFinite(statistic) && double.IsFinite(pValue)
            ? new BacktestResult(statistic, Math.Clamp(pValue, 0, 1), source, reason: null)
            : Undefined(NotFinite);

    /// <summary>For a statistic that is chi-squared in the limit. Rounding may have left it just below 0.</summary>
    public static BacktestResult ChiSquared(double statistic, double df)
    {
        if (!double.IsFinite(statistic))
            return Undefined(NotFinite);
        if (statistic <= 0)
            return Of(statistic: 0, pValue: 1, PValueSource.Asymptotic);
        return Of(statistic, GammaFunctions.Regularized(df / 2, statistic / 2, Tail.Upper), PValueSource.Asymptotic);
    }

    /// <summary>For a statistic that is standard normal in the limit, and speaks against the null either way.</summary>
    public static BacktestResult TwoSidedNormal(double statistic) =>
        Of(statistic, 2 * StandardNormal.Cdf(-Math.Abs(statistic)), PValueSource.Asymptotic);
}
