using Shortfall.Documents.Text;
using Shortfall.Statistics.Specs;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Reporting.Labels;

/// <summary>Small pieces of text that tables and figures share.</summary>
internal static class Words
{
    /// <summary>A manifest's word as a heading: "tail-probability" becomes "Tail probability".</summary>
    public static string Heading(string word) => char.ToUpperInvariant(word[0]) + word[1..].Replace('-', ' ');

    /// <summary>A title without its capital, unless it starts with an abbreviation such as RMSE or VaR.</summary>
    public static string InSentence(string title)
    {
        var firstWord = title.Split(' ')[0];
        var isAbbreviation = firstWord.Skip(1).Any(char.IsUpper);
        if (title.Length == 0 || isAbbreviation)
            return title;
        return char.ToLowerInvariant(title[0]) + title[1..];
    }

    public static Phrase InSentence(Phrase title) =>
        Phrase.Join(
            separator: "",
            title.Runs.Select((run, index) => Phrase.Of(index == 0 ? InSentence(run.Text) : run.Text, run.Face))
        );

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
