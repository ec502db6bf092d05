using Shortfall.Graph.Store;
using Shortfall.Pipeline.Loading;
using Shortfall.Pipeline.Printing;
using Shortfall.Studies;
using Shortfall.Studies.Reporting;

namespace Shortfall.Pipeline.Reports;

/// <summary>
/// Keeps a manifest from taking over the report of its namesake: a manifest with the same file name in another folder.
/// </summary>
internal sealed class Namesakes(Terminal terminal, ArtifactStore store, string outFolder)
{
    private static readonly EnumerationOptions AnyCase = new() { MatchCasing = MatchCasing.CaseInsensitive };

    /// <summary>Null if the report's folder is new, or this manifest's, or that of one that is gone.</summary>
    public Obstacle? ObstacleTo(Study study)
    {
        var folder = FolderOf(study);
        if (!File.Exists(Path.Combine(folder, ReportFolder.ListingName)))
            return null;

        var recorded = ReportOwner.Find(store, folder)?.Manifest;
        var owner = File.Exists(recorded) ? recorded : LikelyOwner(study, folder);
        if (RealPath.AreSameFile(owner, study.Manifest))
            return null;
        var verb = owner == recorded ? "is" : "seems to be";
        var manifest = terminal.Shorten(study.Manifest);
        return new Obstacle(
            folder,
            $"{verb} the report of {terminal.Shorten(owner)}, not of {manifest}",
            YieldsToForce: true
        );
    }

    public void RecordOwner(Study study) => new ReportOwner(FolderOf(study), study.Manifest).Save(store);

    /// <summary>One path for the folder, whatever links lead to it and however its name is spelt.</summary>
    private string FolderOf(Study study)
    {
        var folder = Path.Combine(outFolder, study.Name);
        if (!Directory.Exists(folder))
            return folder;
        var spellings = Directory.GetDirectories(outFolder, study.Name, AnyCase);
        var real = RealPath.Of(spellings.Length == 1 ? spellings[0] : folder);

        // The store's own path may pass through a link too, and the way from it to the folder is what gets recorded.
        return Path.GetFullPath(Path.GetRelativePath(RealPath.Of(store.Root), real), store.Root);
    }

    /// <summary>
    /// For a report that the store knows nothing of, as in a fresh clone. Of the project's manifests of that name, the
    /// nearest that fits the report's summary is taken, and those in the default folder come first.
    /// </summary>
    private string LikelyOwner(Study study, string folder)
    {
        var nearby = ManifestPaths.Nearby(terminal, study.Name);
        if (nearby.TrueForAll(other => RealPath.AreSameFile(other, study.Manifest)))
            return study.Manifest;

        var summary = ReportSummary.Read(folder);
        var candidates = nearby.Prepend(study.Manifest).OrderBy(StepsUpTo).ThenByDescending(IsInDefaultFolder);
        return candidates.FirstOrDefault(manifest => Fits(manifest, summary)) ?? candidates.First();

        int StepsUpTo(string manifest) =>
            Path.GetRelativePath(outFolder, manifest).Split(Path.DirectorySeparatorChar).Count(part => part == "..");
    }

    private static bool IsInDefaultFolder(string manifest) =>
        Path.GetFileName(Path.GetDirectoryName(manifest)) == ManifestPaths.DefaultFolder;

    private static bool Fits(string manifest, ReportSummary? summary) =>
        summary is not null && ManifestText.HasTitleAndKind(manifest, summary.Title, summary.Kind);
}
