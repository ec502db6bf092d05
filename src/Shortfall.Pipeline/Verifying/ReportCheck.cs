using Shortfall.Graph.Running;
using Shortfall.Pipeline.Archives;
using Shortfall.Pipeline.Loading;
using Shortfall.Pipeline.Reports;
using Shortfall.Studies;
using Shortfall.Studies.Reporting;

namespace Shortfall.Pipeline.Verifying;

/// <summary>
/// Gives each of an archive's report files to the check of its folder, and rejects those without one.
/// </summary>
internal sealed class ReportCheck(ArchiveReader archive, ScratchProject project, Recomputation found)
{
    public void Run(Workspace workspace, ArtifactCheck artifacts, CancellationToken cancellation)
    {
        // The archive's word about its renderer can only make the check stricter. Numbers that differ in their last
        // bits may be printed differently.
        var isOurRenderer = archive.Index.Studies.All(study => study.Renderer == ReportCode.Build);
        var mustBeSameBytes = isOurRenderer && found.Rounded == 0;

        var namesByFolder = archive.Names.Where(ArchiveLayout.IsReport).ToLookup(FolderOf);
        List<string> checkedFolders = [];
        foreach (var study in workspace.Studies)
        {
            cancellation.ThrowIfCancellationRequested();
            var folder = $"{ArchiveLayout.Reports}{study.Name}/";
            Check(folder, OurReportOf(study, workspace, artifacts));
            var summary = folder + ReportSummary.FileName;
            if (archive.Names.Contains(summary))
                AtomicFile.Write(Path.Combine(project.SpareFolder, summary), archive.Read(summary));
        }

        var archivedSummaries = Path.Combine(project.SpareFolder, ArchiveLayout.Reports);
        Check(ArchiveLayout.Reports, OurReport.OfIndex(project.Reports, archivedSummaries));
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

    private static OurReport OurReportOf(Study study, Workspace workspace, ArtifactCheck artifacts)
    {
        try
        {
            return OurReport.OfStudy(study, workspace.Steps.StepsOf(study), artifacts);
        }
        catch (Exception exception) when (StudyFailure.IsOfOneStudy(exception))
        {
            // The complete results have just been rendered, so it is what the archive leaves out that fails.
            throw new InvalidDataException(
                $"its results for {study.Name} are too incomplete to give a report: {exception.Message}"
            );
        }
    }

    /// <summary>Such as <c>reports/NAME/</c>, or <c>reports/</c> for a file of the index.</summary>
    private static string FolderOf(string name)
    {
        var slash = name.IndexOf('/', ArchiveLayout.Reports.Length);
        return slash < 0 ? name[..ArchiveLayout.Reports.Length] : name[..(slash + 1)];
    }
}
