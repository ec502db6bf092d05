using Shortfall.Scripts.Components;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Manifests;

/// <summary>A user's metric under the name that the manifest gives it.</summary>
/// <param name="Place">That of its spec in the manifest.</param>
internal sealed record NamedMetric(string Name, UserMetric Function, Place Place)
{
    public const string OutcomeArgument = "outcome";

    public Goal Goal =>
        Function.Goal switch
        {
            "low" => Goal.Low,
            "high" => Goal.High,
            "zero" => Goal.NearZero,
            _ => Goal.None,
        };

    public bool TakesOutcome => Function.Takes(OutcomeArgument);

    /// <summary>How the reasons of its failures and warnings begin.</summary>
    public string Subject => $"the metric {Name}: ";

    public bool IsSubjectOf(FailureCount failure) => failure.Reason.StartsWith(Subject, StringComparison.Ordinal);

    /// <summary>A metric that fails in some cells has counted failures. One that fails in all has a mistake.</summary>
    /// <exception cref="InputException">It never gave a number.</exception>
    public void RefuseIfUseless(IEnumerable<Result> results, IEnumerable<FailureCount> failures)
    {
        if (results.Any(result => result.Metric == Name && !double.IsNaN(result.Value)))
            return;
        if (failures.FirstOrDefault(IsSubjectOf) is { } first)
            throw Place.Error($"the metric {Name} failed for every cell and method: {first.Reason[Subject.Length..]}");
    }
}
