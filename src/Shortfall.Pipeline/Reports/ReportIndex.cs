using System.Globalization;
using Shortfall.Documents.Templates;
using Shortfall.Documents.Text;
using Shortfall.Studies.Reporting;
using Shortfall.Studies.Results;

namespace Shortfall.Pipeline.Reports;

/// <summary>One report's line in the index.</summary>
/// <param name="Link">The report's folder, escaped for a URL.</param>
/// <param name="Agreement">Such as "11 of 12" or "9 of 12, 2 inconclusive"; null without published numbers.</param>
internal sealed record IndexEntry(
    Phrase Name,
    string Link,
    Phrase Title,
    Phrase Headline,
    Phrase? Replications,
    Phrase? Agreement
);

/// <summary>The reports of one kind of study.</summary>
internal sealed record IndexGroup(Phrase Title, IReadOnlyList<IndexEntry> Studies);

/// <summary>The index as templates see it.</summary>
internal sealed record IndexPage(Phrase Summary, IReadOnlyList<IndexGroup> Groups);

/// <summary>README.md and index.html, which list every report in a folder.</summary>
internal sealed class ReportIndex
{
    private const string Signature = "<!-- Written by Shortfall. -->";

    private readonly SortedDictionary<string, ReportSummary> reports = new(StringComparer.Ordinal);

    /// <summary>Reads the summary of each report that the folder has now.</summary>
    public ReportIndex(string outFolder)
    {
        foreach (var folder in Directory.Exists(outFolder) ? Directory.GetDirectories(outFolder) : [])
        {
            var name = Path.GetFileName(folder);
            var isHidden = name.StartsWith('.');
            var summary = isHidden ? null : ReportSummary.Read(folder);
            if (summary is not null)
                reports[name] = summary;
        }
    }

    public static IReadOnlyList<string> FileNames => ["README.md", "index.html"];

    public bool IsEmpty => reports.Count == 0;

    /// <summary>Covers all that it shows of the reports.</summary>
    public string Digest => Digests.Of(reports.Select(report => report.ToString()));

    /// <summary>
    /// False for a file without the index's signature: someone has made it their own, even if it is listed.
    /// </summary>
    public static bool MayReplace(string path) =>
        !File.Exists(path)
        || new FileInfo(path).Length == 0
        || File.ReadAllText(path).Contains(Signature, StringComparison.Ordinal);

    public IReadOnlyList<OutputFile> Files(TemplateSet templates)
    {
        var groups = reports
            .GroupBy(report => report.Value.Kind)
            .OrderBy(kind => kind.Key, StringComparer.Ordinal)
            .Select(kind => new IndexGroup(
                kind.First().Value.KindAsHeading(),
                [.. kind.Select(report => EntryOf(name: report.Key, report.Value))]
            ));
        var published = VerdictCounts.Sum(reports.Values.Select(report => report.Published).OfType<VerdictCounts>());
        var summary = $"{English.Count(reports.Count, "study", "studies")}.";
        if (published.Total > 0)
            summary += $" {published.Sentence}";

        var page = new IndexPage(summary, [.. groups]);
        var renderer = new Renderer(templates);
        return
        [
            OutputFile.OfText(FileNames[0], $"{renderer.Render("index.md", page)}\n{Signature}\n"),
            OutputFile.OfText(FileNames[1], $"{renderer.Render("index.html", page)}{Signature}\n"),
        ];
    }

    private static IndexEntry EntryOf(string name, ReportSummary report)
    {
        Phrase? replications = null;
        if (report.Replications > 0)
            replications = report.Replications.ToString("N0", CultureInfo.InvariantCulture);

        Phrase? agreement = null;
        if (report.Published is not null)
            agreement = report.Published.Brief;

        var link = Uri.EscapeDataString(name);
        return new IndexEntry(name, link, report.Title, report.Headline, replications, agreement);
    }
}
