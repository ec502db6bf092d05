using Shortfall.Studies.Results;

namespace Shortfall.Studies.Kinds.Accuracy;

/// <summary>A metric of one method's errors, which are estimate minus truth.</summary>
/// <param name="Moment">The power of the errors that it averages. It decides the marks for heavy tails.</param>
internal sealed record ErrorMetric(Metric Metric, Func<ErrorSample, Score> Score, int Moment)
{
    /// <summary>Whether the errors are taken as shares of the truth.</summary>
    public bool IsRelative { get; init; }

    /// <summary>The score that decides the best method, where that is another one.</summary>
    public Func<ErrorSample, Score>? RankedBy { get; init; }

    /// <summary>The function of an error whose mean it is. Null for any other metric.</summary>
    public Func<double, double>? Loss { get; private init; }

    /// <summary>The mean of a loss. Its standard error and its paired comparisons follow from the loss.</summary>
    public static ErrorMetric MeanLoss(Metric metric, int moment, Func<double, double> loss) =>
        new(metric, errors => errors.MeanOf(loss), moment) { Loss = loss };
}
