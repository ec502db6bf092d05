using Shortfall.Statistics.Backtesting.Rolling;
using Shortfall.Statistics.Samples;

namespace Shortfall.Statistics.Estimators;

/// <summary>
/// Writes an estimate per level for the sample's current values. It allocates nothing, and belongs to one thread.
/// </summary>
/// <remarks>
/// An estimate depends on those values and its level alone: not on earlier samples, nor on the other levels.
/// </remarks>
internal delegate void Evaluator(Span<Estimate> estimates);

/// <summary>
/// Writes the standard error of the ES per level, or NaN where the sample gives none. It too allocates nothing.
/// </summary>
internal delegate void ErrorEvaluator(Span<double> standardErrors);

/// <summary>A way to estimate VaR and ES from a sample. Create one with <see cref="Catalog.Estimator"/>.</summary>
public abstract class Estimator : Component
{
    private protected Estimator() { }

    /// <summary>
    /// Whether heavy tails pass into the estimate, as into a tail average: its variance is then infinite where theirs
    /// is.
    /// </summary>
    internal virtual bool InheritsTail => true;

    /// <summary>How heavy tails pass into the VaR. By default, as they do into the ES.</summary>
    internal virtual TailDependence DependenceOfValueAtRisk =>
        InheritsTail ? TailDependence.Average : TailDependence.None;

    /// <summary>
    /// Whether a bootstrap gives it whole resamples with the same worst values that a <see cref="TailEstimator"/> gets.
    /// </summary>
    internal virtual bool SharesTailResamples => false;

    /// <summary>
    /// The error to show if the VaR is needed and an estimate <see cref="Estimate.LacksValueAtRisk"/>.
    /// </summary>
    internal virtual string WhyNoValueAtRisk => $"{this} gives only the ES, but the VaR is needed";

    /// <summary>Whether it is a user's function with a cdf, which gives its rolling forecasts a pit.</summary>
    internal virtual bool HasOwnCdf => false;

    /// <summary>Whether it is a user's function without a fit, which cannot follow the days between refits.</summary>
    internal virtual bool LacksFit => false;

    /// <summary>
    /// Estimates VaR and ES. A sample that the method cannot use gives a <see cref="Failure"/>, not an exception.
    /// </summary>
    /// <exception cref="ArgumentException">A value is not finite.</exception>
    public Estimate Apply(ReadOnlySpan<double> values, Level level, Tail tail)
    {
        if (values.IsEmpty)
            return Estimate.Failed(Failure.TooFewValues);
        var estimate = default(Estimate);
        Bind(Sample.Of(values, tail), [level])(new Span<Estimate>(ref estimate));
        return estimate;
    }

    /// <summary>Does once what does not depend on the sample's values.</summary>
    internal abstract Evaluator Bind(Sample sample, IReadOnlyList<Level> levels);

    /// <summary>
    /// As <see cref="Bind"/>, for resamples of <paramref name="parent"/>, from whose fit a search may start.
    /// </summary>
    internal virtual Evaluator BindResample(Sample resample, Sample parent, IReadOnlyList<Level> levels) =>
        Bind(resample, levels);

    /// <summary>As <see cref="Bind"/>, for a caller with many samples who can wait for the estimates.</summary>
    /// <param name="parent">The sample of which these are resamples, if they are.</param>
    internal virtual SampleQueue BindQueue(
        Sample sample,
        Sample? parent,
        IReadOnlyList<Level> levels,
        ResultSink<Estimate> sink
    )
    {
        var evaluate = parent is null ? Bind(sample, levels) : BindResample(sample, parent, levels);
        return new ImmediateQueue(evaluate, levels.Count, sink);
    }

    /// <summary>A way of its own to be rolled over a series, or null.</summary>
    internal virtual RollingForecaster? BindRolling(RollingMethod method, IReadOnlyList<Level> levels, Tail tail) =>
        null;

    /// <summary>
    /// Large-sample standard errors, from the information matrix or the influence function; null without a formula.
    /// </summary>
    internal virtual ErrorEvaluator? BindStandardError(Sample sample, IReadOnlyList<Level> levels) => null;

    /// <summary>
    /// Why no sample could give an estimate at this level, or null. A manifest that asks for it is refused.
    /// </summary>
    internal virtual string? ValidationError(Level level) => null;

    /// <summary>The rough cost of one estimate on one core. It sizes chunks, and never affects a result.</summary>
    internal virtual double Seconds(int n) => 2e-9 * n;

    private protected static Evaluator EachLevel(IReadOnlyList<Level> levels, Func<Level, Estimate> estimate) =>
        estimates => Write(levels, estimate, estimates);

    private protected static ErrorEvaluator EachLevel(IReadOnlyList<Level> levels, Func<Level, double> standardError) =>
        errors => Write(levels, standardError, errors);

    private static void Write<T>(IReadOnlyList<Level> levels, Func<Level, T> compute, Span<T> results)
    {
        for (var i = 0; i < levels.Count; i++)
            results[i] = compute(levels[i]);
    }
}
