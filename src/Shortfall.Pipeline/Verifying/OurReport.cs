using Shortfall.Documents.Templates;
using Shortfall.Graph.Nodes;
using Shortfall.Pipeline.Reports;
using Shortfall.Pipeline.Verifying.OlderReports;
using Shortfall.Studies;
using Shortfall.Studies.Reporting;
using Shortfall.Studies.Steps;

namespace Shortfall.Pipeline.Verifying;

/// <summary>
/// What this version makes of recomputed numbers with its built-in templates, for one folder of an archive's reports.
/// An archive's own templates have no part in it.
/// </summary>
/// <param name="Current">The files, by their paths in the folder.</param>
/// <param name="AsArchived">The same from the results as the archive's version had them.</param>
internal sealed record OurReport(Dictionary<string, byte[]> Current, Dictionary<string, byte[]> AsArchived)
{
    /// <summary>The numbers that its tables could show. Null for the index.</summary>
    public Func<IEnumerable<(double Value, double Error)>>? Numbers { get; init; }

    /// <summary>Whether some of the archived results have been corrected since.</summary>
    public bool WasCorrected { get; init; }

    /// <summary>
    /// The paths of the files that steps have written, and of the copies that figures are shown through.
    /// </summary>
    public HashSet<string> StepFiles { get; } = StepFilesIn(Current);

    private static TemplateSet BuiltIn => new(folder: null);

    public static OurReport OfStudy(Study study, IEnumerable<Node> steps, ArtifactCheck artifacts)
    {
        var ofSteps = steps.Select(artifacts.Recomputed).ToList();
        var current = study.Summaries().Select(artifacts.Recomputed).ToList();
        var asArchived = study.Summaries().Select(artifacts.AsArchived).ToList();
        var labels = study.AxisValues.SelectMany(PrintedNumber.AllIn).Select(number => (number.Value, double.NaN));
        return new OurReport(
            ByPath(ReportFiles.Of(study, [.. current, .. ofSteps], BuiltIn)),
            ByPath(ReportFiles.Of(study, [.. asArchived, .. ofSteps], BuiltIn))
        )
        {
            Numbers = () =>
                [.. ReportFiles.NumbersOf(study, current), .. ReportFiles.NumbersOf(study, asArchived), .. labels],
            WasCorrected = study.Summaries().Any(artifacts.WasCorrected),
        };
    }

    /// <param name="current">The folder of the recomputed reports.</param>
    /// <param name="archived">A folder with the archived reports' summaries, each of which is checked itself.</param>
    public static OurReport OfIndex(string current, string archived) =>
        new OurReport(
            ByPath(new ReportIndex(current).Files(BuiltIn)),
            ByPath(new ReportIndex(archived).Files(BuiltIn))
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

    private static Dictionary<string, byte[]> ByPath(IReadOnlyList<OutputFile> files) =>
        files.ToDictionary(file => file.Path, file => file.Content);
}
