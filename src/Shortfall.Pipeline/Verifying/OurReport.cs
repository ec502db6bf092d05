using Shortfall.Documents.Templates;
using Shortfall.Graph;
using Shortfall.Graph.Nodes;
using Shortfall.Pipeline.Reports;
using Shortfall.Pipeline.Verifying.OlderReports;
using Shortfall.Studies;
using Shortfall.Studies.Reporting;
using Shortfall.Studies.Steps;

namespace Shortfall.Pipeline.Verifying;

/// <summary>The files that this version writes into one folder of an archive's reports, by their paths.</summary>
/// <param name="Current">From the recomputed results, with the built-in templates.</param>
/// <param name="AsArchived">From the archive's results that have passed, with the built-in templates.</param>
/// <param name="AsRestored">From those results with the archive's own templates, as <c>restore</c> renders it.</param>
internal sealed record OurReport(
    Dictionary<string, byte[]> Current,
    Dictionary<string, byte[]> AsArchived,
    Dictionary<string, byte[]> AsRestored
)
{
    /// <summary>The numbers that its tables could show. Null for the index.</summary>
    public Func<IEnumerable<(double Value, double Error)>>? Numbers { get; init; }

    /// <summary>Whether some of the archived results have been corrected since.</summary>
    public bool WasCorrected { get; init; }

    /// <summary>Why a table of the archived results would not be confirmed. Null if it would.</summary>
    public string? DoubtAboutNumbers { get; init; }

    /// <summary>
    /// The paths of the files that steps have written, and of the copies that figures are shown through.
    /// </summary>
    public HashSet<string> StepFiles { get; } = StepFilesIn(Current);

    private static TemplateSet BuiltIn => new(folder: null);

    public static OurReport OfStudy(Study study, IEnumerable<Node> steps, ArtifactCheck artifacts)
    {
        var summaries = study.FinalSummaries();
        List<Node> nodes = [.. summaries, .. steps];
        var current = nodes.ConvertAll(artifacts.Recomputed);
        var asArchived = nodes.ConvertAll(artifacts.AsArchived);
        var labels = study.AxisValues.SelectMany(PrintedNumber.AllIn).Select(number => (number.Value, double.NaN));
        return new OurReport(
            ByPath(ReportFiles.Of(study, current, BuiltIn)),
            ByPath(ReportFiles.Of(study, asArchived, BuiltIn)),
            ByPath(ReportFiles.Of(study, asArchived, study.Templates))
        )
        {
            Numbers = () => [.. NumbersOf(current), .. NumbersOf(asArchived), .. labels],
            WasCorrected = summaries.Any(artifacts.WasCorrected),
            DoubtAboutNumbers = summaries.Any(artifacts.HasNoise) ? Agreement.Noise.Doubt : null,
        };

        IEnumerable<(double, double)> NumbersOf(List<Frame> results) =>
            ReportFiles.NumbersOf(study, results[..summaries.Count]);
    }

    /// <param name="current">From the summaries of the recomputed reports.</param>
    /// <param name="archived">From the archived reports' summaries, each of which is checked itself.</param>
    public static OurReport OfIndex(ReportIndex current, ReportIndex archived, TemplateSet templates) =>
        new OurReport(
            ByPath(current.Files(BuiltIn)),
            ByPath(archived.Files(BuiltIn)),
            ByPath(archived.Files(templates))
        );

    /// <summary>Null for the index.</summary>
    public KnownNumbers? Known() => Numbers is null ? null : new KnownNumbers(Numbers(), PassagesOf("report.md"));

    /// <summary>
    /// The passages of the files in the same format as this one, since a table may have another name.
    /// </summary>
    public IEnumerable<Passage> PassagesOf(string name)
    {
        // A sentence about corrected results rightly has other numbers than the archive's.
        var files = WasCorrected ? AsArchived : Current.Concat(AsArchived);
        return files
            .Where(file => Path.GetExtension(file.Key) == Path.GetExtension(name) && !StepFiles.Contains(file.Key))
            .SelectMany(file => PassageReader.Read(file.Key, file.Value));
    }

    // A copy shares the array of its original.
    private static HashSet<string> StepFilesIn(Dictionary<string, byte[]> files)
    {
        var originals = files.Where(file => file.Key.StartsWith(StepArtifact.ReportFolder, StringComparison.Ordinal));
        var contents = originals.Select(file => file.Value).ToHashSet();
        return [.. files.Where(file => contents.Contains(file.Value)).Select(file => file.Key)];
    }

    /// <summary>Adds the folder's listing.</summary>
    private static Dictionary<string, byte[]> ByPath(IReadOnlyList<OutputFile> files)
    {
        var byPath = files.ToDictionary(file => file.Path, file => file.Content);
        var listed = files.Select(file => new ListedFile(file.Path, Digests.Of(file.Content)));
        byPath[ReportFolder.ListingName] = Listing.Format(listed);
        return byPath;
    }
}
