using Shortfall.Statistics.Specs;

namespace Shortfall.Studies.Results;

/// <summary>How many comparisons with published numbers have each verdict.</summary>
public sealed record VerdictCounts(int Agree, int Inconclusive, int Total)
{
    public int Differ => Total - Agree - Inconclusive;

    /// <summary>Such as "11 of 12", or "9 of 12, 2 inconclusive".</summary>
    public string Brief =>
        Inconclusive == 0 ? OutOfAll : $"{OutOfAll}, {NumberText.Grouped(Inconclusive)} inconclusive";

    public string Sentence
    {
        get
        {
            var agreeing = $"{OutOfAll} published numbers agree with ours";
            if (Inconclusive == 0)
                return $"{agreeing}.";
            var differ = Differ == 1 ? "differs" : "differ";
            return $"{agreeing} and {NumberText.Grouped(Differ)} {differ}; "
                + $"for {NumberText.Grouped(Inconclusive)} the comparison is inconclusive.";
        }
    }

    private string OutOfAll => $"{NumberText.Grouped(Agree)} of {NumberText.Grouped(Total)}";

    internal static VerdictCounts Of(IReadOnlyCollection<Comparison> comparisons) =>
        new(
            Agree: comparisons.Count(row => row.Verdict == Verdict.Agrees),
            Inconclusive: comparisons.Count(row => row.Verdict == Verdict.Inconclusive),
            Total: comparisons.Count
        );

    public static VerdictCounts Sum(IEnumerable<VerdictCounts> parts)
    {
        var sum = new VerdictCounts(Agree: 0, Inconclusive: 0, Total: 0);
        foreach (var part in parts)
            sum = new(sum.Agree + part.Agree, sum.Inconclusive + part.Inconclusive, sum.Total + part.Total);
        return sum;
    }
}
