using System.Text.RegularExpressions;
using Nuke.Common.IO;

namespace Shortfall.Build;

/// <summary>
/// Tells the files that the targets have left in artifacts/ from those that someone else has put there.
/// </summary>
internal static partial class Products
{
    /// <summary>A copy of the last PDF, which stays in the folder where it was typeset.</summary>
    public const string LastPdf = "last.pdf";

    public static bool IsPackage(AbsolutePath file) => PackageName().IsMatch(file.Name);

    /// <summary>Whether the PDF is the one that was last typeset in this working folder.</summary>
    public static bool IsPdf(AbsolutePath file, AbsolutePath work)
    {
        if (File.Exists(work / LastPdf))
            return Digests.OfFile(work / LastPdf) == Digests.OfFile(file);

        // Release 0.1.0 kept no copy, but pdflatex's log ends with the size of what it wrote.
        var log = File.Exists(work / "report.log") ? File.ReadAllText(work / "report.log") : "";
        return log.ReplaceLineEndings("").Contains($", {new FileInfo(file).Length} bytes).", StringComparison.Ordinal);
    }

    /// <summary>
    /// For a report's listing, itself and the files that are still as it lists them. Otherwise nothing.
    /// </summary>
    public static List<AbsolutePath> ListedBy(AbsolutePath file)
    {
        var entries = file.Name == ReportFolder.ListingName ? Listing.Parse(File.ReadAllBytes(file)) : [];
        var unchanged = entries.Where(entry => Digests.OfFile(file.Parent / entry.Path) == entry.Hash);
        return entries.Count == 0 ? [] : [file, .. unchanged.Select(entry => file.Parent / entry.Path)];
    }

    [GeneratedRegex(@"^shortfall(\.Statistics)?\.\d+\.\d+\.\d+(-[\w.]+)?\.s?nupkg$", RegexOptions.IgnoreCase)]
    private static partial Regex PackageName();
}
