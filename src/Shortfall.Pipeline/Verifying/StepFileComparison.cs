using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Shortfall.Documents.Figures;
using Shortfall.Documents.Text;
using Shortfall.Graph;
using Shortfall.Pipeline.Archives;
using Shortfall.Studies.Steps;

namespace Shortfall.Pipeline.Verifying;

/// <summary>
/// Compares a file that a step once wrote with the one that it writes now. Text must be the same, but for line ends and
/// the rounding of numbers. Pictures and binary files often hold a date, or depend on the fonts of a machine.
/// </summary>
internal static partial class StepFileComparison
{
    [GeneratedRegex(@"(-?[0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?)")]
    private static partial Regex Number { get; }

    /// <summary>Compares all the files of a step's two artifacts.</summary>
    public static Agreement OfArtifacts(Frame stored, Frame fresh)
    {
        var storedFiles = StepArtifact.FilesIn(stored).ToDictionary(file => file.Path, file => file.Content);
        var worst = Agreement.Exact;
        foreach (var (path, content) in StepArtifact.FilesIn(fresh))
        {
            if (!storedFiles.Remove(path, out var storedContent))
                return Agreement.Differs($"it lacks {path}");
            var agreement = Of(path, storedContent, content);
            if (!agreement.Holds)
                return Agreement.Differs($"in {path}, {agreement.Difference}");
            worst = worst.And(agreement);
        }
        return storedFiles.Count > 0 ? Agreement.Differs($"the step does not write {storedFiles.Keys.First()}") : worst;
    }

    public static Agreement Of(string path, byte[] stored, byte[] fresh)
    {
        if (stored.AsSpan().SequenceEqual(fresh))
            return Agreement.Exact;

        // Only the recomputed file decides whether it is text, because the other may be forged.
        if (Picture.IsFile(path) || !Utf8.IsValid(fresh) || fresh.Contains((byte)0))
            return Agreement.Rounded with { Doubt = "comes out with other bytes, as pictures and binary files can" };

        var storedLines = LinesOf(stored);
        var freshLines = LinesOf(fresh);
        var sizes = TypicalSizesOfColumns(freshLines);
        var agreement = Agreement.Rounded;
        for (var i = 0; i < Math.Max(storedLines.Count, freshLines.Count); i++)
        {
            var hasSameShape = storedLines.ElementAtOrDefault(i)?.Length == freshLines.ElementAtOrDefault(i)?.Length;
            foreach (var part in hasSameShape ? storedLines[i].Zip(freshLines[i], sizes) : [])
                agreement = agreement.And(OfParts(part));
            if (!hasSameShape || !agreement.Holds)
                return Agreement.Differs($"line {i + 1} comes out otherwise");
        }
        return agreement;
    }

    /// <summary>Each line is cut into its numbers and the texts between them.</summary>
    private static List<string[]> LinesOf(byte[] content) =>
        [.. Encoding.UTF8.GetString(content).Replace("\r\n", "\n").Split('\n').Select(line => Number.Split(line))];

    /// <summary>A column is the parts that have the same place in their lines.</summary>
    private static List<double> TypicalSizesOfColumns(List<string[]> lines) =>
        [
            .. lines
                .SelectMany(parts => parts.Index())
                .GroupBy(part => part.Index, part => Numeral.TryParse(part.Item, out var number) ? number : 0)
                .Select(Rounding.TypicalSize),
        ];

    private static Agreement OfParts((string Stored, string Fresh, double TypicalSize) part)
    {
        if (part.Stored == part.Fresh)
            return Agreement.Exact;

        // Whole numbers are counts and names, which no rounding moves.
        var isWhole = !(part.Stored + part.Fresh).AsSpan().ContainsAny(".eE");
        if (isWhole || !Numeral.TryParse(part.Stored, out var stored) || !Numeral.TryParse(part.Fresh, out var fresh))
            return Agreement.Differs("another text");
        return Agreement.OfNumbers(stored, fresh, Rounding.Of(fresh), Rounding.NoiseBeside(part.TypicalSize));
    }
}
