using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Shortfall.Documents.Figures;
using Shortfall.Documents.Text;

namespace Shortfall.Pipeline.Verifying;

/// <summary>
/// Compares a file that a step once wrote with the one that it writes now. Text must be the same, but for line ends and
/// the rounding of numbers. Pictures and binary files often hold a date, or depend on the fonts of a machine.
/// </summary>
internal static partial class StepFileComparison
{
    public const string WhyUnconfirmed = "comes out with other bytes, as pictures and binary files can";

    [GeneratedRegex(@"(-?[0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?)")]
    private static partial Regex Number { get; }

    /// <returns>Null if they differ, and nothing follows from that.</returns>
    public static Agreement? Of(string path, byte[] stored, byte[] fresh)
    {
        if (stored.AsSpan().SequenceEqual(fresh))
            return Agreement.Exact;

        // Only the recomputed file decides whether it is text, because the other may be forged.
        if (Picture.IsFile(path) || !Utf8.IsValid(fresh) || fresh.Contains((byte)0))
            return null;

        var storedLines = LinesOf(stored);
        var freshLines = LinesOf(fresh);
        var alike = storedLines.Zip(freshLines).TakeWhile(pair => AreAlike(pair.First, pair.Second)).Count();
        var areAllAlike = alike == storedLines.Length && alike == freshLines.Length;
        return areAllAlike ? Agreement.Rounded : Agreement.Differs($"line {alike + 1} comes out otherwise");
    }

    private static string[] LinesOf(byte[] content) =>
        Encoding.UTF8.GetString(content).Replace("\r\n", "\n").Split('\n');

    private static bool AreAlike(string storedLine, string freshLine)
    {
        if (storedLine == freshLine)
            return true;

        // Splitting keeps the numbers as parts of their own.
        var stored = Number.Split(storedLine);
        var fresh = Number.Split(freshLine);
        return stored.Length == fresh.Length && stored.Zip(fresh, AreAlikeParts).All(isAlike => isAlike);
    }

    // Whole numbers are counts and names, which no rounding moves.
    private static bool AreAlikeParts(string stored, string fresh) =>
        stored == fresh
        || (
            (stored + fresh).AsSpan().ContainsAny(".eE")
            && Numeral.TryParse(stored, out var then)
            && Numeral.TryParse(fresh, out var now)
            && Agreement.AreClose(then, now)
        );
}
