using Shortfall.Graph.Running;
using Shortfall.Pipeline.Archives;
using Shortfall.Pipeline.Loading;
using Shortfall.Pipeline.Reports;
using Shortfall.Studies.Reporting;

namespace Shortfall.Pipeline.Verifying;

/// <summary>
/// Gives each of an archive's report files to the check of its folder, and rejects those without one.
/// </summary>
internal sealed class ReportCheck(ArchiveReader archive, ScratchProject project, Recomputation found)
{
    // The reports of this version compare a published row only if it names its cell just as the results do.
    private const string LiteralVersion = "0.1.0";

    public void Run(Workspace workspace, ArtifactCheck artifacts, CancellationToken cancellation)
    {
        // The archive's word about its renderer can only make the check stricter. A system that rounds otherwise may
        // also draw otherwise.
        var mustBeSameBytes = ThisBuild.Wrote(archive.Index) && found.Rounded == 0;
        var archivedSummaries = Path.Combine(project.SpareFolder, ArchiveLayout.Reports);

        var namesByFolder = archive.Names.Where(ArchiveLayout.IsReport).ToLookup(FolderOf);
        List<string> checkedFolders = [];
        foreach (var study in workspace.Studies)
        {
            cancellation.ThrowIfCancellationRequested();
            var folder = $"{ArchiveLayout.Reports}{study.Name}/";
            var steps = workspace.Steps.StepsOf(study);
            var compared = archive.Index.Version == LiteralVersion ? study.MatchingPublishedRowsLiterally() : study;
            var ours = Rendered(study.Name, () => OurReport.OfStudy(compared, steps, artifacts));
            Check(folder, ours);

            // An index is made from a folder of reports' summaries.
            var summary = $"{study.Name}/{ReportSummary.FileName}";
            AtomicFile.Write(Path.Combine(project.Reports, summary), ours.Current[ReportSummary.FileName]);
            var name = ArchiveLayout.Reports + summary;
            if (archive.Names.Contains(name))
                AtomicFile.Write(Path.Combine(archivedSummaries, summary), archive.Read(name));
        }

        var current = new ReportIndex(project.Reports);
        var archived = new ReportIndex(archivedSummaries);
        var templates = workspace.Studies[0].Templates;
        Check(ArchiveLayout.Reports, Rendered("the index", () => OurReport.OfIndex(current, archived, templates)));
        foreach (var name in namesByFolder.ExceptBy(checkedFolders, names => names.Key).SelectMany(names => names))
            found.Reject(name, "is not a report of the archived studies");

        void Check(string folder, OurReport ours)
        {
            checkedFolders.Add(folder);
            new ReportFolderCheck(archive, project, folder, ours, found).Run(
                [.. namesByFolder[folder]],
                mustBeSameBytes
            );
        }
    }

    private static OurReport Rendered(string subject, Func<OurReport> render)
    {
        try
        {
            return render();
        }
        catch (Exception exception) when (StudyFailure.IsOfOneStudy(exception))
        {
            // Rendering takes results and templates on trust, and these are a stranger's.
            throw new InvalidDataException($"{subject} cannot be rendered from the archive: {exception.Message}");
        }
    }

    /// <summary>Such as <c>reports/NAME/</c>, or <c>reports/</c> for a file of the index.</summary>
    private static string FolderOf(string name)
    {
        var slash = name.IndexOf('/', ArchiveLayout.Reports.Length);
        return slash < 0 ? name[..ArchiveLayout.Reports.Length] : name[..(slash + 1)];
    }
}
