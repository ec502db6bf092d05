using Shortfall.Statistics.Distributions;
using Shortfall.Statistics.Generators;

namespace Shortfall.Studies.Manifests;

/// <summary>The key <c>target</c>, which says which VaR or ES the methods are judged against.</summary>
internal static class TargetKey
{
    private const string LongRun = "long-run";
    private const string NextDay = "next-day";

    public static ManifestKey Key { get; } =
        new(
            "target",
            "long-run (the default), or next-day for the VaR and ES of the day after the sample, given the sample.",
            new ValueSchema.Choice(LongRun, NextDay)
        );

    public static RiskTarget Read(Mapping root) =>
        root.Find(Key.Name)?.Choice("target", [LongRun, NextDay]) == NextDay ? RiskTarget.NextDay : RiskTarget.LongRun;

    /// <summary>The line for a report's settings, if the manifest has the key.</summary>
    public static IEnumerable<(string Key, string Value)> Settings(Mapping root) =>
        root.Find(Key.Name) is { } given ? [(Key.Name, given.Text())] : [];

    /// <summary>Why a study of this generator cannot have this target, or null.</summary>
    public static string? ValidationError(DataGenerator generator, RiskTarget target)
    {
        // Independent values have the same truth on every day.
        var knowsNextDay =
            generator is Distribution || generator.TruthSourceOf(RiskTarget.NextDay) == TruthSource.PerReplication;
        return target == RiskTarget.NextDay && !knowsNextDay
            ? $"{generator} does not say what its next day's VaR and ES are; use 'target: {LongRun}', "
                + "or give it a state and an 'innovation'"
            : null;
    }
}
