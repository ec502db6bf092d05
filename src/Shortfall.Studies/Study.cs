using Shortfall.Graph;
using Shortfall.Statistics.Specs;
using Shortfall.Studies.FileDistributions;
using Shortfall.Studies.Kinds;
using Shortfall.Studies.Layout;
using Shortfall.Studies.Published;
using Shortfall.Studies.Results;

namespace Shortfall.Studies;

/// <summary>
/// A checked manifest with its preset applied. It plans the tasks that compute the study, and assembles their
/// summaries into what a report shows.
/// </summary>
/// <param name="Published">Null if the manifest names no published file.</param>
/// <param name="Folder">The manifest's folder, as a full path.</param>
/// <param name="Digest">
/// Covers all that the manifest and its published file say, but not comments or formatting.
/// </param>
/// <param name="InputFiles">The full paths of the users' files that it names, under any preset.</param>
internal sealed record Study(
    StudyOutline Outline,
    StudyDesign Design,
    ReportLayout Layout,
    PublishedTable? Published,
    StoredNames StoredNames,
    string Folder,
    string Digest,
    IReadOnlyList<string> PresetNames,
    IReadOnlyList<string> InputFiles
)
{
    /// <summary>The distributions of the grid that draw from a user's file.</summary>
    public IReadOnlyList<FileDistribution> ResampledFiles { get; init; } = [];

    /// <summary>Covers all that the plan is made from, besides Shortfall's own code.</summary>
    public required string PlanDigest { get; init; }

    public StudyPlan Plan() => Design.Plan(Layout);

    /// <summary>Labels and orders the summaries' rows, whichever version stored them and in whatever order.</summary>
    public StudyResults Assemble(IReadOnlyList<Frame> summaries)
    {
        var table = new SummaryTable();
        foreach (var summary in summaries)
            table.Read(summary, StoredNames);

        var order = new GridOrder(Outline);
        var results = table.Results.OrderBy(result => order.Of(result.Cell, result.Method, result.Metric)).ToList();
        var failures = table.Failures.OrderBy(failure => order.Of(failure.Cell, failure.Method)).ToList();
        var curves = table.Curves.OrderBy(point => order.Of(point.Cell, point.Method)).ToList();
        var comparisons = Published?.Compare(results);
        var findings = Design.Conclude(results, failures);
        findings = findings with { Details = [.. findings.Details, .. ClusteringCaveat.For(ResampledFiles)] };

        var unmatched = (Published?.Count ?? 0) - (comparisons?.Count ?? 0);
        if (unmatched > 0)
        {
            var detail =
                "Published numbers with no counterpart in this grid, which are not compared: "
                + $"{NumberText.Grouped(unmatched)}.";
            findings = findings with { Details = [.. findings.Details, detail] };
        }

        return new StudyResults(Outline, results, failures, curves, comparisons, findings);
    }
}
