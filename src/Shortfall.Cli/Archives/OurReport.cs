using Shortfall.Cli.Archives.Printed;
using Shortfall.Cli.Runs;
using Shortfall.Documents.Templates;
using Shortfall.Studies.Reporting;
using Shortfall.Studies.Results;

namespace Shortfall.Cli.Archives;

/// <summary>
/// What this version makes of recomputed numbers with its built-in templates, for one folder of an archive's reports.
/// An archive's own templates have no part in it.
/// </summary>
/// <param name="Current">The files, by their paths in the folder.</param>
/// <param name="AsArchived">The same from the results as the archive's version had them.</param>
internal sealed record OurReport(Dictionary<string, byte[]> Current, Dictionary<string, byte[]> AsArchived)
{
    /// <summary>The results behind <see cref="Current"/> and <see cref="AsArchived"/>. The index has none.</summary>
    public (StudyResults Current, StudyResults AsArchived)? Results { get; init; }

    /// <summary>Whether some of the archived results have been corrected since.</summary>
    public bool WasCorrected { get; init; }

    public static OurReport OfStudy(LoadedStudy loaded, ArtifactCheck artifacts)
    {
        var study = loaded.Study;
        var experiment = loaded.Experiment;
        var rendering = ReportRendering.Of(study, new TemplateSet(folder: null));
        var current = experiment.Summaries.Select(artifacts.Recomputed).ToList();
        var asArchived = experiment.Summaries.Select(artifacts.AsArchived).ToList();
        return new OurReport(ByPath(rendering.Run(current)), ByPath(rendering.Run(asArchived)))
        {
            Results = (study.Assemble(current), study.Assemble(asArchived)),
            WasCorrected = experiment.Summaries.Any(artifacts.WasCorrected),
        };
    }

    /// <param name="current">The folder of the recomputed reports.</param>
    /// <param name="archived">A folder with the archived reports' summaries, each of which is checked itself.</param>
    public static OurReport OfIndex(string current, string archived) =>
        new OurReport(
            ByPath(ReportIndex.Of(current, templateFolder: null).Run([])),
            ByPath(ReportIndex.Of(archived, templateFolder: null).Run([]))
        );

    /// <summary>Null for the index.</summary>
    public KnownNumbers? Known()
    {
        if (Results is null)
            return null;
        return new KnownNumbers([Results.Value.Current, Results.Value.AsArchived], PassagesOf("report.md"));
    }

    /// <summary>
    /// The passages of the files in the same format as this one, since a table may have another name.
    /// </summary>
    public IEnumerable<Passage> PassagesOf(string name)
    {
        // A sentence about corrected results rightly has other numbers than the archive's.
        var files = WasCorrected ? AsArchived : Current.Concat(AsArchived);
        return files
            .Where(file => Path.GetExtension(file.Key) == Path.GetExtension(name))
            .SelectMany(file => PassageReader.Read(file.Key, file.Value));
    }

    private static Dictionary<string, byte[]> ByPath(IReadOnlyList<OutputFile> files) =>
        files.ToDictionary(file => file.Path, file => file.Content);
}
