using System.Text.RegularExpressions;

namespace Shortfall.Pipeline.Verifying.OlderReports;

/// <summary>What <see cref="PrintedNumberCheck"/> has found in one file.</summary>
/// <param name="Followed">How many of its numbers follow from the recomputed results.</param>
/// <param name="Difference">The first number that does not, in words. Null if there is none.</param>
internal sealed record PrintedFinding(int Followed, string? Difference = null);

/// <summary>
/// Checks the numbers of a file that another version or an archive's own template wrote. A line or row that this
/// version words in the same way must have the same numbers. In any other row, each number with decimals must be a
/// recomputed one, rounded. That can expose a file, but never confirm it: its words decide what the numbers mean.
/// </summary>
/// <param name="known">Null if the tables do not hold results, as in the index.</param>
/// <param name="recounts">Counts that are rightly another in this version: the archive's, and ours.</param>
internal sealed partial class PrintedNumberCheck(KnownNumbers? known, IReadOnlySet<(double, double)> recounts)
{
    private const int MaxQuoted = 100;

    /// <param name="ours">The passages that this version writes, with its built-in templates.</param>
    public PrintedFinding Run(IEnumerable<Passage> archived, ILookup<string, Passage> ours)
    {
        var followed = 0;
        foreach (var passage in archived.Where(passage => passage.Numbers.Count > 0))
        {
            var alike = ours[passage.Wording].Where(other => other.Numbers.Count == passage.Numbers.Count).ToList();
            var finding = alike.Count > 0 ? CompareWith(alike, passage) : LookUp(passage);
            if (finding.Difference is not null)
                return finding;
            followed += finding.Followed;
        }
        return new PrintedFinding(followed);
    }

    private PrintedFinding CompareWith(List<Passage> alike, Passage passage)
    {
        if (alike.Exists(other => Agreeing(other) == passage.Numbers.Count))
            return new PrintedFinding(passage.Numbers.Count);
        var nearest = alike.MaxBy(Agreeing)!;
        var (stored, fresh) = passage.Numbers.Zip(nearest.Numbers).First(pair => !Agree(pair));
        return new PrintedFinding(0, $"prints {stored.Text} where {fresh.Text} comes out, in {Quote(passage)}");

        int Agreeing(Passage other) => passage.Numbers.Zip(other.Numbers).Count(Agree);
    }

    private bool Agree((PrintedNumber Stored, PrintedNumber Fresh) pair) =>
        pair.Stored.AgreesWith(pair.Fresh) || recounts.Contains((pair.Stored.Value, pair.Fresh.Value));

    private PrintedFinding LookUp(Passage passage)
    {
        if (passage.Table is null || known is null)
            return new PrintedFinding(Followed: 0);

        var followed = 0;
        foreach (var cell in passage.Text.Split('|', StringSplitOptions.TrimEntries))
        {
            var numbers = PrintedNumber.AllIn(cell);
            var unknown = UnknownIn(cell, numbers);
            if (unknown is not null)
            {
                return new PrintedFinding(
                    0,
                    $"prints {unknown}, which no recomputed result gives, in {Quote(passage)}"
                );
            }
            followed += numbers.Count(number => !number.IsWhole);
        }
        return new PrintedFinding(followed);
    }

    /// <summary>
    /// Null if every number with decimals in the cell is known. Whole numbers may be counts of anything.
    /// </summary>
    private string? UnknownIn(string cell, List<PrintedNumber> numbers)
    {
        if (numbers.TrueForAll(number => number.IsWhole))
            return null;
        var isValueWithError = numbers.Count == 2 && ValueWithError().IsMatch(cell);
        if (isValueWithError)
            return known!.Contains(numbers[0], error: numbers[1]) ? null : cell;
        return numbers.Find(number => !number.IsWhole && !known!.Contains(number, error: null))?.Text;
    }

    private static string Quote(Passage passage) =>
        passage.Text.Length > MaxQuoted ? $"'{passage.Text[..MaxQuoted]}…'" : $"'{passage.Text}'";

    [GeneratedRegex(@"^[^\p{L}()%]+ \([^\p{L}()%]+\)")]
    private static partial Regex ValueWithError();
}
