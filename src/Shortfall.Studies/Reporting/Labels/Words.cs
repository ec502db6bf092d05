using Shortfall.Documents.Text;
using Shortfall.Statistics.Specs;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Reporting.Labels;

/// <summary>Small pieces of text that tables and figures share.</summary>
internal static class Words
{
    /// <summary>A manifest's word as a heading: "tail-probability" becomes "Tail probability".</summary>
    public static string Heading(string word) => char.ToUpperInvariant(word[0]) + word[1..].Replace('-', ' ');

    /// <summary>"1,000 replications, seed 1."; empty if nothing was simulated.</summary>
    public static Phrase Replications(IEnumerable<Result> results, ulong seed)
    {
        var counts = results
            .Select(result => result.Replications + result.Failures)
            .Where(count => count > 1)
            .Distinct()
            .Order()
            .ToList();
        if (counts.Count == 0)
            return results.Any(result => result.Mcse > 0) ? $"Seed {seed}." : Phrase.Empty;

        var most = English.Count(counts[^1], "replication");
        var range = counts.Count == 1 ? most : $"{NumberText.Grouped(counts[0])} to {most}";
        return $"{range}, seed {seed}.";
    }
}
