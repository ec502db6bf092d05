using System.Text.RegularExpressions;

namespace Shortfall.Studies.Results;

/// <summary>How often something named went wrong in a cell.</summary>
/// <param name="Reason">A phrase, such as "the fit did not converge".</param>
/// <param name="Unit">What is counted: "replications", "resamples" or "values".</param>
internal sealed partial record FailureCount(
    Cell Cell,
    string Method,
    string Reason,
    long Count,
    long Total,
    string Unit = "replications"
)
{
    /// <summary>The first replication, from 0, that failed for this reason. Null where that is not known.</summary>
    public int? First { get; init; }

    /// <summary>Whether users' code only warned of it, so that nothing was left out.</summary>
    public bool IsWarning { get; init; }

    /// <summary>
    /// Whether calling the method or the generator went wrong. False where a replication is screened out, or a number
    /// that follows from it is undefined.
    /// </summary>
    public bool IsOfCall { get; init; }

    /// <summary>A reason without its computed numbers, by which the messages of users' code are grouped.</summary>
    public static string PatternOf(string reason) => ComputedNumber().Replace(reason, "#");

    /// <summary>Counts the values that a calculation could not give.</summary>
    /// <param name="reasons">For each value that was asked for, why it is missing, or null.</param>
    public static IEnumerable<FailureCount> OfValues(Cell cell, string method, IReadOnlyList<string?> reasons) =>
        reasons
            .OfType<string>()
            .CountBy(reason => reason)
            .Select(same => new FailureCount(cell, method, same.Key, same.Value, reasons.Count, Unit: "values"));

    // A number with a decimal point or an exponent. A whole number is more likely a line of the code.
    [GeneratedRegex(@"-?\d+(\.\d+([eE][-+]?\d+)?|[eE][-+]?\d+)")]
    private static partial Regex ComputedNumber();
}
